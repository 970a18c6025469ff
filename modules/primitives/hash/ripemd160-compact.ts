/**
 * RIPEMD-160 (Dobbertin, Bosselaers and Preneel, 1996), written for size.
 * Timing: no branch or index depends on the data.
 * @primitive RIPEMD-160
 */
import { wipe } from '../../base/bytes.js';
import { compactBlockHash } from './block-hash-compact.js';
import { initialSha1, rotateLeft } from './md4-family.js';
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

const LEFT_CONSTANTS = [0, 0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xa953fd4e];
const RIGHT_CONSTANTS = [0x50a28be6, 0x5c4dd124, 0x6d703ef3, 0x7a6d76e9, 0];

/** The order of the message words in the current round. */
const order = /* @__PURE__ */ new Uint8Array(16);

/** Runs one of the two parallel lines, and returns its five words. */
function runLine(chain: number[], X: number[], isRight: boolean): number[] {
  // Destructuring would hide from V8 that these are integers, and halve the speed.
  let a = chain[0];
  let b = chain[1];
  let c = chain[2];
  let d = chain[3];
  let e = chain[4];
  for (let i = 0; i < 16; i++) order[i] = isRight ? (9 * i + 5) & 15 : i;
  for (let round = 0; round < 5; round++) {
    const K = (isRight ? RIGHT_CONSTANTS : LEFT_CONSTANTS)[round] | 0;
    const mixer = isRight ? 4 - round : round;
    for (let i = 0; i < 16; i++) {
      const word = order[i];
      order[i] = RHO[word];
      let mixed;
      if (mixer === 0) mixed = b ^ c ^ d;
      else if (mixer === 1) mixed = d ^ (b & (c ^ d));
      else if (mixer === 2) mixed = (b | ~c) ^ d;
      else if (mixer === 3) mixed = c ^ (d & (b ^ c));
      else mixed = b ^ (c | ~d);
      const T = (rotateLeft((a + mixed + X[word] + K) | 0, ROTATIONS[16 * round + word]) + e) | 0;
      a = e;
      e = d;
      d = (c << 10) | (c >>> 22);
      c = b;
      b = T;
    }
  }
  return [a, b, c, d, e];
}

function compress(chain: number[], X: number[]): void {
  const left = runLine(chain, X, false);
  const right = runLine(chain, X, true);
  const first = chain[0];
  for (let i = 0; i < 5; i++) chain[i] = ((i < 4 ? chain[i + 1] : first) + left[(i + 2) % 5] + right[(i + 3) % 5]) | 0;
  wipe(left);
  wipe(right);
}

export const compactRipemd160 = /* @__PURE__ */ compactBlockHash(20, 64, SHA1_STATE_SIZE, true, initialSha1, compress);
