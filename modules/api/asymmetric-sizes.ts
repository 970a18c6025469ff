/** The lengths of asymmetric ciphertexts and of their messages. A key type that cannot encrypt has length 0. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE } from '../config.js';
import { isRsaOaep } from './algorithm-kinds.js';
import { hashLength } from './hash-sizes.js';
import { isRsaKey } from './key-kinds.js';
import { bitsToBytes } from './key-sizes.js';

const PKCS1_OVERHEAD = 11;

/** The longest ciphertext. @when HAS_ASYMMETRIC_ENCRYPTION */
export const PSA_ASYMMETRIC_ENCRYPT_OUTPUT_MAX_SIZE: number = VALUE.PSA_VENDOR_RSA_MAX_KEY_BITS / 8;
/** Enough for any decrypted message. @when HAS_ASYMMETRIC_ENCRYPTION */
export const PSA_ASYMMETRIC_DECRYPT_OUTPUT_MAX_SIZE: number = VALUE.PSA_VENDOR_RSA_MAX_KEY_BITS / 8;

/** The length of a ciphertext for a key of this type and size. @when HAS_ASYMMETRIC_ENCRYPTION */
export function PSA_ASYMMETRIC_ENCRYPT_OUTPUT_SIZE(key_type: number, key_bits: number, alg: number): number {
  [key_type, key_bits, alg].forEach(checkUint32);
  return isRsaKey(key_type) ? bitsToBytes(key_bits) : 0;
}

/** Enough for a message that a key of this type and size decrypts. @when HAS_ASYMMETRIC_ENCRYPTION */
export function PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE(key_type: number, key_bits: number, alg: number): number {
  const blockLength = PSA_ASYMMETRIC_ENCRYPT_OUTPUT_SIZE(key_type, key_bits, alg);
  // Mbed TLS's value for OAEP is one above the longest message.
  return Math.max(blockLength - (isRsaOaep(alg) ? 2 * hashLength(alg) + 1 : PKCS1_OVERHEAD), 0);
}
