/**
 * Poly1305 from noble, which works on limbs in our state.
 * @primitive Poly1305
 */
import { _polyBlocks2Way, _polyFinalize, _polyInitKey, _polyStep1 } from '@noble/ciphers/_poly1305.js';
import { isLE } from '@noble/ciphers/utils.js';
import { wipe } from '../../base/bytes.js';
import type { State } from '../../base/state.js';
import { POLY1305_KEY_LENGTH, type Poly1305 } from './poly1305.js';
import { wordAt } from './words.js';

const LIMB_COUNT = 18;
export const NOBLE_POLY1305_STATE_SIZE = POLY1305_KEY_LENGTH + 8 * LIMB_COUNT;
/** From this length on, taking two blocks at a time pays for a view. */
const LONG_PART = 128;

/** The key's second half, as noble takes it. */
const s = /* @__PURE__ */ new Uint32Array(4);

function limbsIn(state: State): Float64Array {
  return new Float64Array(state.buffer, state.byteOffset + POLY1305_KEY_LENGTH, LIMB_COUNT);
}

function start(state: State): void {
  _polyInitKey(limbsIn(state), wordAt(state, 0), wordAt(state, 4), wordAt(state, 8), wordAt(state, 12), true);
}

function absorb(state: State, parts: readonly Uint8Array[], isLast: boolean): void {
  const limbs = limbsIn(state);
  for (const part of parts) {
    let at = 0;
    if (part.length >= LONG_PART && isLE && !(part.byteOffset % 4)) {
      at = part.length - (part.length % 32);
      _polyBlocks2Way(limbs, new Int32Array(part.buffer, part.byteOffset, at / 4), at / 4);
    }
    for (; at < part.length; at += 16) {
      _polyStep1(limbs, wordAt(part, at), wordAt(part, at + 4), wordAt(part, at + 8), wordAt(part, at + 12));
    }
  }
  if (isLast) {
    for (let i = 0; i < 4; i++) s[i] = wordAt(state, 16 + 4 * i);
    _polyFinalize(limbs, s, state, 0);
    wipe(s);
  }
}

export const noblePoly1305: Poly1305 = { $startPoly: start, $absorbPoly: absorb };
