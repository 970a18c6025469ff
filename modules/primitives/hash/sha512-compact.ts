/**
 * SHA-512 and its shorter forms (FIPS 180-4, sections 6.4 to 6.7), written for size.
 *
 * A 64-bit word is two entries of an array, the high half first. Both halves of a rotation have the same formula in
 * terms of "this half" and "the other half", so each round runs the same code twice: low halves, then high halves with
 * the carries. A sum has at most eight terms below 2^32, and so is exact.
 * Timing: no branch or index depends on the data.
 * @primitive SHA-512
 */
import { wipe } from '../../base/bytes.js';
import { compactBlockHash, type Words } from './block-hash-compact.js';
import type { Hash } from './hash.js';
import { SHA512_STATE_SIZE } from './merkle-damgard.js';
import {
  initialSha384,
  initialSha512,
  initialSha512_224,
  initialSha512_256,
  roundConstants,
} from './sha512-constants.js';

const STEPS = 2 * 80;

/** The working variables a to h are a window that moves down by one word a round, so that nothing is shuffled. */
const V = /* @__PURE__ */ new Uint32Array(STEPS + 16);

function compress(chain: number[], W: Words): void {
  const K = roundConstants();
  let sumW = 0;
  let sumA = 0;
  let sumE = 0;
  V.set(chain, STEPS);
  for (let step = 0; step < STEPS; step++) {
    const t = step ^ 1;
    const isLow = t & 1;
    // What the previous step's sums are worth: their carries go from a low half to a high half, and no further.
    const carry = (step & 1) / 2 ** 32;
    let x, y;
    if (t > 31) {
      x = W[t - 30];
      y = W[step - 30];
      const sigma0 = (x >>> 1) ^ (y << 31) ^ (x >>> 8) ^ (y << 24) ^ (x >>> 7) ^ ((y << 25) & -isLow);
      sumW = (sigma0 >>> 0) + (W[t - 14] >>> 0) + (W[t - 32] >>> 0) + ((sumW * carry) | 0);
      x = W[t - 4];
      y = W[step - 4];
      sumW += ((x >>> 19) ^ (y << 13) ^ (y >>> 29) ^ (x << 3) ^ (x >>> 6) ^ ((y << 26) & -isLow)) >>> 0;
      W[t] = sumW | 0;
    }
    // This half of the new a goes to V[at]. The old a to h follow it, two entries apart.
    const at = STEPS - 1 - step;
    x = V[at + 10];
    y = V[(at + 10) ^ 1];
    const Sigma1 = (x >>> 14) ^ (y << 18) ^ (x >>> 18) ^ (y << 14) ^ (y >>> 9) ^ (x << 23);
    const T1 = (Sigma1 >>> 0) + (((x & V[at + 12]) ^ (~x & V[at + 14])) >>> 0) + V[at + 16] + K[t] + (W[t] >>> 0);
    V[at + 8] = sumE = V[at + 8] + T1 + ((sumE * carry) | 0);
    x = V[at + 2];
    y = V[(at + 2) ^ 1];
    const Sigma0 = (x >>> 28) ^ (y << 4) ^ (y >>> 2) ^ (x << 30) ^ (y >>> 7) ^ (x << 25);
    const majority = (x & V[at + 4]) ^ (V[at + 6] & (x ^ V[at + 4]));
    V[at] = sumA = (Sigma0 >>> 0) + (majority >>> 0) + T1 + ((sumA * carry) | 0);
  }
  for (let i = 16; i--; ) chain[i] = sumA = V[i] + (chain[i] >>> 0) + (((~i & 1) * sumA / 2 ** 32) | 0);
  wipe(V);
}

function variant(digestLength: number, initialChain: () => number[]): Hash {
  return compactBlockHash(digestLength, 128, SHA512_STATE_SIZE, false, initialChain, compress);
}

export const compactSha384 = /* @__PURE__ */ variant(48, initialSha384);
export const compactSha512 = /* @__PURE__ */ variant(64, initialSha512);
export const compactSha512_224 = /* @__PURE__ */ variant(28, initialSha512_224);
export const compactSha512_256 = /* @__PURE__ */ variant(32, initialSha512_256);
