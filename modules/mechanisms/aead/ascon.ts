/**
 * Ascon-AEAD128 (SP 800-232, section 4). A key of 32 bytes selects nonce masking (section 4.2.2).
 * Timing: no branch or index depends on a secret.
 */
import { PSA_KEY_TYPE_ASCON } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { copyOf, dataView, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { withState, type State } from '../../base/state.js';
import { permuteAscon } from '../../primitives/ascon.js';
import type { CipherKey } from '../../primitives/cipher/block-cipher.js';
import { xorInto } from '../../primitives/cipher/words.js';
import { FULL_TAG_LENGTH } from './scheme.js';

// The state: the sponge; how much of the rate is used; the phase.
const USED_AT = 40;
const PHASE_AT = 41;
export const ASCON_AEAD_STATE_SIZE = 48;
const IN_AD = 1;
const IN_TEXT = 2;

const RATE = 16;
const KEY_LENGTH = 16;
const IV = [0x01, 0x00, 0x8c, 0x80, 0x00, 0x10];
/** The last two words take the nonce first, and give the tag. */
const TAIL_AT = 24;

function addKey(state: State, at: number, key: CipherKey): void {
  xorInto(range(state, at, at + KEY_LENGTH), key.$data);
}

export function checkAsconKey(key: CipherKey, tagLength: number): void {
  ensure(key.$type === PSA_KEY_TYPE_ASCON, PSA_ERROR_NOT_SUPPORTED);
  ensure(tagLength >= 4 && tagLength <= FULL_TAG_LENGTH);
}

/** Starts on a state that is zero. */
export function setAsconNonce(state: State, key: CipherKey, nonce: Uint8Array): void {
  ensure(nonce.length === 16);
  state.set(IV);
  // The second half of a long key falls where the nonce goes, and so masks it.
  state.set(key.$data, 8);
  xorInto(range(state, TAIL_AT, USED_AT), nonce);
  permuteAscon(dataView(state), 12);
  addKey(state, TAIL_AT, key);
}

/** Runs `step` for each of `length` bytes, with its place in the rate. */
function duplex(state: State, length: number, step: (index: number, at: number) => void): void {
  const view = dataView(state);
  let used = state[USED_AT];
  for (let i = 0; i < length; i++) {
    step(i, used);
    used = (used + 1) % RATE;
    if (!used) permuteAscon(view, 8);
  }
  state[USED_AT] = used;
}

export function absorbAsconAd(state: State, data: Uint8Array): void {
  if (data.length) state[PHASE_AT] = IN_AD;
  duplex(state, data.length, (i, at) => (state[at] ^= data[i]));
}

function endAd(state: State): void {
  if (state[PHASE_AT] === IN_TEXT) return;
  if (state[PHASE_AT] === IN_AD) {
    state[state[USED_AT]] ^= 1;
    permuteAscon(dataView(state), 8);
  }
  state[USED_AT - 1] ^= 0x80;
  state[USED_AT] = 0;
  state[PHASE_AT] = IN_TEXT;
}

/** In place. */
export function cryptAscon(state: State, text: Uint8Array, decrypting: boolean): void {
  endAd(state);
  duplex(state, text.length, (i, at) => {
    const input = text[i];
    text[i] ^= state[at];
    state[at] = decrypting ? input : text[i];
  });
}

/** The tag, in a buffer of its own. */
export function finishAscon(state: State, key: CipherKey, tagLength: number): Uint8Array {
  endAd(state);
  state[state[USED_AT]] ^= 1;
  addKey(state, RATE, key);
  permuteAscon(dataView(state), 12);
  addKey(state, TAIL_AT, key);
  return copyOf(range(state, TAIL_AT, TAIL_AT + tagLength));
}

/** One whole message, in place. Returns the tag in a buffer of its own. */
export function runAscon(
  key: CipherKey,
  tagLength: number,
  nonce: Uint8Array,
  ad: Uint8Array,
  text: Uint8Array,
  decrypting: boolean,
): Uint8Array {
  checkAsconKey(key, tagLength);
  return withState(ASCON_AEAD_STATE_SIZE, (state) => {
    setAsconNonce(state, key, nonce);
    absorbAsconAd(state, ad);
    cryptAscon(state, text, decrypting);
    return finishAscon(state, key, tagLength);
  });
}
