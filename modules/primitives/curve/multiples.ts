/** Multiples of points, over any curve's complete addition law. */
import { newBytes, withSecret } from '../../base/bytes.js';
import { BUILD } from '../../config.js';
import { add, bitAt, fromBytes, modulo, subtract, toBytes, type Big } from '../bignum/bignum.js';
import { fixedWindows } from '../bignum/window.js';

type Addition<Point> = (P: Point, Q: Point) => Point;

/** What is left of a scalar for windows that start from the point itself, which adds 0x11…1 times the point. */
export function windowDigits(scalar: Big, order: Big, length: number): Uint8Array {
  const surplus = newBytes(length + 1);
  for (let i = 0; i <= length; i++) surplus[i] = i ? 0x11 : 1;
  return toBytes(modulo(subtract(scalar, fromBytes(surplus)), order), length);
}

/**
 * A multiple of a point with coordinates modulo `p`, whose order is `order`, which takes `length` bytes.
 * Timing: a fixed sequence of operations. Sums with the neutral point would be quicker, and so show the scalar's zero
 * digits. So the windows start from the point itself.
 */
export function secretMultiple(
  sum: Addition<Big[]>,
  coordinates: Big[],
  p: Big,
  scalar: Big,
  order: Big,
  length: number,
): Big[] {
  // The same residues, but all long: a Z of 1 would make the sums with the table's first entry quicker too.
  const point = coordinates.map((coordinate) => add(coordinate, p));
  return withSecret(windowDigits(scalar, order, length), (digits) => fixedWindows(sum, point, point, digits));
}

/** uP + vQ for scalars of at most `bits` bits, with one run of doublings for both. Timing: shows the scalars. */
export function publicCombination<Point>(
  sum: Addition<Point>,
  neutral: Point,
  P: Point,
  u: Big,
  Q: Point,
  v: Big,
  bits: number,
): Point {
  let result = neutral;
  if (BUILD.es5) {
    // Two bits of each scalar at a time: more code, and an eighth fewer sums, where they take longest.
    const table = [neutral, P];
    for (let i = 2; i < 16; i++) table[i] = i & 3 ? sum(table[i - 1], P) : sum(table[i - 4], Q);
    for (let i = (bits + 1) >> 1; i--; ) {
      const digit = bitAt(u, 2 * i) + 2 * bitAt(u, 2 * i + 1) + 4 * bitAt(v, 2 * i) + 8 * bitAt(v, 2 * i + 1);
      result = sum(result, result);
      result = sum(result, result);
      if (digit) result = sum(result, table[digit]);
    }
    return result;
  }
  const table = [neutral, P, Q, sum(P, Q)];
  for (let i = bits; i--; ) {
    const digit = bitAt(u, i) + 2 * bitAt(v, i);
    result = sum(result, result);
    if (digit) result = sum(result, table[digit]);
  }
  return result;
}
