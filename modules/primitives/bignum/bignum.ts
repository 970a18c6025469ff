/**
 * Signed integers of any size: the arithmetic over which the curves, RSA and FFDH are written once. The backend is
 * BigInt, or arrays of limbs for `es5`. No function changes its arguments.
 * Timing: depends on the operands' lengths and signs, and with BigInt on the engine. A number cannot be wiped.
 */
import { BUILD } from '../../config.js';
import * as limbs from './limbs.js';
import * as native from './native.js';

declare const opaque: unique symbol;

/** Use it only through these functions: no operator works on both backends, not even `===`. */
export interface Big {
  readonly [opaque]: true;
}

type Binary = (a: Big, b: Big) => Big;
type Comparison = (a: Big, b: Big) => boolean;
type Decoder = (bytes: Uint8Array) => Big;
type Encoder = (a: Big, length: number) => Uint8Array;

export const ZERO: Big = (BUILD.es5 ? [0] : 0n) as never;
export const ONE: Big = (BUILD.es5 ? [1] : 1n) as never;
export const TWO: Big = (BUILD.es5 ? [2] : 2n) as never;
export const THREE: Big = (BUILD.es5 ? [3] : 3n) as never;

export const add: Binary = (BUILD.es5 ? limbs.add : native.add) as never;
export const subtract: Binary = (BUILD.es5 ? limbs.subtract : native.subtract) as never;
export const multiply: Binary = (BUILD.es5 ? limbs.multiply : native.multiply) as never;
/** Rounds down. `a` is not negative, and `b` is positive. */
export const divide: Binary = (BUILD.es5 ? limbs.divide : native.divide) as never;
/** The residue of `a` in [0, b). */
export const modulo: Binary = (BUILD.es5 ? limbs.modulo : native.modulo) as never;
/** Some residue of `a` in (-b, b): quicker than `modulo`, for values on the way to a result. */
export const reduce: Binary = (BUILD.es5 ? limbs.reduce : native.reduce) as never;

export const less: Comparison = (BUILD.es5 ? limbs.less : native.less) as never;
export const equal: Comparison = (BUILD.es5 ? limbs.equal : native.equal) as never;
export const isZero: (a: Big) => boolean = (BUILD.es5 ? limbs.isZero : native.isZero) as never;

// These take no negative number.
export const bitAt: (a: Big, index: number) => number = (BUILD.es5 ? limbs.bitAt : native.bitAt) as never;
/** Zero has one bit. */
export const bitLength: (a: Big) => number = (BUILD.es5 ? limbs.bitLength : native.bitLength) as never;
export const shiftRight: (a: Big, bits: number) => Big = (BUILD.es5 ? limbs.shiftRight : native.shiftRight) as never;
/** Big-endian, and cut to its low `length` bytes. */
export const toBytes: Encoder = (BUILD.es5 ? limbs.toBytes : native.toBytes) as never;
export const toBytesLE: Encoder = (BUILD.es5 ? limbs.toBytesLE : native.toBytesLE) as never;

/** From a safe integer of either sign. */
export const fromNumber: (value: number) => Big = (BUILD.es5 ? limbs.fromNumber : native.fromNumber) as never;
export const fromHex: (digits: string) => Big = (BUILD.es5 ? limbs.fromHex : native.fromHex) as never;
/** Big-endian. No bytes are zero. */
export const fromBytes: Decoder = (BUILD.es5 ? limbs.fromBytes : native.fromBytes) as never;
export const fromBytesLE: Decoder = (BUILD.es5 ? limbs.fromBytesLE : native.fromBytesLE) as never;
