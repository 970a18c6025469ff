/**
 * SHA-256's compression function (FIPS 180-4, section 6.2.2), written for size.
 * Timing: no branch or index depends on the data.
 * @primitive SHA-256
 */
import { wipe } from '../../base/bytes.js';

/** The first 32 bits of the fractions of the first primes' square or cube roots (sections 4.2.2 and 5.3.3). */
export function primeRoots(count: number, degree: number): number[] {
  const roots = [];
  for (let candidate = 2; roots.length < count; candidate++) {
    let divisor = 2;
    while (candidate % divisor) divisor++;
    if (divisor === candidate) roots.push((candidate ** (1 / degree) * 2 ** 32) | 0);
  }
  return roots;
}

let roundConstants: number[] | undefined;

function rotateRight(word: number, by: number): number {
  return (word >>> by) | (word << -by);
}

export function compressSha256(chain: DataView, blocks: DataView, offset: number): void {
  const K = (roundConstants ||= primeRoots(64, 3));
  const W: number[] = [];
  let [a, b, c, d, e, f, g, h] = [0, 4, 8, 12, 16, 20, 24, 28].map((at) => chain.getInt32(at));
  for (let t = 0; t < 64; t++) {
    if (t < 16) W[t] = blocks.getInt32(offset + 4 * t);
    else {
      const x = W[t - 15];
      const y = W[t - 2];
      const sigma0 = rotateRight(x, 7) ^ rotateRight(x, 18) ^ (x >>> 3);
      const sigma1 = rotateRight(y, 17) ^ rotateRight(y, 19) ^ (y >>> 10);
      W[t] = (sigma1 + W[t - 7] + sigma0 + W[t - 16]) | 0;
    }
    const T1 = h + (rotateRight(e, 6) ^ rotateRight(e, 11) ^ rotateRight(e, 25)) + (g ^ (e & (f ^ g))) + K[t] + W[t];
    const T2 = (rotateRight(a, 2) ^ rotateRight(a, 13) ^ rotateRight(a, 22)) + ((a & b) ^ (c & (a ^ b)));
    h = g;
    g = f;
    f = e;
    e = (d + T1) | 0;
    d = c;
    c = b;
    b = a;
    a = (T1 + T2) | 0;
  }
  [a, b, c, d, e, f, g, h].forEach((word, i) => chain.setInt32(4 * i, chain.getInt32(4 * i) + word));
  wipe(W);
}
