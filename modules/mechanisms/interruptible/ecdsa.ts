/** ECDSA that does its work over many calls. Starting only copies and decodes the inputs. */
import { PSA_ERROR_INVALID_SIGNATURE } from '../../api/status.js';
import { copyOf, newBytes, range, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { add, equal, fromBytes, isZero, modulo, multiply, ONE, ZERO } from '../../primitives/bignum/bignum.js';
import type { Big } from '../../primitives/bignum/bignum.js';
import { multiplyMod } from '../../primitives/bignum/modular.js';
import { windowDigits } from '../../primitives/curve/multiples.js';
import { encodeScalar, leadingBits, scalarLength } from '../../primitives/curve/weierstrass.js';
import type { Curve, Point } from '../../primitives/curve/weierstrass.js';
import { nonceFor, signWithInverse } from '../ecc/ecdsa.js';
import { holdsSecret } from '../ecc/families.js';
import { curveOf, isScalar } from '../ecc/weierstrass-keys.js';
import { combining, inverting, multiplyingGenerator, reducingToR } from './arithmetic.js';
import { multiplyingCosts, signingSchedule, verifyingSchedule } from './costs.js';
import { pace, stage, type Pacer } from './pacing.js';

/** A signature or a verification under way. It has its own copy of the key. */
export interface Job<Result> {
  /** Does one call's work, and reports its operations to `count`. Returns nothing while there is more to do. */
  readonly $resume: (maxOps: number, count: (ops: number) => void) => Result | undefined;
  /** To be wiped when the job ends, in whatever way. */
  readonly $secrets: Uint8Array[];
}

function store(target: Uint8Array, secret: Uint8Array): void {
  withSecret(secret, () => target.set(secret));
}

export function startSigning(stored: Key, alg: number, input: Uint8Array): Job<Uint8Array> {
  const curve = curveOf(stored);
  const length = scalarLength(curve);
  const key = { ...stored, $data: copyOf(stored.$data) };
  const hash = copyOf(range(input, 0, length));
  const nonce = newBytes(length);
  const digits = newBytes(length);
  let tries = 0;
  let signature: Uint8Array | undefined;

  const attempt = (): Pacer => {
    let R = curve.$generator;
    let r = ZERO;
    return pace(signingSchedule(curve.$curveBits), [
      stage(1, () => {
        const k = nonceFor(curve, key, alg, hash, tries++);
        store(nonce, encodeScalar(curve, k));
        store(digits, windowDigits(k, curve.$order, length));
      }),
      ...multiplyingGenerator(curve, digits, (multiple) => (R = multiple)),
      reducingToR(curve, () => R, (reduced) => (r = reduced)),
      inverting(
        curve,
        curve.$order,
        () => fromBytes(nonce),
        (inverse) => (signature = signWithInverse(curve, key, hash, inverse, r)),
      ),
    ]);
  };

  let pacer = attempt();
  return {
    $secrets: [key.$data, nonce, digits],
    $resume(maxOps, count) {
      count(pacer.$advance(maxOps));
      if (!pacer.$isFinished()) return undefined;
      if (!signature) pacer = attempt();
      return signature;
    },
  };
}

/** For a point that was decoded, and so has a Z of 1. */
function isGenerator(curve: Curve, point: Point): boolean {
  const generator = curve.$projective(curve.$generator);
  return curve.$projective(point).every((coordinate, index) => equal(coordinate, generator[index]));
}

export function startVerifying(key: Key, input: Uint8Array, signature: Uint8Array): Job<boolean> {
  const curve = curveOf(key);
  const { $order: n, $curveBits: bits } = curve;
  const length = scalarLength(curve);
  ensure(signature.length === 2 * length, PSA_ERROR_INVALID_SIGNATURE);
  const r = fromBytes(range(signature, 0, length));
  const s = fromBytes(range(signature, length));
  const e = modulo(leadingBits(curve, input), n);
  const data = copyOf(key.$data);
  const digits = newBytes(length);
  const Q = holdsSecret(key) ? undefined : curve.$decodePoint(data);
  let scalars: Big[] = [];
  let R = curve.$generator;
  let matches = false;

  // Mbed TLS counts nothing for a multiple by 0 or 1, and the scalars are e/s and r/s.
  const schedule = verifyingSchedule(
    bits,
    isZero(e) || equal(e, s) ? [] : multiplyingCosts(bits, true),
    equal(r, s) ? [] : multiplyingCosts(bits, Q ? isGenerator(curve, Q) : equal(fromBytes(data), ONE)),
  );
  // A key pair has no point at hand, and needs none: uG + v(dG) is (u + vd)G.
  const summing = Q
    ? combining(curve, Q, () => scalars, (sum) => (R = sum))
    : [
        stage(1, () => store(digits, windowDigits(add(scalars[0], multiply(scalars[1], fromBytes(data))), n, length))),
        ...multiplyingGenerator(curve, digits, (multiple) => (R = multiple)),
      ];
  const pacer = pace(schedule, [
    inverting(curve, n, () => s, (w) => (scalars = [multiplyMod(e, w, n), multiplyMod(r, w, n)])),
    ...summing,
    reducingToR(curve, () => R, (reduced) => (matches = equal(reduced, r))),
  ]);

  return {
    $secrets: [data, digits],
    $resume(maxOps, count) {
      ensure(isScalar(curve, r) && isScalar(curve, s), PSA_ERROR_INVALID_SIGNATURE);
      count(pacer.$advance(maxOps));
      if (!pacer.$isFinished()) return undefined;
      ensure(matches, PSA_ERROR_INVALID_SIGNATURE);
      return true;
    },
  };
}
