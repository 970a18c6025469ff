/**
 * What ECDSA costs in Mbed TLS's "basic operations", with its default window size and fixed-point tables. A schedule
 * lists the pieces of work between which Mbed TLS can stop. We stop where it would, so a `max_ops` that was tuned for
 * firmware gives the same number of calls and the same `num_ops`.
 */

const CHECK = 3;
const DOUBLE = 8;
const ADD = 11;
const INVERT = 120;

/** The widest comb for a point that has no stored table. */
const WINDOW = 4;

function repeat(cost: number, count: number): number[] {
  const costs = [];
  while (costs.length < count) costs.push(cost);
  return costs;
}

/** Making this many points affine, with one inversion for them all. */
function normalizing(points: number): number {
  return INVERT + 6 * points - 2;
}

/** A multiplication by the comb method. The generator has a stored table; another point's is made first. */
export function multiplyingCosts(bits: number, ofGenerator: boolean): number[] {
  const columns = Math.ceil(bits / (ofGenerator ? (bits < 384 ? 5 : 6) : WINDOW));
  const sums = (1 << (WINDOW - 1)) - 1;
  const table = ofGenerator
    ? []
    : repeat(DOUBLE, columns * (WINDOW - 1)).concat(normalizing(WINDOW - 1), sums * ADD, normalizing(sums));
  return [CHECK].concat(table, repeat(DOUBLE + ADD, columns), INVERT);
}

/** An operation is a multiplication of 256 bits, and longer ones count for more. */
function scaled(bits: number, costs: number[]): number[] {
  return costs.map((cost) => cost * (bits < 384 ? 1 : bits < 512 ? 2 : 4));
}

export function signingSchedule(bits: number): number[] {
  return scaled(bits, multiplyingCosts(bits, true).concat(INVERT + 4));
}

/** `first` and `second` are the costs of the two multiples that a verification adds up. */
export function verifyingSchedule(bits: number, first: number[], second: number[]): number[] {
  return scaled(bits, [CHECK + INVERT + 2].concat(first, second, ADD, INVERT));
}
