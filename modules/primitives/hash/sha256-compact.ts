/**
 * SHA-256 and its shorter forms (FIPS 180-4, sections 6.2 and 6.3; SP 800-208), written for size.
 * Timing: no branch or index depends on the data.
 * @primitive SHA-256
 */
import { compactBlockHash, type Words } from './block-hash-compact.js';
import type { Hash } from './hash.js';
import { SHA256_STATE_SIZE } from './merkle-damgard.js';
import { firstPrimes } from './primes.js';

/**
 * The first 32 bits of the fractions of the first primes' roots. Engines round `**` differently, by a unit or two in
 * the last place. It would take over a thousand such units to change any of these words, as the tests show.
 */
function rootFractions(count: number, degree: number): number[] {
  return firstPrimes(count).map((prime) => (prime ** (1 / degree) * 2 ** 32) | 0);
}

let squareRoots: number[] | undefined;
let cubeRoots: number[] | undefined;

/** A rotation is written out as two shifts, since a call for each would halve the speed on an interpreter. */
function compress(chain: number[], W: Words): void {
  const K = (cubeRoots ||= rootFractions(64, 3));
  // Destructuring would hide from V8 that these are integers, and halve the speed.
  let a = chain[0];
  let b = chain[1];
  let c = chain[2];
  let d = chain[3];
  let e = chain[4];
  let f = chain[5];
  let g = chain[6];
  let h = chain[7];
  for (let t = 0; t < 64; t++) {
    if (t > 15) {
      const x = W[t - 15];
      const y = W[t - 2];
      const sigma0 = ((x >>> 7) | (x << 25)) ^ ((x >>> 18) | (x << 14)) ^ (x >>> 3);
      const sigma1 = ((y >>> 17) | (y << 15)) ^ ((y >>> 19) | (y << 13)) ^ (y >>> 10);
      W[t] = (sigma0 + sigma1 + W[t - 7] + W[t - 16]) | 0;
    }
    const Sigma1 = ((e >>> 6) | (e << 26)) ^ ((e >>> 11) | (e << 21)) ^ ((e >>> 25) | (e << 7));
    const T1 = Sigma1 + h + (g ^ (e & (f ^ g))) + K[t] + W[t];
    h = g;
    g = f;
    f = e;
    e = (d + T1) | 0;
    d = c;
    c = b;
    b = a;
    const Sigma0 = ((a >>> 2) | (a << 30)) ^ ((a >>> 13) | (a << 19)) ^ ((a >>> 22) | (a << 10));
    a = (Sigma0 + T1 + ((b & c) ^ (d & (b ^ c)))) | 0;
  }
  [a, b, c, d, e, f, g, h].forEach((word, i) => (chain[i] = (chain[i] + word) | 0));
}

const initialSha256 = (): number[] => (squareRoots ||= rootFractions(8, 2)).slice();

const initialSha224 = (): number[] =>
  [0xc1059ed8, 0x367cd507, 0x3070dd17, 0xf70e5939, 0xffc00b31, 0x68581511, 0x64f98fa7, 0xbefa4fa4].map(
    (word) => word | 0,
  );

function variant(digestLength: number, initialChain: () => number[]): Hash {
  return compactBlockHash(digestLength, 64, SHA256_STATE_SIZE, false, initialChain, compress);
}

export const compactSha224 = /* @__PURE__ */ variant(28, initialSha224);
export const compactSha256 = /* @__PURE__ */ variant(32, initialSha256);
export const compactSha256_192 = /* @__PURE__ */ variant(24, initialSha256);
