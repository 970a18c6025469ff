/** The lengths of shared secrets. What the config leaves out has length 0. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE, WANT } from '../config.js';
import { isDhKey, isEccKey, isKeyPair } from './key-kinds.js';

/** The longest shared secret. @when HAS_AGREEMENT */
export const PSA_RAW_KEY_AGREEMENT_OUTPUT_MAX_SIZE: number = VALUE.PSA_RAW_KEY_AGREEMENT_OUTPUT_MAX_SIZE;

/** The length of the secret that a key pair of this type and size agrees on. @when HAS_AGREEMENT */
export function PSA_RAW_KEY_AGREEMENT_OUTPUT_SIZE(key_type: number, key_bits: number): number {
  [key_type, key_bits].forEach(checkUint32);
  // secp224k1's keys have one bit more than its coordinates.
  const bits = WANT.ECC_SECP_K1_224 && key_bits === 225 ? 224 : key_bits;
  const agrees = (WANT.ALG_ECDH && isEccKey(key_type)) || (WANT.ALG_FFDH && isDhKey(key_type));
  return agrees && isKeyPair(key_type) ? Math.ceil(bits / 8) : 0;
}
