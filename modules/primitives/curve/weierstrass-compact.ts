/**
 * Short Weierstrass curves, written for size. Points are projective, and their coordinates are residues of either
 * sign. One complete formula adds and doubles: Renes, Costello and Batina, "Complete addition formulas for prime order
 * elliptic curves" (2016).
 * @primitive Weierstrass curves
 */
import { range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { BUILD } from '../../config.js';
import { add, fromBytes, isZero, less, multiply, ONE, reduce, subtract, THREE, ZERO } from '../bignum/bignum.js';
import type { Big } from '../bignum/bignum.js';
import { multiplyMod, primeInverse } from '../bignum/modular.js';
import { publicCombination, secretMultiple } from './multiples.js';
import type { WeierstrassParameters } from './weierstrass-parameters.js';
import { UNCOMPRESSED, type Curve, type Point } from './weierstrass-types.js';

export function compactWeierstrass(parameters: () => WeierstrassParameters): Curve {
  const { $orderBits: bits, $fieldLength: length, $p: p, $a: a, $b: b, $n: n, $gx, $gy } = parameters();
  const b3 = multiply(THREE, b);

  /** st + uv, with one reduction. */
  const dot = (s: Big, t: Big, u: Big, v: Big): Big => reduce(add(multiply(s, t), multiply(u, v)), p);
  const twice = (s: Big, t: Big): Big => reduce(multiply(add(s, s), t), p);

  const sum = (P: Point, Q: Point): Big[] => {
    const [X1, Y1, Z1] = P as Big[];
    const [X2, Y2, Z2] = Q as Big[];
    const xx = multiply(X1, X2);
    const yy = reduce(multiply(Y1, Y2), p);
    const zz = multiply(Z1, Z2);
    // A doubling has the same two products in each of these, and limbs make a product dear.
    const cross = BUILD.es5 && P === Q ? twice : dot;
    const xy = cross(X1, Y2, X2, Y1);
    const xz = cross(X1, Z2, X2, Z1);
    const yz = cross(Y1, Z2, Y2, Z1);
    const A = dot(a, xz, b3, zz);
    const B = dot(THREE, xx, a, zz);
    const C = dot(a, subtract(xx, multiply(a, zz)), b3, xz);
    const plus = add(yy, A);
    const minus = subtract(yy, A);
    return [dot(xy, minus, subtract(ZERO, yz), C), dot(plus, minus, B, C), dot(yz, plus, xy, B)];
  };

  return {
    $curveBits: bits,
    $coordinateLength: length,
    $fieldPrime: p,
    $order: n,
    $generator: [$gx, $gy, ONE],
    $decodePoint(bytes) {
      ensure(bytes.length === 1 + 2 * length && bytes[0] === UNCOMPRESSED);
      const x = fromBytes(range(bytes, 1, 1 + length));
      const y = fromBytes(range(bytes, 1 + length));
      const offCurve = reduce(subtract(multiply(y, y), add(multiply(add(multiply(x, x), a), x), b)), p);
      ensure(less(x, p) && less(y, p) && isZero(offCurve));
      return [x, y, ONE];
    },
    $affine(point) {
      const inverse = primeInverse((point as Big[])[2], p);
      return (point as Big[]).map((coordinate) => multiplyMod(coordinate, inverse, p));
    },
    $projective: (point) => point as Big[],
    $addPoints: sum,
    $negatePoint(point) {
      const [X, Y, Z] = point as Big[];
      return [X, subtract(ZERO, Y), Z];
    },
    $multiplySecret: (point, scalar) => secretMultiple(sum, point as Big[], p, scalar, n, (bits + 7) >> 3),
    $combinePublic: (P, u, Q, v) => publicCombination(sum, [ZERO, ONE, ZERO], P, u, Q, v, bits),
  };
}
