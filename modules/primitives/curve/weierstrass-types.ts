/** The interface that both implementations of the short Weierstrass curves have. */
import type { Big } from '../bignum/bignum.js';

/** The first byte of a point that is given by both of its coordinates (SEC 1, section 2.3.3). */
export const UNCOMPRESSED = 4;

/** A point of the curve that made it, or infinity. */
export type Point = object;

/** Scalars are in [0, `$order`). Every function takes any points: equal ones, opposite ones and infinity too. */
export interface Curve {
  /** The size of a key, which is that of the order. */
  readonly $curveBits: number;
  readonly $coordinateLength: number;
  readonly $fieldPrime: Big;
  readonly $order: Big;
  readonly $generator: Point;
  /** Fails with `PSA_ERROR_INVALID_ARGUMENT` unless it is the uncompressed form of a point of the curve. */
  readonly $decodePoint: (bytes: Uint8Array) => Point;
  /** Starts with x and y. Infinity alone has a y of 0; its x is 0 too. Timing: a fixed sequence of operations. */
  readonly $affine: (point: Point) => Big[];
  /** X, Y and Z, residues of either sign, such that x is X/Z and y is Y/Z. */
  readonly $projective: (point: Point) => Big[];
  readonly $addPoints: (P: Point, Q: Point) => Point;
  readonly $negatePoint: (point: Point) => Point;
  /** Timing: the sequence of operations does not depend on the scalar, unless that is 0. */
  readonly $multiplySecret: (point: Point, scalar: Big) => Point;
  /** uP + vQ. Timing: shows both scalars. */
  readonly $combinePublic: (P: Point, u: Big, Q: Point, v: Big) => Point;
}
