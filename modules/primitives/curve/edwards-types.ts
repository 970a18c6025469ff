/** The interface that both implementations of the Edwards curves have. */
import type { Big } from '../bignum/bignum.js';
import type { MontgomeryParameters } from './montgomery-parameters.js';

/** A point of the curve that made it. */
export type EdwardsPoint = object;

/** Scalars are in [0, `$baseOrder`). */
export interface EdwardsCurve {
  /** The Montgomery curve that has the same field, cofactor and order. */
  readonly $twinCurve: MontgomeryParameters;
  readonly $baseOrder: Big;
  /** Takes `encodingLength` bytes. Fails with `PSA_ERROR_INVALID_ARGUMENT` unless they are a point's one encoding. */
  readonly $decodeEdwards: (bytes: Uint8Array) => EdwardsPoint;
  readonly $hasSmallOrder: (point: EdwardsPoint) => boolean;
  /** The encoding of [s]B. Timing: the sequence of operations does not depend on the scalar, unless that is 0. */
  readonly $encodeMultiple: (s: Big) => Uint8Array;
  /** The encoding of [S]B - [k]A. Timing: shows both scalars. */
  readonly $encodeDifference: (S: Big, k: Big, A: EdwardsPoint) => Uint8Array;
}

/** The bytes of a point, a scalar or a private key: the field's bits, and one for the sign of x. */
export function encodingLength(twin: MontgomeryParameters): number {
  return (twin.$fieldBits >> 3) + 1;
}
