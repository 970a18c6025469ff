/** Picks the provider of an unauthenticated cipher. Each function is an entry point of the driver interface. */
import * as algorithms from '../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { concat } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import type { State } from '../base/state.js';
import { BUILTIN, DRIVER } from '../config.js';
import { cbc, ecb, paddedCbc } from '../mechanisms/cipher/block-modes.js';
import { chacha20Stream } from '../mechanisms/cipher/chacha20-stream.js';
import {
  finishMode,
  HAS_BLOCK_MODE,
  MODE_STATE_SIZE,
  runMode,
  setModeIv,
  setUpMode,
  updateMode,
} from '../mechanisms/cipher/feed.js';
import type { CipherMode } from '../mechanisms/cipher/mode.js';
import { ccmStar, cfb, ctr, ofb } from '../mechanisms/cipher/stream-modes.js';
import { xts } from '../mechanisms/cipher/xts.js';
import { cipherByDriver, finishCipherIn, setIvIn, startCipherByDriver } from './drivers/cipher.js';
import { sessionAt, transformIn } from './drivers/session.js';
import { CIPHER_CONTEXT_SIZE } from './drivers/table.js';

const HAS_STREAM_MODE =
  BUILTIN.ALG_CTR || BUILTIN.ALG_CFB || BUILTIN.ALG_OFB || BUILTIN.ALG_CCM_STAR_NO_TAG || BUILTIN.ALG_STREAM_CIPHER;
const BUILTIN_STATE_SIZE = HAS_BLOCK_MODE || HAS_STREAM_MODE ? MODE_STATE_SIZE : 0;

export const CIPHER_STATE_SIZE = CIPHER_CONTEXT_SIZE > BUILTIN_STATE_SIZE ? CIPHER_CONTEXT_SIZE : BUILTIN_STATE_SIZE;

function modeOf(alg: number): CipherMode {
  if (BUILTIN.ALG_CTR && alg === algorithms.PSA_ALG_CTR) return ctr;
  if (BUILTIN.ALG_CBC_PKCS7 && alg === algorithms.PSA_ALG_CBC_PKCS7) return paddedCbc;
  if (BUILTIN.ALG_CBC_NO_PADDING && alg === algorithms.PSA_ALG_CBC_NO_PADDING) return cbc;
  if (BUILTIN.ALG_ECB_NO_PADDING && alg === algorithms.PSA_ALG_ECB_NO_PADDING) return ecb;
  if (BUILTIN.ALG_STREAM_CIPHER && alg === algorithms.PSA_ALG_STREAM_CIPHER) return chacha20Stream;
  if (BUILTIN.ALG_CCM_STAR_NO_TAG && alg === algorithms.PSA_ALG_CCM_STAR_NO_TAG) return ccmStar;
  if (BUILTIN.ALG_CFB && alg === algorithms.PSA_ALG_CFB) return cfb;
  if (BUILTIN.ALG_OFB && alg === algorithms.PSA_ALG_OFB) return ofb;
  if (BUILTIN.ALG_XTS && alg === algorithms.PSA_ALG_XTS) return xts;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** The IV, which is empty for ECB, and then the ciphertext. */
export function cipherEncrypt(key: Key, alg: number, iv: Uint8Array, input: Uint8Array): Uint8Array {
  if (DRIVER.cipher) {
    const output = cipherByDriver(key, alg, iv, input, false);
    if (output) return output;
  }
  return concat([iv, runMode(modeOf(alg), key, iv, input, false)]);
}

export function cipherDecrypt(key: Key, alg: number, iv: Uint8Array, input: Uint8Array): Uint8Array {
  if (DRIVER.cipher) {
    const output = cipherByDriver(key, alg, iv, input, true);
    if (output) return output;
  }
  return runMode(modeOf(alg), key, iv, input, true);
}

/** Starts on a state that is zero. */
export function cipherSetup(state: State, key: Key, alg: number, decrypting: boolean): void {
  if (DRIVER.cipher && startCipherByDriver(state, key, alg, decrypting)) return;
  setUpMode(modeOf(alg), state, key, decrypting);
}

export function cipherSetIv(state: State, alg: number, iv: Uint8Array): void {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return setIvIn(session, alg, iv);
  setModeIv(modeOf(alg), state, iv);
}

export function cipherUpdate(state: State, alg: number, input: Uint8Array): Uint8Array {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return transformIn(session, input);
  return updateMode(modeOf(alg), state, input);
}

export function cipherFinish(state: State, alg: number): Uint8Array {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return finishCipherIn(session, alg);
  return finishMode(modeOf(alg), state);
}
