/** Holds the compact curves, on BigInt and on limbs, against noble's, on boundary and random values. */
import { ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import { ED448_TORSION_SUBGROUP } from '@noble/curves/ed448.js';
import { describe, expect, test } from 'vitest';
import { bytes, concat, hex, seededRandom, statusOf } from '../../../helpers/index.js';
import { randomInteger, underBuild } from '../bignum/backends.js';

const INVALID_ARGUMENT = -135;

async function load() {
  (await import('../../../../modules/base/platform.js')).attachPlatform({});
  return {
    ...(await import('../../../../modules/primitives/curve/weierstrass.js')),
    ...(await import('../../../../modules/primitives/curve/montgomery.js')),
    ...(await import('../../../../modules/primitives/curve/montgomery-parameters.js')),
    ...(await import('../../../../modules/primitives/curve/edwards.js')),
    ...(await import('../../../../modules/primitives/curve/multiples.js')),
    parameters: await import('../../../../modules/primitives/curve/weierstrass-parameters.js'),
  };
}

const noble = await underBuild('noble', load);
const ours = { compact: await underBuild('compact', load), limbs: await underBuild('limbs', load) };

/** The bytes that a call returns, or the status that it fails with. */
function outcome(call) {
  let result;
  return statusOf(() => (result = call())) || (result instanceof Uint8Array ? hex(result) : result);
}

const littleEndian = (value, length) => noble.toBytesLE(value, length);

function weierstrassResults(lib, family, bits) {
  const random = seededRandom(bits);
  const curve = lib.weierstrassCurve(family, bits);
  const n = lib.int(curve.$order);
  const G = curve.$generator;
  const times = (point, scalar) => curve.$multiplySecret(point, lib.big(scalar));
  const combine = (P, u, Q, v) => curve.$combinePublic(P, lib.big(u), Q, lib.big(v));
  const k = randomInteger(random, bits) % n;
  const P = times(G, k);
  const minusP = curve.$negatePoint(P);
  const O = curve.$addPoints(P, minusP);
  const windowSurplus = BigInt('0x' + '1'.repeat(2 * Math.ceil(bits / 8) + 1)) % n;
  return [
    ...[0n, 1n, n - 1n, windowSurplus, 2n ** BigInt(bits - 1) - 1n].map((scalar) => times(P, scalar)),
    ...[[O, O], [O, P], [P, O], [P, P], [P, G], [P, minusP]].map((pair) => curve.$addPoints(...pair)),
    combine(G, 0n, P, 0n),
    combine(G, n - k, P, 1n),
    combine(P, n - 1n, P, n - 1n),
    combine(P, k, minusP, n - 1n),
    combine(G, k, O, k),
  ].map((point) => hex(lib.encodePoint(curve, point)));
}

describe.each(Object.entries(ours))('%s', (name, lib) => {
  // Each kind of coefficient a, and for limbs a field that fills its last limb.
  const curves = {
    compact: [[0x12, 256], [0x12, 521], [0x17, 225], [0x17, 256], [0x30, 256]],
    limbs: [[0x12, 192], [0x12, 256]],
  };

  test.each(curves[name])('Weierstrass family %i, %i bits', (family, bits) => {
    const results = weierstrassResults(lib, family, bits);
    expect(results).toEqual(weierstrassResults(noble, family, bits));
    expect(results[0]).toMatch(/^040+$/);
  });

  test('decodes the same points of P-256', () => {
    const { $p: p, $gx: x, $gy: y, $b: b } = noble.parameters.secp256r1();
    const rootOfB = noble.toBytes(powerOf(b, (p + 1n) / 4n, p), 32);
    const encode = (prefix, ...values) => concat(Uint8Array.of(prefix), ...values.map((v) => noble.toBytes(v, 32)));
    const valid = [encode(4, x, y), encode(4, x, p - y), concat(encode(4, 0n), rootOfB)];
    const invalid = [
      ...[concat(encode(4, p), rootOfB), encode(4, x, y + 1n), encode(4, 0n, 0n), encode(4, p - 1n, p - 1n)],
      ...[encode(3, x), encode(7, x, y), encode(0), encode(4, x), encode(4, x, y, 0n), new Uint8Array(0)],
    ];
    for (const side of [lib, noble]) {
      const roundTrip = (data) => outcome(() => side.encodePoint(side.p256(), side.p256().$decodePoint(data)));
      expect(valid.map(roundTrip)).toEqual(valid.map(hex));
      expect(invalid.map(roundTrip)).toEqual(invalid.map(() => INVALID_ARGUMENT));
    }
  });

  test.each([255, 448])('Montgomery, %i bits', (bits) => {
    const random = seededRandom(bits);
    const { $prime, $uLength: length } = noble.montgomeryCurve(bits);
    const p = $prime();
    const cases = [0n, 1n, 2n, p - 1n, p, p + 1n, p + 2n, 2n ** BigInt(bits) - 1n, randomInteger(random, bits)].map(
      (u, i) => [[new Uint8Array(length), new Uint8Array(length).fill(0xff), random.bytes(length)][i % 3], u],
    );
    const results = (side) =>
      cases.map(([k, u]) => {
        const curve = side.montgomeryCurve(bits);
        return outcome(() => side.ladder(curve, side.clamp(curve, k.slice()), littleEndian(u, length)));
      });
    const found = results(lib);
    expect(found).toEqual(results(noble));
    expect(found.map((result) => +(result === INVALID_ARGUMENT))).toEqual([1, 1, 0, 1, 1, 1, 0, 0, 0]);
  });

  test.each([
    [255, 32, ED25519_TORSION_SUBGROUP],
    [448, 57, ED448_TORSION_SUBGROUP],
  ])('Edwards, %i bits', (bits, length, torsion) => {
    const random = seededRandom(bits);
    const L = noble.edwardsCurve(bits).$baseOrder;
    const p = noble.edwardsCurve(bits).$twinCurve.$prime();
    const sign = 1n << BigInt(8 * length - 1);
    const k = randomInteger(random, bits) % L;
    const nonCanonical = [p, p + 1n, sign + 1n, sign + p - 1n, sign - 1n].map((y) => littleEndian(y, length));
    const others = [2n, 3n, 4n, 5n, sign + 3n, sign + 4n].map((y) => littleEndian(y, length));
    const results = (side) => {
      const curve = side.edwardsCurve(bits);
      const A = curve.$decodeEdwards(curve.$encodeMultiple(side.big(k)));
      const difference = (S, h, point) => curve.$encodeDifference(side.big(S), side.big(h), point);
      const isSmall = (data) => outcome(() => curve.$hasSmallOrder(curve.$decodeEdwards(data)));
      expect(torsion.map(bytes).map(isSmall)).toEqual(torsion.map(() => true));
      expect(nonCanonical.map(isSmall)).toEqual(nonCanonical.map(() => INVALID_ARGUMENT));
      return [
        ...[0n, 1n, L - 1n].map((s) => hex(curve.$encodeMultiple(side.big(s)))),
        ...[[0n, 0n], [k, 1n], [L - 1n, L - 1n]].map(([S, h]) => hex(difference(S, h, A))),
        ...others.map((data) => outcome(() => difference(0n, 1n, curve.$decodeEdwards(data)))),
      ];
    };
    expect(results(lib)).toEqual(results(noble));
  });

  test('multiplies by every secret with the same doublings and additions', () => {
    const n = lib.p256().$order;
    const trace = (scalar) => {
      const steps = [];
      const sum = (P, Q) => (steps.push(P === Q), [lib.ONE]);
      lib.secretMultiple(sum, [lib.ONE], n, lib.big(scalar), n, 32);
      return steps;
    };
    expect(trace(1n)).toHaveLength(15 + 64 * 5);
    for (const scalar of [0n, 2n ** 255n - 1n, lib.int(n) - 1n]) expect(trace(scalar)).toEqual(trace(1n));
  });
});

function powerOf(base, exponent, modulus) {
  if (!exponent) return 1n;
  return (powerOf((base * base) % modulus, exponent / 2n, modulus) * (exponent % 2n ? base : 1n)) % modulus;
}
