/**
 * ChaCha20 (RFC 8439, section 2.4), written for size.
 * Timing: no branch or index depends on a secret.
 * @primitive ChaCha20
 */
import { dataView, newBytes, wipe } from '../../base/bytes.js';
import { CHACHA20_BLOCK_LENGTH, HAS_LONG_COUNTER, SIGMA } from './chacha20-constants.js';
import { putWord, wordAt, xorWords } from './words.js';

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> -bits);
}

/**
 * The block function (section 2.3). The rows a, b, c and d stay in variables, which is twice as fast as an array.
 * Every round works on columns. The swaps turn the diagonals into columns, and a round later turn them back.
 */
function makeBlock(input: Int32Array, output: Int32Array): void {
  let a0 = input[0], a1 = input[1], a2 = input[2], a3 = input[3];
  let b0 = input[4], b1 = input[5], b2 = input[6], b3 = input[7];
  let c0 = input[8], c1 = input[9], c2 = input[10], c3 = input[11];
  let d0 = input[12], d1 = input[13], d2 = input[14], d3 = input[15];
  for (let round = 0, swap; round < 20; round++) {
    d0 = rotateLeft(d0 ^ (a0 = (a0 + b0) | 0), 16);
    b0 = rotateLeft(b0 ^ (c0 = (c0 + d0) | 0), 12);
    d0 = rotateLeft(d0 ^ (a0 = (a0 + b0) | 0), 8);
    b0 = rotateLeft(b0 ^ (c0 = (c0 + d0) | 0), 7);

    d1 = rotateLeft(d1 ^ (a1 = (a1 + b1) | 0), 16);
    b1 = rotateLeft(b1 ^ (c1 = (c1 + d1) | 0), 12);
    d1 = rotateLeft(d1 ^ (a1 = (a1 + b1) | 0), 8);
    b1 = rotateLeft(b1 ^ (c1 = (c1 + d1) | 0), 7);

    d2 = rotateLeft(d2 ^ (a2 = (a2 + b2) | 0), 16);
    b2 = rotateLeft(b2 ^ (c2 = (c2 + d2) | 0), 12);
    d2 = rotateLeft(d2 ^ (a2 = (a2 + b2) | 0), 8);
    b2 = rotateLeft(b2 ^ (c2 = (c2 + d2) | 0), 7);

    d3 = rotateLeft(d3 ^ (a3 = (a3 + b3) | 0), 16);
    b3 = rotateLeft(b3 ^ (c3 = (c3 + d3) | 0), 12);
    d3 = rotateLeft(d3 ^ (a3 = (a3 + b3) | 0), 8);
    b3 = rotateLeft(b3 ^ (c3 = (c3 + d3) | 0), 7);

    swap = a1; a1 = a3; a3 = swap;
    swap = b0; b0 = b1; b1 = swap;
    swap = b2; b2 = b3; b3 = swap;
    swap = c0; c0 = c2; c2 = swap;
    swap = d0; d0 = d3; d3 = swap;
    swap = d1; d1 = d2; d2 = swap;
  }
  output[0] = a0; output[1] = a1; output[2] = a2; output[3] = a3;
  output[4] = b0; output[5] = b1; output[6] = b2; output[7] = b3;
  output[8] = c0; output[9] = c1; output[10] = c2; output[11] = c3;
  output[12] = d0; output[13] = d1; output[14] = d2; output[15] = d3;
  for (let i = 0; i < 16; i++) output[i] += input[i];
}

/** XORs `data` with the keystream from `index` blocks after `iv`, which is the counter and the nonce. */
export function compactChaCha20(key: Uint8Array, iv: Uint8Array, index: number, data: Uint8Array): void {
  const input = new Int32Array(16);
  const block = new Int32Array(16);
  for (let i = 0; i < 16; i++) input[i] = i < 4 ? SIGMA[i] : i < 12 ? wordAt(key, 4 * i - 16) : wordAt(iv, 4 * i - 48);
  const view = dataView(data);
  for (let at = 0, counter = (input[12] >>> 0) + index; at < data.length; at += CHACHA20_BLOCK_LENGTH) {
    if (HAS_LONG_COUNTER) input[13] = wordAt(iv, 4) + Math.floor(counter / 2 ** 32);
    input[12] = counter++;
    makeBlock(input, block);
    xorWords(view, at, block, true);
  }
  wipe(input);
  wipe(block);
}

/** HChaCha20, into `output` from `at` on: the first and last rows of a block, less the input that was added to them. */
export function compactHChaCha20(key: Uint8Array, input: Uint8Array, output: Uint8Array, at: number): void {
  const block = newBytes(CHACHA20_BLOCK_LENGTH);
  compactChaCha20(key, input, 0, block);
  for (let i = 0; i < 16; i += 4) {
    putWord(output, at + i, wordAt(block, i) - SIGMA[i / 4]);
    putWord(output, at + 16 + i, wordAt(block, 48 + i) - wordAt(input, i));
  }
  wipe(block);
}
