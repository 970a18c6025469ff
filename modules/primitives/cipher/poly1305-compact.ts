/**
 * Poly1305 (RFC 8439, section 2.5), written for size. The accumulator is eight limbs of 16 bits, with room to
 * spare, and r is four words of 28 bits. Every sum stays below 2^51, so doubles hold it exactly.
 * Timing: no branch or index depends on a secret.
 * @primitive Poly1305
 */
import { wipe } from '../../base/bytes.js';
import type { State } from '../../base/state.js';
import { POLY1305_KEY_LENGTH, type Poly1305 } from './poly1305.js';
import { wordAt } from './words.js';

const LIMB = 0x10000;
const LIMB_COUNT = 8;
export const COMPACT_POLY1305_STATE_SIZE = POLY1305_KEY_LENGTH + 4 * LIMB_COUNT;

function absorb(state: State, parts: readonly Uint8Array[], isLast: boolean): void {
  // Between blocks, each limb is below 2^20 and the whole is below 2^130 + 2^36.
  const h = new Int32Array(state.buffer, state.byteOffset + POLY1305_KEY_LENGTH, LIMB_COUNT);
  const r0 = (wordAt(state, 0) & 0x0fffffff) / 4;
  const r1 = (wordAt(state, 4) & 0x0ffffffc) / 4;
  const r2 = (wordAt(state, 8) & 0x0ffffffc) / 4;
  const r3 = (wordAt(state, 12) & 0x0ffffffc) / 4;
  // The accumulator plus a block, twice. 2^130 is 5 modulo p, so a product that passes 2^128 comes back times 5/4:
  // the first copy is times 5 and the second times 4, and r is divided by 4 to match. r's clamping keeps that whole.
  const sum = new Int32Array(2 * LIMB_COUNT);
  for (const part of parts) {
    for (let at = 0; at < part.length; ) {
      h[7] += LIMB;
      for (let i = 0; i < LIMB_COUNT; i++) {
        const limb = h[i] + (part[at++] | (part[at++] << 8));
        sum[i] = 5 * limb;
        sum[8 + i] = 4 * limb;
      }
      let carry = 0;
      for (let i = 0; i < LIMB_COUNT; i++) {
        const column = sum[8 + i] * r0 + sum[6 + i] * r1 + sum[4 + i] * r2 + sum[2 + i] * r3 + carry;
        h[i] = column & (LIMB - 1);
        carry = Math.floor(column / LIMB);
      }
      // The carry counts in units of 2^128, and 2^130 is 5 modulo p.
      h[7] += (carry & 3) << 16;
      carry = (carry - (carry & 3)) * 1.25;
      h[0] += carry & (LIMB - 1);
      h[1] += (carry / LIMB) | 0;
    }
  }
  wipe(sum);
  if (isLast) {
    // The accumulator is at least p exactly if adding 5 reaches 2^130. Taking p away adds 5 to the low 128 bits.
    let carry = 5 * LIMB;
    for (let i = 0; i < LIMB_COUNT; i++) carry = (carry >> 16) + h[i];
    carry = 5 * (carry >> 18);
    for (let i = 0; i < 16; i++, carry >>= 8) state[i] = carry += state[16 + i] + (i & 1 ? 0 : h[i / 2]);
  }
}

export const compactPoly1305: Poly1305 = { $startPoly: () => {}, $absorbPoly: absorb };
