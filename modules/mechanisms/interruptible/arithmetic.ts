/** Curve arithmetic in stages. Each takes its operands from a function when it starts, and hands on its result. */
import { bitAt, modulo, multiply, ONE, reduce, subtract, TWO, type Big } from '../../primitives/bignum/bignum.js';
import { multiplyMod } from '../../primitives/bignum/modular.js';
import { digitAt, entryAt } from '../../primitives/bignum/window.js';
import { scalarLength, type Curve, type Point } from '../../primitives/curve/weierstrass.js';
import { stage, type Stage } from './pacing.js';

const TABLE_SIZE = 16;
/** Four doublings and an addition. */
const STEPS_PER_DIGIT = 5;

/**
 * The inverse modulo the curve's prime or order, by Fermat's little theorem, a byte of the exponent at a time.
 * Timing: the sequence of operations does not depend on the operand.
 */
export function inverting(curve: Curve, prime: Big, operand: () => Big, done: (inverse: Big) => void): Stage {
  const exponent = subtract(prime, TWO);
  const length = scalarLength(curve);
  let power = ONE;
  return stage(length, (index) => {
    const base = operand();
    for (let bit = 8; bit--; ) {
      power = reduce(multiply(power, power), prime);
      if (bitAt(exponent, 8 * (length - 1 - index) + bit)) power = reduce(multiply(power, base), prime);
    }
    if (index === length - 1) done(modulo(power, prime));
  });
}

/** The r that a point stands for in ECDSA. Infinity gives 0. */
export function reducingToR(curve: Curve, point: () => Point, done: (r: Big) => void): Stage {
  const coordinate = (index: number): Big => curve.$projective(point())[index];
  const p = curve.$fieldPrime;
  return inverting(
    curve,
    p,
    () => coordinate(2),
    (inverse) => done(modulo(multiplyMod(coordinate(0), inverse, p), curve.$order)),
  );
}

/**
 * A secret multiple of the generator, by the method of `secretMultiple`. `digits` is to hold its `windowDigits` by the
 * time that these stages start.
 * Timing: a fixed sequence of operations, and every entry of the table is read for every digit.
 */
export function multiplyingGenerator(curve: Curve, digits: Uint8Array, done: (multiple: Point) => void): Stage[] {
  const G = curve.$generator;
  const table: Point[] = [];
  const steps = 2 * digits.length * STEPS_PER_DIGIT;
  let sum = G;
  return [
    stage(TABLE_SIZE, (index) => {
      // The first entry is 2G - G, since G's own Z of 1 would make the sums with it quicker than the others.
      table[index] = index
        ? curve.$addPoints(table[index - 1], G)
        : (sum = curve.$addPoints(curve.$addPoints(G, G), curve.$negatePoint(G)));
    }),
    stage(steps, (index) => {
      const adds = index % STEPS_PER_DIGIT === STEPS_PER_DIGIT - 1;
      sum = curve.$addPoints(sum, adds ? entryAt(table, digitAt(digits, Math.floor(index / STEPS_PER_DIGIT))) : sum);
      if (index === steps - 1) done(sum);
    }),
  ];
}

/** uG + vQ, a bit of each scalar at a time. Timing: shows both scalars. */
export function combining(curve: Curve, Q: Point, scalars: () => Big[], done: (sum: Point) => void): Stage[] {
  const G = curve.$generator;
  const table = [G, Q];
  let sum = G;
  return [
    stage(1, () => {
      table.push(curve.$addPoints(G, Q));
      sum = curve.$addPoints(G, curve.$negatePoint(G));
    }),
    stage(curve.$curveBits, (index) => {
      const [u, v] = scalars();
      const bit = curve.$curveBits - 1 - index;
      const digit = bitAt(u, bit) + 2 * bitAt(v, bit);
      sum = curve.$addPoints(sum, sum);
      if (digit) sum = curve.$addPoints(sum, table[digit - 1]);
      if (!bit) done(sum);
    }),
  ];
}
