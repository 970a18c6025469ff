/** The lengths of a suspended hash's fields. They are 0 for a hash that has no such format or is left out. */
import { checkUint32 } from '../base/arguments.js';
import { WANT } from '../config.js';
import { HAS_SHA512_FAMILY } from '../features.js';
import { PSA_ALG_MD5, PSA_ALG_SHA_224, PSA_ALG_SHA_512_256 } from './algorithms.js';
import { hashBlockLength, hashLength } from './hash-sizes.js';

/** The length of the algorithm in a suspended hash. @when HAS_HASH */
export const PSA_HASH_SUSPEND_ALGORITHM_FIELD_LENGTH = 4;

/** The longest suspended hash. @when HAS_HASH */
export const PSA_HASH_SUSPEND_OUTPUT_MAX_SIZE: number =
  (HAS_SHA512_FAMILY ? 4 + 16 + 64 + 127 : 0) ||
  (WANT.ALG_SHA_224 || WANT.ALG_SHA_256 ? 4 + 8 + 32 + 63 : 0) ||
  (WANT.ALG_SHA_1 || WANT.ALG_RIPEMD160 ? 4 + 8 + 20 + 63 : 0) ||
  (WANT.ALG_MD5 ? 4 + 8 + 16 + 63 : 0);

/** The format covers MD5, RIPEMD-160, SHA-1 and the SHA-2 hashes of FIPS 180-4, whose identifiers are one range. */
export function countFieldLength(alg: number): number {
  return alg >= PSA_ALG_MD5 && alg <= PSA_ALG_SHA_512_256 ? hashBlockLength(alg) / 8 : 0;
}

/** SHA-2 has eight words of state, however short its digest is. */
export function chainFieldLength(alg: number): number {
  return countFieldLength(alg) && (alg < PSA_ALG_SHA_224 ? hashLength(alg) : hashBlockLength(alg) / 2);
}

/** The length of the byte count in a suspended hash. @when HAS_HASH */
export function PSA_HASH_SUSPEND_INPUT_LENGTH_FIELD_LENGTH(alg: number): number {
  return countFieldLength(checkUint32(alg));
}

/** The length of the intermediate value in a suspended hash. @when HAS_HASH */
export function PSA_HASH_SUSPEND_HASH_STATE_FIELD_LENGTH(alg: number): number {
  return chainFieldLength(checkUint32(alg));
}

/** The most that `psa_hash_suspend` returns for this hash. @when HAS_HASH */
export function PSA_HASH_SUSPEND_OUTPUT_SIZE(alg: number): number {
  const count = countFieldLength(checkUint32(alg));
  return count && PSA_HASH_SUSPEND_ALGORITHM_FIELD_LENGTH + count + chainFieldLength(alg) + hashBlockLength(alg) - 1;
}
