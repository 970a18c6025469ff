/** The lengths of signatures. What the config leaves out has length 0. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE, WANT } from '../config.js';
import { HAS_EDWARDS } from '../features.js';
import { familyOf, isEccKey, isMlDsaKey, isRsaKey, isSlhDsaKey } from './key-kinds.js';
import * as types from './key-types.js';

/** The longest signature. @when HAS_SIGN */
export const PSA_SIGNATURE_MAX_SIZE: number = VALUE.PSA_SIGNATURE_MAX_SIZE;

/** The length of an ECDSA signature on a curve of this size. @when HAS_ECDSA */
export function PSA_ECDSA_SIGNATURE_SIZE(curve_bits: number): number {
  return 2 * Math.ceil(checkUint32(curve_bits) / 8);
}

/** Picks by the key size of a post-quantum scheme: 128, 192 or 256 bits. */
function byLevel(bits: number, lengths: readonly number[]): number {
  return lengths[bits / 64 - 2] || 0;
}

/** The length of a signature by a key of this type and size. @when HAS_SIGN */
export function PSA_SIGN_OUTPUT_SIZE(key_type: number, key_bits: number, alg: number): number {
  [key_type, key_bits, alg].forEach(checkUint32);
  const family = familyOf(key_type);
  if (WANT.KEY_TYPE_RSA_PUBLIC_KEY && isRsaKey(key_type)) return Math.ceil(key_bits / 8);
  if (WANT.KEY_TYPE_ECC_PUBLIC_KEY && isEccKey(key_type)) {
    // An Edwards point has a sign bit beside its coordinate.
    return PSA_ECDSA_SIGNATURE_SIZE(
      HAS_EDWARDS && family === types.PSA_ECC_FAMILY_TWISTED_EDWARDS ? key_bits + 1 : key_bits,
    );
  }
  // FIPS 204, table 2, and FIPS 205, table 2.
  if (WANT.KEY_TYPE_ML_DSA_PUBLIC_KEY && isMlDsaKey(key_type)) return byLevel(key_bits, [2420, 3309, 4627]);
  if (WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY && isSlhDsaKey(key_type)) {
    const small = family === types.PSA_SLH_DSA_FAMILY_SHA2_S || family === types.PSA_SLH_DSA_FAMILY_SHAKE_S;
    return byLevel(key_bits, small ? [7856, 16224, 29792] : [17088, 35664, 49856]);
  }
  return 0;
}
