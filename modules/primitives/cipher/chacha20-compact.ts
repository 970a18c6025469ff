/**
 * ChaCha20 (RFC 8439, section 2.4), written for size.
 * Timing: no branch or index depends on a secret.
 * @primitive ChaCha20
 */
import { wipe } from '../../base/bytes.js';
import { WANT } from '../../config.js';
import { SIGMA } from './chacha20-constants.js';
import { wordAt } from './words.js';

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> -bits);
}

/** XORs `data` with the keystream from `index` blocks after `iv`, which is the counter and the nonce. */
export function compactChaCha20(key: Uint8Array, iv: Uint8Array, index: number, data: Uint8Array): void {
  const input = new Int32Array(16);
  const x = new Int32Array(16);
  for (let i = 0; i < 16; i++) input[i] = i < 4 ? SIGMA[i] : i < 12 ? wordAt(key, 4 * i - 16) : wordAt(iv, 4 * i - 48);
  for (let at = 0, counter = (input[12] >>> 0) + index; at < data.length; counter++) {
    input[12] = counter;
    // The variants with a 64-bit counter. The others are stopped before they get this far.
    if (WANT.ALG_STREAM_CIPHER) input[13] = wordAt(iv, 4) + Math.floor(counter / 2 ** 32);
    x.set(input);
    for (let quarter = 0; quarter < 80; quarter++) {
      // Four columns, then four diagonals.
      const slant = (quarter >> 2) & 1;
      const i = quarter & 3;
      const j = 4 + ((i + slant) & 3);
      const k = 8 + ((i + 2 * slant) & 3);
      const l = 12 + ((i - slant) & 3);
      let a = x[i];
      let b = x[j];
      let c = x[k];
      let d = x[l];
      d = rotateLeft(d ^ (a = (a + b) | 0), 16);
      b = rotateLeft(b ^ (c = (c + d) | 0), 12);
      x[l] = d = rotateLeft(d ^ (x[i] = a + b), 8);
      x[j] = rotateLeft(b ^ (x[k] = c + d), 7);
    }
    for (let i = 0; i < 64 && at < data.length; i++) data[at++] ^= (x[i >> 2] + input[i >> 2]) >> (8 * i);
  }
  wipe(input);
  wipe(x);
}
