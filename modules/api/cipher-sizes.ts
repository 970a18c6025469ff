/** The sizes of a cipher's IVs and outputs. What the config leaves out has no IV. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE, WANT } from '../config.js';
import { isCipher, isStreamCipher } from './algorithm-kinds.js';
import * as algorithms from './algorithms.js';
import { cipherBlockLength } from './key-kinds.js';
import { PSA_KEY_TYPE_CHACHA20, PSA_KEY_TYPE_XCHACHA20 } from './key-types.js';

const HAS_LONG_KEYS =
  WANT.KEY_TYPE_AES ||
  WANT.KEY_TYPE_ARIA ||
  WANT.KEY_TYPE_CAMELLIA ||
  WANT.KEY_TYPE_CHACHA20 ||
  WANT.KEY_TYPE_XCHACHA20 ||
  WANT.KEY_TYPE_ASCON;

/** The longest block of any cipher. @when HAS_CIPHER_KEYS || HAS_CIPHER || HAS_AEAD */
export const PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE = 16;
/** The longest key of any cipher, in bytes. @when HAS_CIPHER_KEYS */
export const PSA_CIPHER_MAX_KEY_LENGTH: number = WANT.ALG_XTS ? 64 : HAS_LONG_KEYS ? 32 : 24;
/** The longest IV that the library generates. @when HAS_CIPHER */
export const PSA_CIPHER_IV_MAX_SIZE: number = VALUE.PSA_CIPHER_IV_MAX_SIZE;
/** Enough for any `psa_cipher_finish`. @when HAS_CIPHER */
export const PSA_CIPHER_FINISH_OUTPUT_MAX_SIZE: number = (WANT.ALG_XTS ? 2 : 1) * PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE;

export function roundUp(length: number, unit: number): number {
  return Math.ceil(length / unit) * unit;
}

export function cipherIvLength(keyType: number, alg: number): number {
  if (WANT.ALG_CCM_STAR_NO_TAG && alg === algorithms.PSA_ALG_CCM_STAR_NO_TAG) return 13;
  if (WANT.ALG_STREAM_CIPHER && alg === algorithms.PSA_ALG_STREAM_CIPHER) {
    if (WANT.KEY_TYPE_CHACHA20 && keyType === PSA_KEY_TYPE_CHACHA20) return 12;
    if (WANT.KEY_TYPE_XCHACHA20 && keyType === PSA_KEY_TYPE_XCHACHA20) return 24;
  }
  const takesBlock =
    (WANT.ALG_CTR && alg === algorithms.PSA_ALG_CTR) ||
    (WANT.ALG_CFB && alg === algorithms.PSA_ALG_CFB) ||
    (WANT.ALG_OFB && alg === algorithms.PSA_ALG_OFB) ||
    (WANT.ALG_XTS && alg === algorithms.PSA_ALG_XTS) ||
    (WANT.ALG_CBC_NO_PADDING && alg === algorithms.PSA_ALG_CBC_NO_PADDING) ||
    (WANT.ALG_CBC_PKCS7 && alg === algorithms.PSA_ALG_CBC_PKCS7);
  return takesBlock && cipherBlockLength(keyType) > 1 ? cipherBlockLength(keyType) : 0;
}

/** The key type's block, or 0 unless both arguments are for a cipher. */
function checkedBlockLength(keyType: number, alg: number): number {
  checkUint32(keyType);
  return isCipher(checkUint32(alg)) ? cipherBlockLength(keyType) : 0;
}

/** The default length of an IV. @when HAS_CIPHER */
export function PSA_CIPHER_IV_LENGTH(key_type: number, alg: number): number {
  return cipherIvLength(checkUint32(key_type), checkUint32(alg));
}

/** Enough for `psa_cipher_encrypt`. @when HAS_CIPHER */
export function PSA_CIPHER_ENCRYPT_OUTPUT_SIZE(key_type: number, alg: number, input_length: number): number {
  checkUint32(input_length);
  const blockLength = checkedBlockLength(key_type, alg);
  if (!blockLength) return 0;
  const padded = alg === algorithms.PSA_ALG_CBC_PKCS7 ? roundUp(input_length + 1, blockLength) : input_length;
  return cipherIvLength(key_type, alg) + padded;
}

/** Enough for `psa_cipher_encrypt` with any algorithm. @when HAS_CIPHER */
export function PSA_CIPHER_ENCRYPT_OUTPUT_MAX_SIZE(input_length: number): number {
  return PSA_CIPHER_IV_MAX_SIZE + roundUp(checkUint32(input_length) + 1, PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE);
}

/** Enough for `psa_cipher_decrypt`. @when HAS_CIPHER */
export function PSA_CIPHER_DECRYPT_OUTPUT_SIZE(key_type: number, alg: number, input_length: number): number {
  checkUint32(input_length);
  return checkedBlockLength(key_type, alg) && input_length;
}

/** Enough for `psa_cipher_decrypt` with any algorithm. @when HAS_CIPHER */
export function PSA_CIPHER_DECRYPT_OUTPUT_MAX_SIZE(input_length: number): number {
  return checkUint32(input_length);
}

/** Enough for `psa_cipher_update`. @when HAS_CIPHER */
export function PSA_CIPHER_UPDATE_OUTPUT_SIZE(key_type: number, alg: number, input_length: number): number {
  checkUint32(input_length);
  const blockLength = checkedBlockLength(key_type, alg);
  return blockLength && roundUp(input_length, isStreamCipher(alg) ? 1 : blockLength);
}

/** Enough for `psa_cipher_update` with any algorithm. @when HAS_CIPHER */
export function PSA_CIPHER_UPDATE_OUTPUT_MAX_SIZE(input_length: number): number {
  return roundUp(checkUint32(input_length), PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE);
}

/** Enough for `psa_cipher_finish`. @when HAS_CIPHER */
export function PSA_CIPHER_FINISH_OUTPUT_SIZE(key_type: number, alg: number): number {
  const blockLength = checkedBlockLength(key_type, alg);
  if (WANT.ALG_XTS && alg === algorithms.PSA_ALG_XTS) return 2 * blockLength;
  return alg === algorithms.PSA_ALG_CBC_PKCS7 ? blockLength : 0;
}
