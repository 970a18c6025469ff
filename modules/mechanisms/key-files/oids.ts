/** The object identifiers of key files, as the contents of their DER elements. */
import { copyOf, equalBytes } from '../../base/bytes.js';

export type Oid = readonly number[];

/** Under 1.2.840.113549. */
export const rsadsi = (arcs: Oid): Oid => [0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d].concat(arcs);
/** Under 1.2.840.10045. */
export const ansiX962 = (arcs: Oid): Oid => [0x2a, 0x86, 0x48, 0xce, 0x3d].concat(arcs);
/** Under 1.3.132. */
export const certicom = (arcs: Oid): Oid => [0x2b, 0x81, 0x04].concat(arcs);
/** Under 2.16.840.1.101.3.4. */
export const nistAlgorithm = (arcs: Oid): Oid => [0x60, 0x86, 0x48, 1, 101, 3, 4].concat(arcs);

export const rsaEncryption = (): Oid => rsadsi([1, 1, 1]);
export const ecPublicKey = (): Oid => ansiX962([2, 1]);
/** An ECC key that is for ECDH alone (RFC 5480, section 2.1.2). */
export const ecDh = (): Oid => certicom([1, 12]);

export function isOid(contents: Uint8Array, oid: Oid): boolean {
  return equalBytes(contents, copyOf(oid));
}
