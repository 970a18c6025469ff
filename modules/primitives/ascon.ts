/**
 * The Ascon permutation (SP 800-232, section 3).
 * Timing: no branch or index depends on the data.
 * @primitive Ascon
 */
import { wipe } from '../base/bytes.js';

/** Five 64-bit words, each with its low half first. */
const S = /* @__PURE__ */ new Int32Array(10);

/** One half of a word that is rotated right by 1 to 63 bits. Shifts count modulo 32. */
function rotatedHalf(half: number, other: number, by: number): number {
  return by < 32 ? (half >>> by) | (other << -by) : (other >>> by) | (half << -by);
}

function diffuse(at: number, first: number, second: number): void {
  const low = S[at];
  const high = S[at + 1];
  S[at] = low ^ rotatedHalf(low, high, first) ^ rotatedHalf(low, high, second);
  S[at + 1] = high ^ rotatedHalf(high, low, first) ^ rotatedHalf(high, low, second);
}

/** The S-box, on 32 columns at once. */
function substitute(half: number): void {
  const x0 = S[half] ^ S[half + 8];
  const x1 = S[half + 2];
  const x2 = S[half + 4] ^ x1;
  const x3 = S[half + 6];
  const x4 = S[half + 8] ^ x3;
  const y0 = x0 ^ (~x1 & x2);
  const y2 = x2 ^ (~x3 & x4);
  const y4 = x4 ^ (~x0 & x1);
  S[half] = y0 ^ y4;
  S[half + 2] = x1 ^ (~x2 & x3) ^ y0;
  S[half + 4] = ~y2;
  S[half + 6] = x3 ^ (~x4 & x0) ^ y2;
  S[half + 8] = y4;
}

/** Permutes the first 40 bytes of `state`, which are five little-endian words, with at most 12 rounds. */
export function permuteAscon(state: DataView, rounds: number): void {
  for (let i = 0; i < 10; i++) S[i] = state.getInt32(4 * i, true);
  for (let round = 12 - rounds; round < 12; round++) {
    S[4] ^= 0xf0 - 0x0f * round;
    substitute(0);
    substitute(1);
    diffuse(0, 19, 28);
    diffuse(2, 61, 39);
    diffuse(4, 1, 6);
    diffuse(6, 10, 17);
    diffuse(8, 7, 41);
  }
  for (let i = 0; i < 10; i++) state.setInt32(4 * i, S[i], true);
  wipe(S);
}
