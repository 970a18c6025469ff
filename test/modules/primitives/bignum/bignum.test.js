/** Holds both backends of the arithmetic against BigInt's own operators, and its powers against node:crypto. */
import { createDiffieHellman, getDiffieHellman } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { hex, seededRandom } from '../../../helpers/index.js';
import { randomInteger, underBuild } from './backends.js';

const random = seededRandom('bignum');
const P256 = 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n;
// Around the ends of a limb, of a curve's field, of the 16 limbs between carries, and of the largest modulus.
const SIZES = [1, 23, 24, 25, 48, 72, 255, 264, 384, 385, 408, 521, 768, 792, 2048, 8192];
const NATURALS = [
  ...[0n, 2n, 3n, P256 - 1n, P256],
  ...SIZES.flatMap((bits) => [2n ** BigInt(bits) - 1n, 2n ** BigInt(bits), randomInteger(random, bits)]),
];
const POSITIVES = NATURALS.filter(Boolean);
const INTEGERS = [...NATURALS, ...POSITIVES.map((value) => -value)];
const modulo = (a, m) => ((a % m) + m) % m;
const gcd = (a, b) => (b ? gcd(b, a % b) : a);

const backends = {};
for (const name of ['compact', 'limbs']) {
  backends[name] = await underBuild(name, () => import('../../../../modules/primitives/bignum/modular.js'));
}

describe.each([
  ['BigInt', backends.compact],
  ['limbs', backends.limbs],
])('%s', (_, N) => {
  const big = (value) => Object.freeze(N.big(value));
  const operands = new Map(INTEGERS.map((value) => [value, big(value)]));

  /** The value of a result, whose limbs must be within the bounds that the next operation relies on. */
  function int(result) {
    const lowest = (i) => (i < result.length - 1 ? 0 : -(2 ** 24));
    const inBounds = (limb, i) => Number.isInteger(limb) && limb < 2 ** 24 && limb >= lowest(i);
    if (Array.isArray(result) && !result.every(inBounds)) throw new Error(`limbs out of bounds: ${result}`);
    return N.int(result);
  }

  function mismatches(lefts, rights, agrees) {
    const pairs = lefts.flatMap((a) => rights.map((b) => [a, b]));
    return pairs.filter(([a, b]) => !agrees(a, b, operands.get(a), operands.get(b)));
  }

  test('adds, subtracts, multiplies and compares', () => {
    const agrees = (a, b, x, y) =>
      int(N.add(x, y)) === a + b &&
      int(N.subtract(x, y)) === a - b &&
      int(N.multiply(x, y)) === a * b &&
      N.less(x, y) === a < b &&
      N.equal(x, y) === (a === b);
    expect(mismatches(INTEGERS, INTEGERS, agrees)).toEqual([]);
  });

  test('divides', () => {
    const agrees = (a, m, x, y) => {
      const rest = int(N.reduce(x, y));
      return (
        int(N.modulo(x, y)) === modulo(a, m) &&
        (rest - a) % m === 0n &&
        -m < rest &&
        rest < m &&
        (a < 0n || int(N.divide(x, y)) === a / m)
      );
    };
    expect(mismatches(INTEGERS, POSITIVES, agrees)).toEqual([]);
  });

  test('reduces the largest products, multiples of the modulus and their neighbours', () => {
    for (const m of POSITIVES) {
      const padded = N.fromHex('0'.repeat(13) + m.toString(16));
      for (const a of [(m - 1n) ** 2n, m * m, m * m - 1n, 1n - m * m, (m * m) / 2n]) {
        expect(int(N.modulo(big(a), padded))).toBe(modulo(a, m));
      }
    }
  });

  test('reads bits and converts', () => {
    for (const a of NATURALS) {
      const x = operands.get(a);
      const length = Math.ceil(a.toString(16).length / 2) + 4;
      const bytes = N.toBytes(x, length);
      expect(hex(bytes)).toBe(a.toString(16).padStart(2 * length, '0'));
      expect(N.toBytesLE(x, length)).toEqual(bytes.toReversed());
      expect([N.fromBytes(bytes), N.fromBytesLE(bytes.toReversed())].map(int)).toEqual([a, a]);
      expect(N.bitLength(N.fromBytes(bytes))).toBe(a.toString(2).length);
      expect(N.isZero(N.fromBytes(bytes))).toBe(a === 0n);
      for (const bits of [0, 1, 7, 23, 24, 25, 300]) {
        expect(int(N.shiftRight(x, bits))).toBe(a >> BigInt(bits));
        expect(N.bitAt(x, bits)).toBe(Number((a >> BigInt(bits)) & 1n));
      }
    }
    expect(int(N.fromBytes(new Uint8Array(0)))).toBe(0n);
    for (const value of [0, -3, 2 ** 24, -(2 ** 24) - 1, Number.MAX_SAFE_INTEGER]) {
      expect(int(N.fromNumber(value))).toBe(BigInt(value));
    }
  });

  test('raises to powers as Diffie-Hellman does', () => {
    const group = getDiffieHellman('modp14');
    const modulus = N.fromBytes(group.getPrime());
    for (const exponent of [Uint8Array.of(0, 0, 3), new Uint8Array(8).fill(0xff), random.bytes(16)]) {
      const base = random.bytes(255);
      const party = createDiffieHellman(group.getPrime());
      party.setPrivateKey(exponent);
      const expected = BigInt('0x' + hex(party.computeSecret(base)));
      expect(int(N.publicPower(N.fromBytes(base), N.fromBytes(exponent), modulus))).toBe(expected);
      expect(int(N.secretPower(N.fromBytes(base), N.fromBytes(exponent), exponent.length, modulus))).toBe(expected);
    }
    expect(int(N.publicPower(N.TWO, N.ZERO, modulus))).toBe(1n);
    expect(int(N.secretPower(N.TWO, N.ZERO, 1, modulus))).toBe(1n);
  });

  test('inverts', () => {
    for (const a of [1n, 2n, P256 - 1n, randomInteger(random, 255)]) {
      expect((int(N.primeInverse(big(a), big(P256))) * a) % P256).toBe(1n);
    }
    expect(int(N.primeInverse(N.ZERO, big(P256)))).toBe(0n);
    for (const bits of [8, 24, 100, 256, 256, 256, 1024, 2048]) {
      const m = randomInteger(random, bits) + 2n;
      for (const a of [0n, 1n, 65537n, m - 1n, randomInteger(random, bits)]) {
        const inverse = int(N.publicInverse(big(a), big(m)));
        expect(int(N.euclid(big(a), big(m)).$gcd)).toBe(gcd(a, m));
        expect(gcd(a, m) === 1n ? (inverse * a) % m : inverse + 1n).toBe(1n);
      }
    }
  });
});
