/**
 * AES (FIPS 197), written for size. A word is a column, with row 0 in its high byte.
 * Timing: no branch depends on a secret, but secrets index the S-box, a table of 256 bytes. With `HAS_GCM_TABLES` they
 * index one of 4 KiB too.
 * @primitive AES
 */
import { dataView, wipe } from '../../base/bytes.js';
import { HAS_GCM_TABLES } from '../../features.js';
import { invertSbox, makeAesSbox, xtime } from './aes-sbox.js';
import type { BlockCipher, Schedule } from './block-cipher.js';
import { bigWordAt, putBigWord, xorWords } from './words.js';

let sbox: Uint8Array | undefined;
let inverseSbox: Uint8Array | undefined;
/**
 * For each row, the column that SubBytes and MixColumns make from a byte in it. It is filled on first use. As a
 * constant it has a known length, which lets V8 drop the bounds checks.
 */
const T = /* @__PURE__ */ new Int32Array(1024);

/** SubBytes and ShiftRows for one column, which takes a row from each of four. */
function substitute(box: Uint8Array, a: number, b: number, c: number, d: number): number {
  return (box[a >>> 24] << 24) | (box[(b >> 16) & 255] << 16) | (box[(c >> 8) & 255] << 8) | box[d & 255];
}

function rotateRows(column: number, bits: number): number {
  return (column << bits) | (column >>> -bits);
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
  for (let i = 0, word = 0, roundConstant = 1 << 24; i < key.length + 28; i++) {
    const phase = i % keyWords;
    if (i < keyWords) word = bigWordAt(key, 4 * i);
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

/** Section 5.1, from four columns into `output`. */
function encryptColumns(schedule: Schedule, a: number, b: number, c: number, d: number, output: number[]): void {
  const box = sbox as Uint8Array;
  const last = schedule.length - 4;
  let at = 0;
  let e = a ^ schedule[at++];
  let f = b ^ schedule[at++];
  let g = c ^ schedule[at++];
  let h = d ^ schedule[at++];
  if (HAS_GCM_TABLES) {
    // The callback also keeps this function from being inlined in a loop, where V8 would run out of registers.
    if (!T[0]) T.set(T.map((_, i) => mixColumn(box[i & 255] << (8 * (i >> 8)))));
    while (at < last) {
      const x = T[768 + (e >>> 24)] ^ T[512 + ((f >> 16) & 255)] ^ T[256 + ((g >> 8) & 255)] ^ T[h & 255];
      const y = T[768 + (f >>> 24)] ^ T[512 + ((g >> 16) & 255)] ^ T[256 + ((h >> 8) & 255)] ^ T[e & 255];
      const z = T[768 + (g >>> 24)] ^ T[512 + ((h >> 16) & 255)] ^ T[256 + ((e >> 8) & 255)] ^ T[f & 255];
      h = T[768 + (h >>> 24)] ^ T[512 + ((e >> 16) & 255)] ^ T[256 + ((f >> 8) & 255)] ^ T[g & 255];
      e = x ^ schedule[at++];
      f = y ^ schedule[at++];
      g = z ^ schedule[at++];
      h ^= schedule[at++];
    }
  } else {
    while (at < last) {
      const x = mixColumn(substitute(box, e, f, g, h)) ^ schedule[at++];
      const y = mixColumn(substitute(box, f, g, h, e)) ^ schedule[at++];
      const z = mixColumn(substitute(box, g, h, e, f)) ^ schedule[at++];
      h = mixColumn(substitute(box, h, e, f, g)) ^ schedule[at++];
      e = x;
      f = y;
      g = z;
    }
  }
  output[0] = substitute(box, e, f, g, h) ^ schedule[at++];
  output[1] = substitute(box, f, g, h, e) ^ schedule[at++];
  output[2] = substitute(box, g, h, e, f) ^ schedule[at++];
  output[3] = substitute(box, h, e, f, g) ^ schedule[at];
}

function encryptBlock(schedule: Schedule, block: Uint8Array): void {
  const columns = [0, 0, 0, 0];
  const column = (at: number): number => bigWordAt(block, at);
  encryptColumns(schedule, column(0), column(4), column(8), column(12), columns);
  for (let i = 0; i < 4; i++) putBigWord(block, 4 * i, columns[i]);
}

/** GCM's counter mode, which stays in words. The keystream starts `index` blocks after `first`. */
export function compactAesCtr32(key: Uint8Array, first: Uint8Array, index: number, data: Uint8Array): void {
  const schedule = expandKey(key);
  const a = bigWordAt(first, 0);
  const b = bigWordAt(first, 4);
  const c = bigWordAt(first, 8);
  const keystream = [0, 0, 0, 0];
  const view = dataView(data);
  for (let at = 0, counter = bigWordAt(first, 12) + index; at < data.length; at += 16) {
    encryptColumns(schedule, a, b, c, counter++ | 0, keystream);
    xorWords(view, at, keystream, false);
  }
  wipe(keystream);
  wipe(schedule);
}

/** Section 5.3. */
function decryptBlock(schedule: Schedule, block: Uint8Array): void {
  const box = (inverseSbox ||= invertSbox(sbox as Uint8Array));
  const last = schedule.length - 4;
  let columns = [0, 1, 2, 3].map((i) => bigWordAt(block, 4 * i) ^ schedule[last + i]);
  for (let at = last - 4; at >= 0; at -= 4) {
    columns = columns.map((column, i, all) => {
      const keyed = substitute(box, column, all[(i + 3) & 3], all[i ^ 2], all[(i + 1) & 3]) ^ schedule[at + i];
      return at ? unmixColumn(keyed) : keyed;
    });
  }
  columns.forEach((column, i) => putBigWord(block, 4 * i, column));
}

export const compactAes: BlockCipher = {
  $expandKey: expandKey,
  $encryptBlock: encryptBlock,
  $decryptBlock: decryptBlock,
};
