/**
 * Picks the provider of a block cipher, for the modes that are built in. Each function works in place, on data that
 * starts at a multiple of 4, with a key that has passed `checkBlockKey`.
 */
import { cipherBlockLength } from '../api/key-kinds.js';
import { PSA_KEY_TYPE_AES, PSA_KEY_TYPE_ARIA, PSA_KEY_TYPE_CAMELLIA, PSA_KEY_TYPE_DES } from '../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { newBytes, wipe } from '../base/bytes.js';
import { ensure, fail } from '../base/errors.js';
import { BUILD, BUILTIN, OPTION, WANT } from '../config.js';
import { cbcRun, ctrRun, ecbRun, seekCounter } from '../mechanisms/block-runs.js';
import { compactAes, compactAesCtr32 } from '../primitives/cipher/aes-compact.js';
import {
  nobleAesCbc,
  nobleAesCtr,
  nobleAesCtr32,
  nobleAesEcb,
  withNobleAes,
  withNobleInverseAes,
} from '../primitives/cipher/aes-noble.js';
import { aria } from '../primitives/cipher/aria.js';
import {
  BLOCK_LENGTH,
  type BlockCipher,
  type BlockFunction,
  type CipherKey,
} from '../primitives/cipher/block-cipher.js';
import { camellia } from '../primitives/cipher/camellia.js';
import { des } from '../primitives/cipher/des.js';

const COMPACT_AES = BUILTIN.KEY_TYPE_AES && (BUILD.size || OPTION.MBEDTLS_AES_FEWER_TABLES);
export const NOBLE_AES = BUILTIN.KEY_TYPE_AES && !COMPACT_AES;
const AES_ALONE = !BUILTIN.KEY_TYPE_ARIA && !BUILTIN.KEY_TYPE_CAMELLIA && !BUILTIN.KEY_TYPE_DES;

/** Refuses a key that is for no cipher with 16-byte blocks, unless it is for DES and the mode takes that. */
export function checkBlockKey(key: CipherKey, takesDes: boolean): void {
  const type = key.$type;
  const isAes = BUILTIN.KEY_TYPE_AES && type === PSA_KEY_TYPE_AES;
  ensure(
    (isAes && (!OPTION.MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH || key.$data.length === 16)) ||
      (BUILTIN.KEY_TYPE_ARIA && type === PSA_KEY_TYPE_ARIA) ||
      (BUILTIN.KEY_TYPE_CAMELLIA && type === PSA_KEY_TYPE_CAMELLIA) ||
      (BUILTIN.KEY_TYPE_DES && type === PSA_KEY_TYPE_DES && takesDes),
    PSA_ERROR_NOT_SUPPORTED,
  );
  if (WANT.ALG_XTS) ensure(key.$data.length <= 32);
}

export function blockLengthOf(keyType: number): number {
  return BUILTIN.KEY_TYPE_DES ? cipherBlockLength(keyType) : BLOCK_LENGTH;
}

function cipherOf(key: CipherKey): BlockCipher {
  if (BUILTIN.KEY_TYPE_ARIA && key.$type === PSA_KEY_TYPE_ARIA) return aria;
  if (BUILTIN.KEY_TYPE_CAMELLIA && key.$type === PSA_KEY_TYPE_CAMELLIA) return camellia;
  if (BUILTIN.KEY_TYPE_DES && key.$type === PSA_KEY_TYPE_DES) return des;
  if (COMPACT_AES) return compactAes;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** Lends `use` the forward cipher, for the modes in which each block waits for the one before it. */
export function withEncryption(key: CipherKey, use: (encrypt: BlockFunction) => void): void {
  if (NOBLE_AES && (AES_ALONE || key.$type === PSA_KEY_TYPE_AES)) withNobleAes(key.$data, use);
  else {
    const cipher = cipherOf(key);
    const schedule = cipher.$expandKey(key.$data);
    use((block) => cipher.$encryptBlock(schedule, block));
    wipe(schedule);
  }
}

function withDirection(key: CipherKey, decrypting: boolean, use: (transform: BlockFunction) => void): void {
  const cipher = cipherOf(key);
  const schedule = cipher.$expandKey(key.$data);
  use((block) => {
    if (!OPTION.MBEDTLS_BLOCK_CIPHER_NO_DECRYPT && decrypting) cipher.$decryptBlock(schedule, block);
    else cipher.$encryptBlock(schedule, block);
  });
  wipe(schedule);
}

/** Lends `use` the inverse cipher. */
export function withDecryption(key: CipherKey, use: (decrypt: BlockFunction) => void): void {
  if (OPTION.MBEDTLS_BLOCK_CIPHER_NO_DECRYPT) fail(PSA_ERROR_NOT_SUPPORTED);
  else if (NOBLE_AES && (AES_ALONE || key.$type === PSA_KEY_TYPE_AES)) withNobleInverseAes(key.$data, use);
  else withDirection(key, true, use);
}

/** Whole blocks. */
export function runEcb(key: CipherKey, data: Uint8Array, decrypting: boolean): void {
  const blockLength = blockLengthOf(key.$type);
  if (OPTION.MBEDTLS_BLOCK_CIPHER_NO_DECRYPT) {
    ensure(!decrypting, PSA_ERROR_NOT_SUPPORTED);
    withEncryption(key, (encrypt) => ecbRun(encrypt, blockLength, data));
  } else if (NOBLE_AES && (AES_ALONE || key.$type === PSA_KEY_TYPE_AES)) nobleAesEcb(key.$data, data, decrypting);
  else withDirection(key, decrypting, (transform) => ecbRun(transform, blockLength, data));
}

/** Whole blocks. */
export function runCbc(key: CipherKey, iv: Uint8Array, data: Uint8Array, decrypting: boolean): void {
  if (OPTION.MBEDTLS_BLOCK_CIPHER_NO_DECRYPT) ensure(!decrypting, PSA_ERROR_NOT_SUPPORTED);
  if (NOBLE_AES && (AES_ALONE || key.$type === PSA_KEY_TYPE_AES)) nobleAesCbc(key.$data, iv, data, decrypting);
  else withDirection(key, decrypting, (transform) => cbcRun(transform, iv, data, decrypting));
}

/**
 * XORs `data` with the keystream from `index` blocks after the counter block `first`.
 * @param width how many bytes count: 4 for GCM, else 16
 */
export function runCtr(key: CipherKey, first: Uint8Array, width: number, index: number, data: Uint8Array): void {
  if (NOBLE_AES && (AES_ALONE || key.$type === PSA_KEY_TYPE_AES)) {
    // A short message would spend a tenth of its time on a counter of its own.
    if (BUILTIN.ALG_CTR && !index && width === BLOCK_LENGTH) return nobleAesCtr(key.$data, first, data);
    const counter = newBytes(BLOCK_LENGTH);
    seekCounter(counter, first, width, index);
    if (BUILTIN.ALG_GCM && width < BLOCK_LENGTH) nobleAesCtr32(key.$data, counter, data);
    else nobleAesCtr(key.$data, counter, data);
    wipe(counter);
  } else if (COMPACT_AES && BUILTIN.ALG_GCM && width < BLOCK_LENGTH && (AES_ALONE || key.$type === PSA_KEY_TYPE_AES)) {
    compactAesCtr32(key.$data, first, index, data);
  } else withEncryption(key, (encrypt) => ctrRun(encrypt, first, width, index, data));
}
