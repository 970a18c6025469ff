/** RSASSA-PKCS1-v1_5 (RFC 8017, sections 8.2 and 9.2). */
import { PSA_ALG_RSA_PKCS1V15_SIGN_RAW } from '../../api/algorithms.js';
import { hashLength } from '../../api/hash-sizes.js';
import { PSA_ERROR_INVALID_SIGNATURE } from '../../api/status.js';
import { concat, equalBytes, newBytes } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { NULL, OCTET_STRING, OID, SEQUENCE } from '../der/tags.js';
import type { SignatureScheme } from '../signature-scheme.js';
import { digestOid } from './digest-oid.js';
import { blockLength } from './encoding.js';
import { privateOperation, publicOperation } from './operations.js';

/** The bytes 0 and 1, at least eight of padding, and a 0. */
const OVERHEAD = 11;

/** Every length in it takes one byte, so it needs no DER writer, which a bundle that only verifies can do without. */
export function digestInfo(alg: number, hash: Uint8Array): Uint8Array {
  const oid = digestOid(alg);
  ensure(hash.length === hashLength(alg));
  return concat([
    [SEQUENCE, oid.length + hash.length + 8, SEQUENCE, oid.length + 4, OID, oid.length],
    oid,
    [NULL, 0, OCTET_STRING, hash.length],
    hash,
  ]);
}

export function encodePkcs1Signature(key: Key, alg: number, hash: Uint8Array): Uint8Array {
  const payload = alg === PSA_ALG_RSA_PKCS1V15_SIGN_RAW ? hash : digestInfo(alg, hash);
  const block = newBytes(blockLength(key));
  const payloadAt = block.length - payload.length;
  ensure(payloadAt >= OVERHEAD);
  block[1] = 1;
  for (let i = 2; i < payloadAt - 1; i++) block[i] = 0xff;
  block.set(payload, payloadAt);
  return block;
}

export const rsaPkcs1Signature: SignatureScheme = {
  $sign: (key, alg, hash) => privateOperation(key, encodePkcs1Signature(key, alg, hash)),
  // Comparing whole blocks leaves no parser for a forger to mislead.
  $verify(key, alg, hash, signature) {
    const expected = encodePkcs1Signature(key, alg, hash);
    if (signature.length !== expected.length) return false;
    return equalBytes(publicOperation(key, signature, PSA_ERROR_INVALID_SIGNATURE), expected);
  },
};
