/**
 * Edwards curves, written for size. Points have the extended coordinates of RFC 8032, section 5.1.4, which are here
 * residues of either sign. One complete formula adds and doubles.
 * @primitive Edwards curves
 */
import { copyOf } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { add, bitAt, fromBytesLE, isZero, less, multiply, ONE, reduce, shiftRight } from '../bignum/bignum.js';
import { subtract, toBytesLE, TWO, ZERO, type Big } from '../bignum/bignum.js';
import { multiplyMod, primeInverse, publicPower } from '../bignum/modular.js';
import type { EdwardsParameters } from './edwards-parameters.js';
import { encodingLength, type EdwardsCurve } from './edwards-types.js';
import { publicCombination, secretMultiple } from './multiples.js';

export function compactEdwards(parameters: () => EdwardsParameters): EdwardsCurve {
  const { $twin: twin, $edwardsA: a, $edwardsD: d, $L: L, $baseX, $baseY } = parameters();
  const p = twin.$prime();
  const length = encodingLength(twin);

  const times = (s: Big, t: Big): Big => reduce(multiply(s, t), p);
  const extend = (x: Big, y: Big): Big[] => [x, y, ONE, times(x, y)];
  const base = extend($baseX, $baseY);

  const sum = ([X1, Y1, Z1, T1]: Big[], [X2, Y2, Z2, T2]: Big[]): Big[] => {
    const C = times(times(T1, T2), d);
    const D = times(Z1, Z2);
    const E = reduce(add(multiply(X1, Y2), multiply(X2, Y1)), p);
    const F = subtract(D, C);
    const G = add(D, C);
    const H = reduce(subtract(multiply(Y1, Y2), multiply(multiply(a, X1), X2)), p);
    return [times(E, F), times(G, H), times(F, G), times(E, H)];
  };

  const encode = ([X, Y, Z]: Big[]): Uint8Array => {
    const inverse = primeInverse(Z, p);
    const bytes = toBytesLE(multiplyMod(Y, inverse, p), length);
    bytes[length - 1] |= bitAt(multiplyMod(X, inverse, p), 0) << 7;
    return bytes;
  };

  /** A root of u/v, in [0, p), with no inversion (sections 5.1.3 and 5.2.3). */
  const squareRoot = (u: Big, v: Big): Big => {
    const isRoot = (x: Big): boolean => isZero(reduce(subtract(multiply(multiply(x, x), v), u), p));
    // The exponent is (p - 5) / 8 for the one prime, and (p - 3) / 4 for the other.
    const is25519 = twin.$fieldBits === 255;
    let x = multiplyMod(u, publicPower(times(u, v), shiftRight(p, is25519 ? 3 : 2), p), p);
    if (is25519 && !isRoot(x)) x = multiplyMod(x, publicPower(TWO, shiftRight(p, 2), p), p);
    ensure(isRoot(x));
    return x;
  };

  return {
    $twinCurve: twin,
    $baseOrder: L,
    $decodeEdwards(bytes) {
      const sign = bytes[length - 1] >> 7;
      const unsigned = copyOf(bytes);
      unsigned[length - 1] &= 0x7f;
      const y = fromBytesLE(unsigned);
      const yy = times(y, y);
      const x = squareRoot(subtract(yy, ONE), subtract(times(d, yy), a));
      ensure(less(y, p) && !(sign && isZero(x)));
      return extend(bitAt(x, 0) === sign ? x : subtract(ZERO, x), y);
    },
    $hasSmallOrder(point) {
      // Four times such a point is (0, 1) or (0, -1).
      const twice = sum(point as Big[], point as Big[]);
      return isZero(sum(twice, twice)[0]);
    },
    $encodeMultiple: (s) => encode(secretMultiple(sum, base, p, s, L, twin.$uLength)),
    $encodeDifference(S, k, A) {
      const [x, y] = A as Big[];
      const minusA = extend(subtract(ZERO, x), y);
      return encode(publicCombination(sum, extend(ZERO, ONE), base, S, minusA, k, twin.$fieldBits));
    },
  };
}
