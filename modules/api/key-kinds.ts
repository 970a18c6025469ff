/** The fields and kinds of key types (PSA Crypto API, "Algorithm and key type encoding"), unchecked. */
import {
  PSA_KEY_TYPE_ML_DSA_PUBLIC_KEY,
  PSA_KEY_TYPE_ML_KEM_PUBLIC_KEY,
  PSA_KEY_TYPE_RSA_PUBLIC_KEY,
} from './key-types.js';

/** The largest key of any type. */
export const MAX_KEY_BITS = 0xfff8;

/** Turns a public key's type into its key pair's. */
export const KEY_PAIR_FLAG = 0x3000;
const FAMILY_FIELD = 0x7f;

export const ECC_PUBLIC_KEY_BASE = 0x4100;
export const DH_PUBLIC_KEY_BASE = 0x4200;
export const SLH_DSA_PUBLIC_KEY_BASE = 0x4180;
export const SPAKE2P_PUBLIC_KEY_BASE = 0x4400;

export function publicTypeOf(type: number): number {
  return type & ~KEY_PAIR_FLAG;
}

/** The family of curves, groups or parameter sets. */
export function familyOf(type: number): number {
  return type & FAMILY_FIELD;
}

/** A symmetric key type's block in bytes: 1 for a stream cipher, 0 for what is no cipher's key. */
export function cipherBlockLength(type: number): number {
  return (type & 0x7000) === 0x2000 ? 1 << ((type >> 8) & 7) : 0;
}

export function isUnstructured(type: number): boolean {
  return (type & 0x7000) === 0x1000 || (type & 0x7000) === 0x2000;
}

export function isAsymmetric(type: number): boolean {
  return (type & 0x4000) !== 0;
}

export function isPublicKey(type: number): boolean {
  return (type & 0x7000) === 0x4000;
}

export function isKeyPair(type: number): boolean {
  return (type & 0x7000) === 0x7000;
}

export function isRsaKey(type: number): boolean {
  return publicTypeOf(type) === PSA_KEY_TYPE_RSA_PUBLIC_KEY;
}

export function isMlDsaKey(type: number): boolean {
  return publicTypeOf(type) === PSA_KEY_TYPE_ML_DSA_PUBLIC_KEY;
}

export function isMlKemKey(type: number): boolean {
  return publicTypeOf(type) === PSA_KEY_TYPE_ML_KEM_PUBLIC_KEY;
}

export function isEccKey(type: number): boolean {
  return (publicTypeOf(type) & ~FAMILY_FIELD) === ECC_PUBLIC_KEY_BASE;
}

export function isDhKey(type: number): boolean {
  return (publicTypeOf(type) & ~FAMILY_FIELD) === DH_PUBLIC_KEY_BASE;
}

export function isSlhDsaKey(type: number): boolean {
  return (publicTypeOf(type) & ~FAMILY_FIELD) === SLH_DSA_PUBLIC_KEY_BASE;
}

export function isSpake2pKey(type: number): boolean {
  return (publicTypeOf(type) & ~FAMILY_FIELD) === SPAKE2P_PUBLIC_KEY_BASE;
}
