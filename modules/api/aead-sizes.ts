/** The sizes of an AEAD's nonces, tags and outputs. What the config leaves out has size 0. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE, WANT } from '../config.js';
import { AT_LEAST_FLAG, encodedLength, isAeadOnBlockCipher } from './algorithm-kinds.js';
import * as algorithms from './algorithms.js';
import { PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE, roundUp } from './cipher-sizes.js';
import { cipherBlockLength } from './key-kinds.js';
import { PSA_KEY_TYPE_ASCON, PSA_KEY_TYPE_CHACHA20, PSA_KEY_TYPE_XCHACHA20 } from './key-types.js';

/** The longest tag. @when HAS_AEAD */
export const PSA_AEAD_TAG_MAX_SIZE = 16;
/** The longest nonce that `psa_aead_generate_nonce` returns. @when HAS_AEAD */
export const PSA_AEAD_NONCE_MAX_SIZE: number = VALUE.PSA_AEAD_NONCE_MAX_SIZE;
/** Enough for the ciphertext of any `psa_aead_finish`. @when HAS_AEAD */
export const PSA_AEAD_FINISH_OUTPUT_MAX_SIZE: number = PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE;
/** Enough for any `psa_aead_verify`. @when HAS_AEAD */
export const PSA_AEAD_VERIFY_OUTPUT_MAX_SIZE: number = PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE;

/** SP 800-38D, section 5.2.1.1. */
export const GCM_MAX_TEXT_LENGTH = 2 ** 36 - 32;

const TAG_FIELDS = 0x3f0000 | AT_LEAST_FLAG;

/** Whether `alg` is the AEAD `base`, with any tag length. */
export function isAeadOf(alg: number, base: number): boolean {
  return (alg & ~TAG_FIELDS) === (base & ~TAG_FIELDS);
}

export function aeadNonceLength(keyType: number, alg: number): number {
  if (WANT.ALG_CCM && isAeadOf(alg, algorithms.PSA_ALG_CCM) && cipherBlockLength(keyType) === 16) return 13;
  if (WANT.ALG_GCM && isAeadOf(alg, algorithms.PSA_ALG_GCM) && cipherBlockLength(keyType) === 16) return 12;
  if (WANT.ALG_CHACHA20_POLY1305 && isAeadOf(alg, algorithms.PSA_ALG_CHACHA20_POLY1305)) {
    return keyType === PSA_KEY_TYPE_CHACHA20 ? 12 : 0;
  }
  if (WANT.ALG_XCHACHA20_POLY1305 && isAeadOf(alg, algorithms.PSA_ALG_XCHACHA20_POLY1305)) {
    return keyType === PSA_KEY_TYPE_XCHACHA20 ? 24 : 0;
  }
  if (WANT.ALG_ASCON_AEAD128 && isAeadOf(alg, algorithms.PSA_ALG_ASCON_AEAD128)) {
    return keyType === PSA_KEY_TYPE_ASCON ? 16 : 0;
  }
  return 0;
}

/** The default length of a nonce. @when HAS_AEAD */
export function PSA_AEAD_NONCE_LENGTH(key_type: number, alg: number): number {
  return aeadNonceLength(checkUint32(key_type), checkUint32(alg));
}

/** The length of the tag. @when HAS_AEAD */
export function PSA_AEAD_TAG_LENGTH(key_type: number, key_bits: number, alg: number): number {
  checkUint32(key_bits);
  return PSA_AEAD_NONCE_LENGTH(key_type, alg) && encodedLength(alg);
}

/** Enough for `psa_aead_encrypt`. @when HAS_AEAD */
export function PSA_AEAD_ENCRYPT_OUTPUT_SIZE(key_type: number, alg: number, plaintext_length: number): number {
  checkUint32(plaintext_length);
  return PSA_AEAD_NONCE_LENGTH(key_type, alg) && plaintext_length + encodedLength(alg);
}

/** Enough for `psa_aead_encrypt` with any algorithm. @when HAS_AEAD */
export function PSA_AEAD_ENCRYPT_OUTPUT_MAX_SIZE(plaintext_length: number): number {
  return checkUint32(plaintext_length) + PSA_AEAD_TAG_MAX_SIZE;
}

/** Enough for `psa_aead_decrypt`. @when HAS_AEAD */
export function PSA_AEAD_DECRYPT_OUTPUT_SIZE(key_type: number, alg: number, ciphertext_length: number): number {
  checkUint32(ciphertext_length);
  return PSA_AEAD_NONCE_LENGTH(key_type, alg) && Math.max(ciphertext_length - encodedLength(alg), 0);
}

/** Enough for `psa_aead_decrypt` with any algorithm. @when HAS_AEAD */
export function PSA_AEAD_DECRYPT_OUTPUT_MAX_SIZE(ciphertext_length: number): number {
  return checkUint32(ciphertext_length);
}

/** Enough for `psa_aead_update`. @when HAS_AEAD */
export function PSA_AEAD_UPDATE_OUTPUT_SIZE(key_type: number, alg: number, input_length: number): number {
  checkUint32(input_length);
  return PSA_AEAD_NONCE_LENGTH(key_type, alg) && roundUp(input_length, PSA_AEAD_FINISH_OUTPUT_SIZE(key_type, alg) || 1);
}

/** Enough for `psa_aead_update` with any algorithm. @when HAS_AEAD */
export function PSA_AEAD_UPDATE_OUTPUT_MAX_SIZE(input_length: number): number {
  return roundUp(checkUint32(input_length), PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE);
}

/** Enough for the ciphertext of `psa_aead_finish`. @when HAS_AEAD */
export function PSA_AEAD_FINISH_OUTPUT_SIZE(key_type: number, alg: number): number {
  return PSA_AEAD_NONCE_LENGTH(key_type, alg) && isAeadOnBlockCipher(alg) ? cipherBlockLength(key_type) : 0;
}

/** Enough for `psa_aead_verify`. @when HAS_AEAD */
export function PSA_AEAD_VERIFY_OUTPUT_SIZE(key_type: number, alg: number): number {
  return PSA_AEAD_FINISH_OUTPUT_SIZE(key_type, alg);
}
