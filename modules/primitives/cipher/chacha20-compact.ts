/**
 * ChaCha20 (RFC 8439, section 2.4), written for size.
 * Timing: no branch or index depends on a secret.
 * @primitive ChaCha20
 */
import { wipe } from '../../base/bytes.js';
import { WANT } from '../../config.js';
import { SIGMA } from './chacha20-constants.js';
import { wordAt, xorKeystream } from './words.js';

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> -bits);
}

/** Section 2.1. */
function quarterRound(x: Int32Array, i: number, j: number, k: number, l: number): void {
  let a = (x[i] + x[j]) | 0;
  let d = rotateLeft(x[l] ^ a, 16);
  let c = (x[k] + d) | 0;
  const b = rotateLeft(x[j] ^ c, 12);
  x[i] = a = (a + b) | 0;
  x[l] = d = rotateLeft(d ^ a, 8);
  x[k] = c = (c + d) | 0;
  x[j] = rotateLeft(b ^ c, 7);
}

/** XORs `data` with the keystream from `index` blocks after `iv`, which is the counter and the nonce. */
export function compactChaCha20(key: Uint8Array, iv: Uint8Array, index: number, data: Uint8Array): void {
  const input = new Int32Array(16);
  const x = new Int32Array(16);
  for (let i = 0; i < 16; i++) input[i] = i < 4 ? SIGMA[i] : i < 12 ? wordAt(key, 4 * i - 16) : wordAt(iv, 4 * i - 48);
  let counter = (input[12] >>> 0) + index;
  xorKeystream(data, () => {
    // The variants with a 64-bit counter. The others are stopped before they get this far.
    if (WANT.ALG_STREAM_CIPHER) input[13] = wordAt(iv, 4) + Math.floor(counter / 2 ** 32);
    input[12] = counter++;
    x.set(input);
    for (let round = 0; round < 10; round++) {
      for (let i = 0; i < 4; i++) quarterRound(x, i, i + 4, i + 8, i + 12);
      for (let i = 0; i < 4; i++) quarterRound(x, i, (i + 1) % 4 + 4, (i ^ 2) + 8, (i + 3) % 4 + 12);
    }
    for (let i = 0; i < 16; i++) x[i] += input[i];
    return x;
  });
  wipe(input);
  wipe(x);
}
