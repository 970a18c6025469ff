/**
 * ML-DSA verification (FIPS 204), written for size. Coefficients are numbers in [0, q), so products stay below 2^46.
 * Timing: it handles no secret, and takes no precautions.
 * @primitive ML-DSA verification
 */
import { equalBytes, newBytes, range } from '../../base/bytes.js';
import { shake128, shake256 } from '../hash/sha3.js';
import { absorb, KECCAK_STATE_SIZE, squeeze, startSponge, xof, type Sponge } from '../hash/sponge.js';

const Q = 8380417;
const N = 256;
/** A primitive 512th root of unity. */
const ZETA = 1753;
const N_INVERSE = 8347681;
/** The low bits that a public key drops, and those that it keeps. */
const D = 13;
const T1_BITS = 10;
const SEED_SIZE = 32;

/** Table 1: l, τ, β, ω, the bits of a coefficient of z and of w₁, and (q - 1) / 2γ₂. */
const PARAMETERS = [
  [4, 39, 78, 80, 18, 6, 44],
  [5, 49, 196, 55, 20, 4, 16],
  [7, 60, 120, 75, 20, 4, 16],
];

type Polynomial = Int32Array;

/** Appendix B: the powers of ζ, by their exponents with the bits reversed. */
const ZETAS = /* @__PURE__ */ new Int32Array(N);

/** Exact while |x| < 2^50, and much quicker than `%`. */
function reduce(x: number): number {
  return x - Math.floor(x / Q) * Q;
}

function makeZetas(): void {
  for (let i = 0, power = 1; i < N; i++, power = reduce(power * ZETA)) {
    let reversed = 0;
    for (let bit = 0; bit < 8; bit++) reversed = 2 * reversed + ((i >> bit) & 1);
    ZETAS[reversed] = power;
  }
}

/** Algorithm 41, in place. */
function ntt(w: Polynomial): Polynomial {
  for (let length = N / 2, m = 1; length; length >>= 1) {
    for (let start = 0; start < N; start += 2 * length, m++) {
      for (let j = start; j < start + length; j++) {
        const t = ZETAS[m] * w[j + length];
        w[j + length] = reduce(w[j] - t);
        w[j] = reduce(w[j] + t);
      }
    }
  }
  return w;
}

/** Algorithm 42, in place, but for its last step: the result is N times too large. */
function unscaledInverseNtt(w: Polynomial): void {
  for (let length = 1, m = N - 1; length < N; length *= 2) {
    for (let start = 0; start < N; start += 2 * length, m--) {
      for (let j = start; j < start + length; j++) {
        const t = w[j];
        w[j] = reduce(t + w[j + length]);
        w[j + length] = reduce(ZETAS[m] * (w[j + length] - t));
      }
    }
  }
}

/** The little-endian number in at most 24 bits from bit `start` on. */
function field(bytes: Uint8Array, start: number, width: number): number {
  const at = start >> 3;
  const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  return (word >> (start & 7)) & ((1 << width) - 1);
}

/** The output of SHAKE for a seed, as a function that gives its next byte. */
function byteStream(sponge: Sponge, seed: Uint8Array): () => number {
  const state = newBytes(KECCAK_STATE_SIZE);
  let block: Uint8Array;
  let at = 0;
  startSponge(sponge, state);
  absorb(sponge, state, seed);
  return () => {
    at %= sponge.$rate;
    if (!at) block = squeeze(sponge, state, sponge.$rate);
    return block[at++];
  };
}

/** Algorithm 29. */
function sampleInBall(seed: Uint8Array, tau: number): Polynomial {
  const c = new Int32Array(N);
  const next = byteStream(shake256, seed);
  const signs = newBytes(8);
  for (let i = 0; i < 8; i++) signs[i] = next();
  for (let i = N - tau; i < N; ) {
    const j = next();
    if (j > i) continue;
    c[i] = c[j];
    c[j] = 1 - 2 * field(signs, i++ + tau - N, 1);
  }
  return c;
}

/** Algorithm 8, from μ on. The public key has the length that `bits` asks for. */
export function compactVerifyMlDsa(
  bits: number,
  publicKey: Uint8Array,
  mu: Uint8Array,
  signature: Uint8Array,
): boolean {
  const [l, tau, beta, omega, zBits, w1Bits, steps] = PARAMETERS[bits / 64 - 2];
  const k = bits / 32;
  const gamma1 = 1 << (zBits - 1);
  const gamma2 = (Q - 1) / steps / 2;
  const commitment = range(signature, 0, bits / 4);
  const hints = range(signature, bits / 4 + (l * N * zBits) / 8);
  if (hints.length !== omega + k) return false;
  if (!ZETAS[0]) makeZetas();

  const z: Polynomial[] = [];
  for (let column = 0; column < l; column++) {
    const entry = new Int32Array(N);
    for (let i = 0; i < N; i++) {
      entry[i] = gamma1 - field(signature, 2 * bits + (column * N + i) * zBits, zBits);
      if (Math.abs(entry[i]) >= gamma1 - beta) return false;
    }
    z.push(ntt(entry));
  }

  const c = ntt(sampleInBall(commitment, tau));
  const w1 = newBytes((k * N * w1Bits) / 8);
  const matrixSeed = newBytes(SEED_SIZE + 2);
  let hint = 0;
  let written = 0;
  matrixSeed.set(range(publicKey, 0, SEED_SIZE));
  for (let row = 0; row < k; row++) {
    // One row of A·z - c·t₁·2^d. The matrix is used as it is sampled (algorithms 30 and 32), and never stored.
    const w = new Int32Array(N);
    for (let i = 0; i < N; i++) w[i] = field(publicKey, 8 * SEED_SIZE + (row * N + i) * T1_BITS, T1_BITS) << D;
    ntt(w);
    for (let i = 0; i < N; i++) w[i] = reduce(-c[i] * w[i]);
    for (let column = 0; column < l; column++) {
      matrixSeed.set([column, row], SEED_SIZE);
      const next = byteStream(shake128, matrixSeed);
      for (let i = 0; i < N; ) {
        const a = next() | (next() << 8) | ((next() & 0x7f) << 16);
        if (a >= Q) continue;
        w[i] = reduce(w[i] + a * z[column][i]);
        i++;
      }
    }
    unscaledInverseNtt(w);

    // Algorithms 36, 40 and 28. Hints are taken in rising order, so one that is out of order is left over.
    const rowEnd = hints[omega + row];
    for (let i = 0; i < N; i++) {
      const r = reduce(w[i] * N_INVERSE);
      let high = Math.floor((r + gamma2 - 1) / (2 * gamma2));
      if (hint < rowEnd && hints[hint] === i) {
        high += r > 2 * gamma2 * high ? 1 : steps - 1;
        hint++;
      }
      high %= steps;
      for (let bit = 0; bit < w1Bits; bit++, written++) w1[written >> 3] |= ((high >> bit) & 1) << (written & 7);
    }
    if (hint !== rowEnd || rowEnd > omega) return false;
  }
  // Algorithm 21: the unused hints are zero, so that a signature has one encoding.
  while (hint < omega) if (hints[hint++]) return false;
  return equalBytes(commitment, xof(shake256, [mu, w1], bits / 4));
}
