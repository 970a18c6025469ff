/** The lengths of hashes and MACs. What the config leaves out has length 0. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE, WANT } from '../config.js';
import { encodedLength, isBlockCipherMac, isHmac, usesHash } from './algorithm-kinds.js';
import { PSA_ALG_SHA_256 } from './algorithms.js';
import { cipherBlockLength } from './key-kinds.js';

/** The longest hash. @when HAS_HASH */
export const PSA_HASH_MAX_SIZE: number = VALUE.PSA_HASH_MAX_SIZE;
/** The longest MAC. @when HAS_MAC */
export const PSA_MAC_MAX_SIZE: number = VALUE.PSA_MAC_MAX_SIZE;

/** The length of the hash that `alg` is, or is built on. */
export function hashLength(alg: number): number {
  if (WANT.ALG_SHA_256 && usesHash(alg, PSA_ALG_SHA_256)) return 32;
  return 0;
}

/** The length of a MAC before any truncation. */
export function fullMacLength(keyType: number, alg: number): number {
  if (WANT.ALG_HMAC && isHmac(alg)) return hashLength(alg);
  if (WANT.ALG_CMAC && isBlockCipherMac(alg)) return cipherBlockLength(keyType);
  return 0;
}

export function macLength(keyType: number, alg: number): number {
  return encodedLength(alg) || fullMacLength(keyType, alg);
}

/** The length of a hash, or of the hash that an HMAC is built on. @when HAS_HASH */
export function PSA_HASH_LENGTH(alg: number): number {
  return hashLength(checkUint32(alg));
}

/** The length of a MAC. @when HAS_MAC */
export function PSA_MAC_LENGTH(key_type: number, key_bits: number, alg: number): number {
  checkUint32(key_bits);
  return macLength(checkUint32(key_type), checkUint32(alg));
}
