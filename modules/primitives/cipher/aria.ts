/**
 * ARIA (RFC 5794). The schedule holds the round keys' bytes.
 * Timing: no branch depends on a secret, but secrets index four S-boxes of 256 bytes.
 * @primitive ARIA
 */
import { newBytes, range, wipe } from '../../base/bytes.js';
import { invertSbox, makeAesSbox } from './aes-sbox.js';
import { BLOCK_LENGTH, type BlockCipher, type Schedule } from './block-cipher.js';
import { tableOf, xorInto } from './words.js';

const SB2 =
  'e24e54fc94c24acc620d6a463c4d8bd15efa64cbb497be2bbc772e03d31959c1' +
  '1d06416b55f09969ea9c18ae63dfe7bb007366fb964c85e43a0945aa0fee10eb' +
  '2d7ff429accfad918d78c895f92fcecd087a88385c832a2847dbb8c793a41253' +
  'ff870e3136215848018e377432cae9b1b7ab0cd7c4564226079860d9b6b91140' +
  'ec208cbda0c984044923f14f501f13dcd8c09e57e3c37b653b028f3ee82592e5' +
  '15ddfd17a9bfd49a7ec53967fe769d43a7e1d0f568f21b347005a38ad57986a8' +
  '30c6514b1ea627f635d26e2416825fdae675a2ef2cb21c9f5d6f800a72449b6c' +
  '900b5b337d5a52f361a1f7b0d63f7c6ded14e0a53d22b3f889de711aafbab581';

/** C1, C2 and C3 of section 2.2. */
const KEY_CONSTANTS =
  '517cc1b727220a94fe13abe8fa9a6ee06db14acc9e21c820ff28b1d5ef5de2b0db92371d2126e9700324977504e8c90e';
/** How far right each group of four round keys rotates its second term. */
const KEY_ROTATIONS = [19, 31, 128 - 61, 128 - 31, 128 - 19];
/** The terms of y0, y4, y8 and y12 (section 2.4.3). Those of y(4n + i) are those of y(4n), each index XORed with i. */
const DIFFUSION = [
  [3, 4, 6, 8, 9, 13, 14],
  [0, 2, 5, 8, 11, 14, 15],
  [0, 1, 4, 7, 10, 13, 15],
  [1, 2, 6, 7, 9, 11, 12],
];

let sboxes: Uint8Array[] | undefined;

function makeSboxes(): Uint8Array[] {
  const forward = [makeAesSbox(), tableOf(SB2)];
  return forward.concat(forward.map(invertSbox));
}

/** SL1 in the rounds 0, 2, 4 and so on, and its inverse SL2 in the others. */
function substitute(block: Uint8Array, round: number): void {
  const boxes = (sboxes ||= makeSboxes());
  for (let i = 0; i < BLOCK_LENGTH; i++) block[i] = boxes[(i + 2 * round) & 3][block[i]];
}

/** The layer A, which is its own inverse. */
function diffuse(block: Uint8Array): void {
  const mixed = newBytes(BLOCK_LENGTH);
  for (let i = 0; i < BLOCK_LENGTH; i++) for (const term of DIFFUSION[i >> 2]) mixed[i] ^= block[term ^ (i & 3)];
  block.set(mixed);
  wipe(mixed);
}

function addRoundKey(block: Uint8Array, keys: ArrayLike<number>, round: number): void {
  for (let i = 0; i < BLOCK_LENGTH; i++) block[i] ^= keys[BLOCK_LENGTH * round + i];
}

/** Section 2.2. */
function expandKey(key: Uint8Array): Schedule {
  const constants = tableOf(KEY_CONSTANTS);
  const W = [0, 1, 2, 3].map(() => newBytes(BLOCK_LENGTH));
  W[0].set(range(key, 0, BLOCK_LENGTH));
  for (let i = 0; i < 3; i++) {
    const next = W[i + 1];
    next.set(W[i]);
    addRoundKey(next, constants, (key.length / 8 - 2 + i) % 3);
    substitute(next, i);
    diffuse(next);
    if (i) xorInto(next, W[i - 1]);
    else xorInto(range(next, 0, key.length - BLOCK_LENGTH), range(key, BLOCK_LENGTH));
  }
  const schedule = [];
  for (let round = 0; round <= key.length / 4 + 8; round++) {
    const rotated = W[(round + 1) & 3];
    const by = KEY_ROTATIONS[round >> 2];
    for (let i = 0; i < BLOCK_LENGTH; i++) {
      const from = i - (by >> 3);
      schedule.push((W[round & 3][i] ^ (((rotated[(from - 1) & 15] << 8) | rotated[from & 15]) >> (by & 7))) & 255);
    }
  }
  W.forEach(wipe);
  return schedule;
}

function encryptBlock(schedule: Schedule, block: Uint8Array): void {
  const rounds = schedule.length / BLOCK_LENGTH - 1;
  for (let round = 0; round < rounds; round++) {
    if (round) diffuse(block);
    addRoundKey(block, schedule, round);
    substitute(block, round);
  }
  addRoundKey(block, schedule, rounds);
}

/** Undoes each step in turn, so it needs no schedule of its own. */
function decryptBlock(schedule: Schedule, block: Uint8Array): void {
  const rounds = schedule.length / BLOCK_LENGTH - 1;
  addRoundKey(block, schedule, rounds);
  for (let round = rounds; round--; ) {
    substitute(block, round + 1);
    addRoundKey(block, schedule, round);
    if (round) diffuse(block);
  }
}

export const aria: BlockCipher = { $expandKey: expandKey, $encryptBlock: encryptBlock, $decryptBlock: decryptBlock };
