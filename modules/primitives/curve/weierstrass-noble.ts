/**
 * Short Weierstrass curves on noble's points.
 * @primitive Weierstrass curves
 */
import { weierstrass, type EndomorphismOpts, type WeierstrassPoint } from '@noble/curves/abstract/weierstrass.js';
import { PSA_ERROR_INVALID_ARGUMENT } from '../../api/status.js';
import { copyOf } from '../../base/bytes.js';
import { ensure, fail } from '../../base/errors.js';
import { BUILTIN } from '../../config.js';
import { isZero, modulo, ZERO } from '../bignum/bignum.js';
import { primeInverse } from '../bignum/modular.js';
import { blindingBytes, fromNative, makeOnce, toNative } from './noble-support.js';
import { secp256k1, type WeierstrassParameters } from './weierstrass-parameters.js';
import { UNCOMPRESSED, type Curve, type Point } from './weierstrass-types.js';

const noble = (point: Point): WeierstrassPoint<bigint> => point as WeierstrassPoint<bigint>;

/** secp256k1's cube root of unity and lattice basis, with which noble halves the doublings of a verification. */
function endomorphism(): EndomorphismOpts {
  const a1 = 0x3086d221a7d46bcde86c90e49284eb15n;
  return {
    beta: 0x7ae96a2b657c07106e64479eac3434e99cf0497512f58995c1396c28719501een,
    basises: [
      [a1, -0xe4437ed6010e88286f547fa90abfe4c3n],
      [0x114ca50f7a8e2f3f657c1108d9d44cfd8n, a1],
    ],
  };
}

function adapt(parameters: () => WeierstrassParameters): Curve {
  const { $orderBits, $fieldLength, $p, $a, $b, $n, $gx, $gy } = parameters();
  const endo = BUILTIN.ECC_SECP_K1_256 && parameters === secp256k1 ? endomorphism() : undefined;
  const [p, a, b, n, Gx, Gy] = [$p, modulo($a, $p), $b, $n, $gx, $gy].map(toNative);
  const Points = weierstrass({ p, a, b, n, h: 1n, Gx, Gy }, { endo, randomBytes: blindingBytes });
  return {
    $curveBits: $orderBits,
    $coordinateLength: $fieldLength,
    $fieldPrime: $p,
    $order: $n,
    $generator: Points.BASE,
    $decodePoint(bytes) {
      ensure(bytes[0] === UNCOMPRESSED);
      try {
        return Points.fromBytes(copyOf(bytes));
      } catch {
        fail(PSA_ERROR_INVALID_ARGUMENT);
      }
    },
    $affine(point) {
      const { Z } = noble(point);
      if (!Z) return [ZERO, ZERO];
      // A multiple by a secret comes with a Z of 1. noble's own inversion has no fixed sequence.
      const { x, y } = noble(point).toAffine(Z === 1n ? Z : toNative(primeInverse(fromNative(Z), $p)));
      return [x, y].map(fromNative);
    },
    $projective: (point) => [noble(point).X, noble(point).Y, noble(point).Z].map(fromNative),
    $addPoints: (P, Q) => noble(P).add(noble(Q)),
    $negatePoint: (point) => noble(point).negate(),
    $multiplySecret: (point, scalar) => (isZero(scalar) ? Points.ZERO : noble(point).multiply(toNative(scalar))),
    $combinePublic: (P, u, Q, v) => noble(P).mulAddUnsafe(toNative(u), noble(Q), toNative(v)),
  };
}

export function nobleWeierstrass(parameters: () => WeierstrassParameters): Curve {
  return makeOnce(parameters, () => adapt(parameters));
}
