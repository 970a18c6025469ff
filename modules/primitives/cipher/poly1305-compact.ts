/**
 * Poly1305 (RFC 8439, section 2.5), written for size. The accumulator is eight limbs of 16 bits, the last with room to
 * spare, and r is four words of 28 bits. Every sum stays below 2^51, so doubles hold it exactly.
 * Timing: no branch or index depends on a secret.
 * @primitive Poly1305
 */
import type { State } from '../../base/state.js';
import { limbsIn, POLY1305_KEY_LENGTH, type Poly1305 } from './poly1305.js';
import { wordAt } from './words.js';

const LIMB = 0x10000;
/** The accumulator; then the factor that is made from it, times 5/4 and as it is. */
const LIMB_COUNT = 24;
export const COMPACT_POLY1305_STATE_SIZE = POLY1305_KEY_LENGTH + 8 * LIMB_COUNT;

/**
 * Makes the factor: the accumulator, with its bits from 130 up folded in, plus `extra`, a block, and `top` at 2^112.
 * The accumulator's last limb is below 2^51 and the others below 2^16. The factor's last limb is below 2^19.
 */
function add(h: Float64Array, extra: number, block: Uint8Array, at: number, top: number): void {
  const kept = h[7] & (4 * LIMB - 1);
  let carry = ((h[7] - kept) / (4 * LIMB)) * 5 + extra;
  for (let i = 0; i < 8; i++) {
    carry += (block[at++] | (block[at++] << 8)) + (i < 7 ? h[i] : kept + top);
    const limb = i < 7 ? carry & (LIMB - 1) : carry;
    h[8 + i] = limb * 1.25;
    h[16 + i] = limb;
    carry = (carry - limb) / LIMB;
  }
}

function absorb(state: State, parts: readonly Uint8Array[], isLast: boolean): void {
  const h = limbsIn(state, LIMB_COUNT);
  const [r0, r1, r2, r3] = [0, 4, 8, 12].map((at) => wordAt(state, at) & (at ? 0x0ffffffc : 0x0fffffff));
  for (const part of parts) {
    for (let at = 0; at < part.length; at += 16) {
      add(h, 0, part, at, LIMB);
      // What passes 2^128 comes back times 5/4, which is exact since r1, r2 and r3 are multiples of 4.
      for (let i = 0, carry = 0; i < 8; i++) {
        carry += h[16 + i] * r0 + h[14 + i] * r1 + h[12 + i] * r2 + h[10 + i] * r3;
        h[i] = i < 7 ? carry & (LIMB - 1) : carry;
        carry = (carry - h[i]) / LIMB;
      }
    }
  }
  if (isLast) {
    // The accumulator is at least p exactly if adding 5 reaches 2^130. Taking p away adds 5 to the low 128 bits.
    add(h, 5, state, state.length, 0);
    add(h, 5 * (h[23] >> 18), state, 16, 0);
    for (let i = 0; i < 16; i++) state[i] = h[16 + (i >> 1)] >> (8 * (i & 1));
  }
}

export const compactPoly1305: Poly1305 = { $startPoly: () => {}, $absorbPoly: absorb };
