/** Picks the provider of an unauthenticated cipher. Each function is an entry point of the driver interface. */
import * as algorithms from '../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import type { State } from '../base/state.js';
import { BUILTIN } from '../config.js';
import { cbc, ecb, paddedCbc } from '../mechanisms/cipher/block-modes.js';
import { chacha20Stream } from '../mechanisms/cipher/chacha20-stream.js';
import { finishMode, runMode, setModeIv, setUpMode, updateMode } from '../mechanisms/cipher/feed.js';
import type { CipherMode } from '../mechanisms/cipher/mode.js';
import { ccmStar, cfb, ctr, ofb } from '../mechanisms/cipher/stream-modes.js';
import { xts } from '../mechanisms/cipher/xts.js';

export { CIPHER_STATE_SIZE } from '../mechanisms/cipher/feed.js';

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

/** The ciphertext alone. The IV is empty for ECB. */
export function cipherEncrypt(key: Key, alg: number, iv: Uint8Array, input: Uint8Array): Uint8Array {
  return runMode(modeOf(alg), key, iv, input, false);
}

export function cipherDecrypt(key: Key, alg: number, iv: Uint8Array, input: Uint8Array): Uint8Array {
  return runMode(modeOf(alg), key, iv, input, true);
}

/** Starts on a state that is zero. */
export function cipherSetup(state: State, key: Key, alg: number, decrypting: boolean): void {
  setUpMode(modeOf(alg), state, key, decrypting);
}

export function cipherSetIv(state: State, alg: number, iv: Uint8Array): void {
  setModeIv(modeOf(alg), state, iv);
}

export function cipherUpdate(state: State, alg: number, input: Uint8Array): Uint8Array {
  return updateMode(modeOf(alg), state, input);
}

export function cipherFinish(state: State, alg: number): Uint8Array {
  return finishMode(modeOf(alg), state);
}
