/**
 * RIPEMD-160 (Dobbertin, Bosselaers and Preneel, 1996), written for size.
 * Timing: no branch or index depends on the data.
 * @primitive RIPEMD-160
 */
import { compactBlockHash, words as X } from './block-hash-compact.js';
import { initialSha1 } from './md4-family.js';
import { SHA1_STATE_SIZE } from './merkle-damgard.js';

/** Takes one round's order of the message words to the next round's. */
const RHO = [7, 4, 13, 1, 10, 6, 15, 3, 12, 0, 9, 5, 2, 14, 11, 8];

/** By round, then by message word. */
const ROTATIONS = [
  11, 14, 15, 12, 5, 8, 7, 9, 11, 13, 14, 15, 6, 7, 9, 8,
  12, 13, 11, 15, 6, 9, 9, 7, 12, 15, 11, 13, 7, 8, 7, 7,
  13, 15, 14, 11, 7, 7, 6, 8, 13, 14, 13, 12, 5, 5, 6, 9,
  14, 11, 12, 14, 8, 6, 5, 5, 15, 12, 15, 14, 9, 9, 8, 6,
  15, 12, 13, 13, 9, 5, 8, 6, 14, 11, 12, 11, 8, 6, 5, 5,
];

/** 80 steps of the left line, then 80 of the right. Each is 32 times its message word, plus its rotation. */
const STEPS = /* @__PURE__ */ new Uint16Array(160);

function makeSteps(): void {
  for (let i = 0; i < 160; i++) {
    const round = (i >> 4) % 5;
    const word = round ? RHO[STEPS[i - 16] >> 5] : i < 80 ? i : (9 * i + 5) & 15;
    STEPS[i] = 32 * word + ROTATIONS[16 * round + word];
  }
}

/**
 * The left line has small letters, and the right one capitals. They share a loop, so that a processor runs them side
 * by side. The block is read from the constant `X`, which takes V8 fewer checks than a parameter.
 */
function compress(chain: number[]): void {
  if (!STEPS[0]) makeSteps();
  // V8 runs the loop at half the speed unless it can see that these are integers.
  let a = chain[0] | 0, b = chain[1] | 0, c = chain[2] | 0, d = chain[3] | 0, e = chain[4] | 0;
  let A = a, B = b, C = c, D = d, E = e;
  for (let t = 0; t < 80; t++) {
    let f, F;
    if (t < 16) {
      f = b ^ c ^ d;
      F = ((B ^ (C | ~D)) + 0x50a28be6) | 0;
    } else if (t < 32) {
      f = ((d ^ (b & (c ^ d))) + 0x5a827999) | 0;
      F = ((C ^ (D & (B ^ C))) + 0x5c4dd124) | 0;
    } else if (t < 48) {
      f = (((b | ~c) ^ d) + 0x6ed9eba1) | 0;
      F = (((B | ~C) ^ D) + 0x6d703ef3) | 0;
    } else if (t < 64) {
      f = ((c ^ (d & (b ^ c))) + (0x8f1bbcdc | 0)) | 0;
      F = ((D ^ (B & (C ^ D))) + 0x7a6d76e9) | 0;
    } else {
      f = ((b ^ (c | ~d)) + (0xa953fd4e | 0)) | 0;
      F = B ^ C ^ D;
    }
    // Shifts count modulo 32, so a step serves as its own rotation.
    let step = STEPS[t];
    f = (a + X[step >> 5] + f) | 0;
    a = e;
    e = d;
    d = (c << 10) | (c >>> 22);
    c = b;
    b = (((f << step) | (f >>> (32 - step))) + a) | 0;

    step = STEPS[t + 80];
    F = (A + X[step >> 5] + F) | 0;
    A = E;
    E = D;
    D = (C << 10) | (C >>> 22);
    C = B;
    B = (((F << step) | (F >>> (32 - step))) + A) | 0;
  }
  const first = chain[0];
  chain[0] = (chain[1] + c + D) | 0;
  chain[1] = (chain[2] + d + E) | 0;
  chain[2] = (chain[3] + e + A) | 0;
  chain[3] = (chain[4] + a + B) | 0;
  chain[4] = (first + b + C) | 0;
}

export const compactRipemd160 = /* @__PURE__ */ compactBlockHash(20, 64, SHA1_STATE_SIZE, true, initialSha1, compress);
