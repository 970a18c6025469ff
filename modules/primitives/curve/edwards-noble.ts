/**
 * Edwards curves on noble's points.
 * @primitive Edwards curves
 */
import { edwards, type EdwardsPoint as NoblePoint } from '@noble/curves/abstract/edwards.js';
import { Field } from '@noble/curves/abstract/modular.js';
import { PSA_ERROR_INVALID_ARGUMENT } from '../../api/status.js';
import { fail } from '../../base/errors.js';
import { isZero, modulo } from '../bignum/bignum.js';
import type { EdwardsParameters } from './edwards-parameters.js';
import { encodingLength, type EdwardsCurve } from './edwards-types.js';
import { blindingBytes, makeOnce, toNative } from './noble-support.js';

function adapt({ $twin, $edwardsA, $edwardsD, $L, $baseX, $baseY }: EdwardsParameters): EdwardsCurve {
  const prime = $twin.$prime();
  const [p, n, Gx, Gy] = [prime, $L, $baseX, $baseY].map(toNative);
  const [a, d] = [$edwardsA, $edwardsD].map((value) => toNative(modulo(value, prime)));
  const Fp = Field(p, { BITS: 8 * encodingLength($twin), isLE: true });
  const Points = edwards({ p, n, h: BigInt($twin.$cofactor), a, d, Gx, Gy }, { Fp, randomBytes: blindingBytes });
  return {
    $twinCurve: $twin,
    $baseOrder: $L,
    $decodeEdwards(bytes) {
      try {
        const zip215 = false;
        return Points.fromBytes(bytes, zip215);
      } catch {
        fail(PSA_ERROR_INVALID_ARGUMENT);
      }
    },
    $hasSmallOrder: (point) => (point as NoblePoint).isSmallOrder(),
    $encodeMultiple: (s) => (isZero(s) ? Points.ZERO : Points.BASE.multiply(toNative(s))).toBytes(),
    $encodeDifference: (S, k, A) =>
      Points.BASE.multiplyUnsafe(toNative(S))
        .subtract((A as NoblePoint).multiplyUnsafe(toNative(k)))
        .toBytes(),
  };
}

export function nobleEdwards(parameters: () => EdwardsParameters): EdwardsCurve {
  return makeOnce(parameters, () => adapt(parameters()));
}
