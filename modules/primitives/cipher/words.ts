/** Bytes, words and tables for the ciphers. */
import { newBytes } from '../../base/bytes.js';

/** Little-endian, as is `putWord`. Bytes past the end count as zeros. */
export function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

export function putWord(bytes: Uint8Array, at: number, word: number): void {
  bytes[at] = word;
  bytes[at + 1] = word >> 8;
  bytes[at + 2] = word >> 16;
  bytes[at + 3] = word >> 24;
}

/** Big-endian. Bytes past the end count as zeros. */
export function bigWordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

export function putBigWord(bytes: Uint8Array, at: number, word: number): void {
  for (let i = 0; i < 4; i++) bytes[at + i] = word >> (24 - 8 * i);
}

/** XORs a block of keystream into the view from `start` on, as far as the view goes. */
export function xorWords(view: DataView, start: number, words: ArrayLike<number>, littleEndian: boolean): void {
  const length = view.byteLength;
  for (let i = 0, at = start; i < words.length; i++, at += 4) {
    if (at + 4 <= length) view.setInt32(at, view.getInt32(at, littleEndian) ^ words[i], littleEndian);
    else {
      // Shifts count modulo 32, so a byte's index gives its place in the word.
      for (let byte = at; byte < length; byte++) {
        view.setInt8(byte, view.getInt8(byte) ^ (words[i] >> (8 * (littleEndian ? byte : ~byte))));
      }
    }
  }
}

/** XORs the start of `mask` into all of `target`. */
export function xorInto(target: Uint8Array, mask: Uint8Array): void {
  for (let i = 0; i < target.length; i++) target[i] ^= mask[i];
}

/** A table's bytes from its hexadecimal digits. */
export function tableOf(digits: string): Uint8Array {
  const table = newBytes(digits.length / 2);
  for (let i = 0; i < table.length; i++) table[i] = parseInt(digits.slice(2 * i, 2 * i + 2), 16);
  return table;
}
