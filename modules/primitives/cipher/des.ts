/**
 * DES and Triple DES (FIPS 46-3). Bits are numbered from 1, high bit first, as in the standard.
 * Timing: no branch depends on a secret, but secrets index the S-boxes, 256 bytes in all.
 * @primitive DES
 */
import { wipe } from '../../base/bytes.js';
import type { BlockCipher, Schedule } from './block-cipher.js';
import { tableOf } from './words.js';

/** S1 to S8, row by row, a digit an entry. */
const SBOXES =
  'e4d12fb83a6c59070f74e2d1a6cb953841e8d62bfc973a50fc8249175b3ea06d' +
  'f18e6b34972dc05a3d47f28ec01a69b50e7ba4d158c6932fd8a13f42b67c05e9' +
  'a09e63f51dc7b428d709346a285ecbf1d6498f30b12c5ae71ad069874fe3b52c' +
  '7de3069a1285bc4fd8b56f03472c1ae9a690cb7df13e52843f06a1d8945bc72e' +
  '2c417ab6853fd0e9eb2c47d150fa3986421bad78f9c5630eb8c71e2d6f09a453' +
  'c1af92680d34e75baf427c9561de0b389ef528c3704a1db6432c95fabe17608d' +
  '4b2ef08d3c975a61d0b7491ae35c2f8614bdc37eaf6805926bd814a7950fe23c' +
  'd2846fb1a93e50c71fd8a374c56b0e927b419ce206adf35821e74a8dfc90356b';
const P = [
  16, 7, 20, 21, 29, 12, 28, 17, 1, 15, 23, 26, 5, 18, 31, 10, 2, 8, 24, 14, 32, 27, 3, 9, 19, 13, 30, 6, 22, 11, 4, 25,
];
const PC1 = [
  57, 49, 41, 33, 25, 17, 9, 1, 58, 50, 42, 34, 26, 18, 10, 2, 59, 51, 43, 35, 27, 19, 11, 3, 60, 52, 44, 36, 63, 55,
  47, 39, 31, 23, 15, 7, 62, 54, 46, 38, 30, 22, 14, 6, 61, 53, 45, 37, 29, 21, 13, 5, 28, 20, 12, 4,
];
const PC2 = [
  14, 17, 11, 24, 1, 5, 3, 28, 15, 6, 21, 10, 23, 19, 12, 4, 26, 8, 16, 7, 27, 20, 13, 2, 41, 52, 31, 37, 47, 55, 30,
  40, 51, 45, 33, 48, 44, 49, 39, 56, 34, 53, 46, 42, 50, 36, 29, 32,
];
/** How far each round has rotated the halves of the key. */
const ROTATIONS = [1, 2, 4, 6, 8, 10, 12, 14, 15, 17, 19, 21, 23, 25, 27, 28];
const ROUNDS = 16;

let sboxes: Uint8Array | undefined;

/** Eight 6-bit groups a round, for 16 rounds or 48. The middle key's rounds are reversed, which makes it decrypt. */
function expandKey(key: Uint8Array): Schedule {
  const schedule = [];
  for (let part = 0; part < (key.length > 8 ? 3 : 1); part++) {
    const start = (8 * part) % key.length;
    for (let round = 0; round < ROUNDS; round++) {
      const rotation = ROTATIONS[part === 1 ? ROUNDS - 1 - round : round];
      for (let i = 0, group = 0; i < PC2.length; i++) {
        const bit = PC1[((PC2[i] - 1 + rotation) % 28) + (i < 24 ? 0 : 28)] - 1;
        group = (group << 1) | ((key[start + (bit >> 3)] >> (~bit & 7)) & 1);
        if (i % 6 === 5) schedule.push(group & 63);
      }
    }
  }
  return schedule;
}

function f(half: number, schedule: Schedule, round: number): number {
  const boxes = (sboxes ||= tableOf(SBOXES));
  let substituted = 0;
  for (let box = 0; box < 8; box++) {
    // E takes four bits and their two neighbours.
    const by = 4 * box + 5;
    const group = (((half << by) | (half >>> -by)) & 63) ^ schedule[8 * round + box];
    const entry = 64 * box + (group & 32) + ((group & 1) << 4) + ((group >> 1) & 15);
    substituted = (substituted << 4) | ((boxes[entry >> 1] >> (4 * (~entry & 1))) & 15);
  }
  let permuted = 0;
  for (const bit of P) permuted = (permuted << 1) | ((substituted >>> -bit) & 1);
  return permuted;
}

/** IP is a transposition: its bit `i`, from 0, comes from the byte `~i & 7`, and has this weight there. */
function columnOf(i: number): number {
  return 6 - 2 * ((i >> 3) & 3) + (i >> 5);
}

function transform(schedule: Schedule, block: Uint8Array, decrypting: boolean): void {
  const halves = [0, 0];
  for (let i = 0; i < 64; i++) halves[i >> 5] |= ((block[~i & 7] >> columnOf(i)) & 1) << ~i;
  const rounds = schedule.length / 8;
  for (let round = 0; round < rounds; round++) {
    halves[0] ^= f(halves[1], schedule, decrypting ? rounds - 1 - round : round);
    if ((round + 1) % ROUNDS) halves.reverse();
  }
  wipe(block);
  for (let i = 0; i < 64; i++) block[~i & 7] |= ((halves[i >> 5] >> ~i) & 1) << columnOf(i);
  wipe(halves);
}

export const des: BlockCipher = {
  $expandKey: expandKey,
  $encryptBlock: (schedule, block) => transform(schedule, block, false),
  $decryptBlock: (schedule, block) => transform(schedule, block, true),
};
