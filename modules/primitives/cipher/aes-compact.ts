/**
 * AES (FIPS 197), written for size. A word is a column, with row 0 in its low byte.
 * Timing: no branch depends on a secret, but secrets index the S-box, a table of 256 bytes. There is no other table.
 * @primitive AES
 */
import { invertSbox, makeAesSbox, xtime } from './aes-sbox.js';
import type { BlockCipher, Schedule } from './block-cipher.js';
import { putWord, wordAt } from './words.js';

let sbox: Uint8Array | undefined;
let inverseSbox: Uint8Array | undefined;

/** SubBytes and ShiftRows for one column, which takes a row from each of four. */
function substitute(box: Uint8Array, a: number, b: number, c: number, d: number): number {
  return box[a & 255] | (box[(b >> 8) & 255] << 8) | (box[(c >> 16) & 255] << 16) | (box[d >>> 24] << 24);
}

function rotateRows(column: number, bits: number): number {
  return (column >>> bits) | (column << -bits);
}

/** Section 5.1.3. */
function mixColumn(column: number): number {
  const next = rotateRows(column, 8);
  const pairs = column ^ next;
  return xtime(pairs) ^ next ^ rotateRows(pairs, 16);
}

/** Section 5.3.3. The inverse polynomial is MixColumns' own times 4x^2 + 5. */
function unmixColumn(column: number): number {
  return mixColumn(column ^ xtime(xtime(column ^ rotateRows(column, 16))));
}

/** Section 5.2. */
function expandKey(key: Uint8Array): Schedule {
  const box = (sbox ||= makeAesSbox());
  const keyWords = key.length / 4;
  const schedule: number[] = [];
  for (let i = 0, word = 0, roundConstant = 1; i < key.length + 28; i++) {
    const phase = i % keyWords;
    if (i < keyWords) word = wordAt(key, 4 * i);
    else {
      if (!phase || (keyWords > 6 && phase === 4)) word = substitute(box, word, word, word, word);
      if (!phase) {
        word = rotateRows(word, 8) ^ roundConstant;
        roundConstant = xtime(roundConstant);
      }
      word ^= schedule[i - keyWords];
    }
    schedule[i] = word;
  }
  return schedule;
}

/** Section 5.1. */
function encryptBlock(schedule: Schedule, block: Uint8Array): void {
  const box = sbox as Uint8Array;
  let a = wordAt(block, 0) ^ schedule[0];
  let b = wordAt(block, 4) ^ schedule[1];
  let c = wordAt(block, 8) ^ schedule[2];
  let d = wordAt(block, 12) ^ schedule[3];
  for (let at = 4; at < schedule.length; ) {
    const mixes = at < schedule.length - 4;
    const e = substitute(box, a, b, c, d);
    const f = substitute(box, b, c, d, a);
    const g = substitute(box, c, d, a, b);
    const h = substitute(box, d, a, b, c);
    a = (mixes ? mixColumn(e) : e) ^ schedule[at++];
    b = (mixes ? mixColumn(f) : f) ^ schedule[at++];
    c = (mixes ? mixColumn(g) : g) ^ schedule[at++];
    d = (mixes ? mixColumn(h) : h) ^ schedule[at++];
  }
  putWord(block, 0, a);
  putWord(block, 4, b);
  putWord(block, 8, c);
  putWord(block, 12, d);
}

/** Section 5.3. */
function decryptBlock(schedule: Schedule, block: Uint8Array): void {
  const box = (inverseSbox ||= invertSbox(sbox as Uint8Array));
  const last = schedule.length - 4;
  let columns = [0, 1, 2, 3].map((i) => wordAt(block, 4 * i) ^ schedule[last + i]);
  for (let at = last - 4; at >= 0; at -= 4) {
    columns = columns.map((column, i, all) => {
      const keyed = substitute(box, column, all[(i + 3) & 3], all[i ^ 2], all[(i + 1) & 3]) ^ schedule[at + i];
      return at ? unmixColumn(keyed) : keyed;
    });
  }
  columns.forEach((column, i) => putWord(block, 4 * i, column));
}

export const compactAes: BlockCipher = {
  $expandKey: expandKey,
  $encryptBlock: encryptBlock,
  $decryptBlock: decryptBlock,
};
