/** Feeds a cipher mode: one whole message, or one that comes in parts. */
import { concat, copyOf, dataView, range, truncate } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { innerState, withState, type State } from '../../base/state.js';
import { BUILTIN } from '../../config.js';
import { blockLengthOf } from '../../dispatch/block-cipher.js';
import { BLOCK_LENGTH, type CipherKey } from '../../primitives/cipher/block-cipher.js';
import { CHACHA20_STATE_SIZE } from '../chacha20.js';
import { isDecrypting, STORED_KEY_HEADER, storedKey, storeKeyIn } from '../stored-key.js';
import { pad, unpad } from './cbc-pkcs7.js';
import type { CipherMode } from './mode.js';

export const HAS_BLOCK_MODE =
  BUILTIN.ALG_ECB_NO_PADDING || BUILTIN.ALG_CBC_NO_PADDING || BUILTIN.ALG_CBC_PKCS7 || BUILTIN.ALG_XTS;
const PENDING_SIZE = BUILTIN.ALG_XTS ? 2 * BLOCK_LENGTH : HAS_BLOCK_MODE ? BLOCK_LENGTH : 0;
const STREAM_SIZE = BUILTIN.ALG_STREAM_CIPHER ? CHACHA20_STATE_SIZE : 0;
const MODE_SIZE = STREAM_SIZE > BLOCK_LENGTH + PENDING_SIZE ? STREAM_SIZE : BLOCK_LENGTH + PENDING_SIZE;

// The state: how many bytes have come, as a double; the mode's own, which for a block mode is followed by the input
// that it cannot take yet; the stored key.
const MODE_AT = 8;
const PENDING_AT = MODE_AT + BLOCK_LENGTH;
const KEY_AT = MODE_AT + MODE_SIZE;
export const MODE_STATE_SIZE = KEY_AT + STORED_KEY_HEADER + (BUILTIN.ALG_XTS ? 64 : 32);

/** Runs the mode over the end of a message, with its padding. Returns a buffer of its own. */
function runLast(
  mode: CipherMode,
  state: State,
  key: CipherKey,
  position: number,
  input: Uint8Array,
  decrypting: boolean,
): Uint8Array {
  const blockLength = blockLengthOf(key.$type);
  const pads = BUILTIN.ALG_CBC_PKCS7 && mode.$pads;
  const data = pads && !decrypting ? pad(input, blockLength) : copyOf(input);
  if (mode.$pads || mode.$steals) ensure(data.length >= blockLength);
  if (mode.$takesBlocks && !mode.$steals) ensure(data.length % blockLength === 0);
  if (data.length) mode.$runCipher(state, key, position, data, decrypting);
  return pads && decrypting ? unpad(data, blockLength) : data;
}

export function runMode(
  mode: CipherMode,
  key: CipherKey,
  iv: Uint8Array,
  input: Uint8Array,
  decrypting: boolean,
): Uint8Array {
  mode.$checkCipherKey(key);
  return withState(MODE_SIZE, (state) => {
    mode.$setIv(state, key, iv);
    return runLast(mode, state, key, 0, input, decrypting);
  });
}

/** Starts on a state that is zero. */
export function setUpMode(mode: CipherMode, state: State, key: CipherKey, decrypting: boolean): void {
  mode.$checkCipherKey(key);
  storeKeyIn(state, KEY_AT, key, decrypting);
}

export function setModeIv(mode: CipherMode, state: State, iv: Uint8Array): void {
  mode.$setIv(innerState(state, MODE_AT), storedKey(state, KEY_AT), iv);
}

/** How many of the first `length` bytes must wait, since more input or the end would change what they become. */
function pendingLength(mode: CipherMode, state: State, key: CipherKey, length: number): number {
  if (!mode.$takesBlocks) return 0;
  const blockLength = blockLengthOf(key.$type);
  const least = mode.$steals ? blockLength : mode.$pads && isDecrypting(state, KEY_AT) ? 1 : 0;
  return length < least ? length : least + ((length - least) % blockLength);
}

export function updateMode(mode: CipherMode, state: State, input: Uint8Array): Uint8Array {
  const key = storedKey(state, KEY_AT);
  const view = dataView(state);
  const length = view.getFloat64(0);
  const held = pendingLength(mode, state, key, length);
  let data = held ? concat([range(state, PENDING_AT, PENDING_AT + held), input]) : copyOf(input);
  const ready = data.length - pendingLength(mode, state, key, length + input.length);
  if (mode.$takesBlocks && ready < data.length) {
    state.set(range(data, ready), PENDING_AT);
    data = truncate(data, ready);
  }
  if (ready) mode.$runCipher(innerState(state, MODE_AT), key, length - held, data, isDecrypting(state, KEY_AT));
  view.setFloat64(0, length + input.length);
  return data;
}

export function finishMode(mode: CipherMode, state: State): Uint8Array {
  const key = storedKey(state, KEY_AT);
  const length = dataView(state).getFloat64(0);
  const held = pendingLength(mode, state, key, length);
  const pending = range(state, PENDING_AT, PENDING_AT + held);
  return runLast(mode, innerState(state, MODE_AT), key, length - held, pending, isDecrypting(state, KEY_AT));
}
