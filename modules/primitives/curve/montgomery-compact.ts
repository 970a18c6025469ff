/**
 * The Montgomery ladder (RFC 7748, section 5), written for size, with the RFC's names.
 * Timing: a fixed sequence of operations.
 * @primitive Montgomery curves
 */
import { ensure } from '../../base/errors.js';
import { add, fromBytesLE, fromNumber, isZero, multiply, ONE, reduce, subtract, toBytesLE } from '../bignum/bignum.js';
import { ZERO, type Big } from '../bignum/bignum.js';
import { multiplyMod, primeInverse } from '../bignum/modular.js';
import type { MontgomeryParameters } from './montgomery-parameters.js';

export function compactLadder(curve: MontgomeryParameters, k: Uint8Array, u: Uint8Array): Uint8Array {
  const p = curve.$prime();
  const a24 = fromNumber(curve.$a24);
  const times = (a: Big, b: Big): Big => reduce(multiply(a, b), p);
  const x_1 = fromBytesLE(u);
  // In place of the RFC's swaps, the scalar's bit says which of the two points is (x_2, z_2). Each step reads and
  // writes both.
  const x = [ONE, x_1];
  const z = [ZERO, ONE];
  for (let t = 8 * k.length; t--; ) {
    const two = (k[t >> 3] >> (t & 7)) & 1;
    const three = two ^ 1;
    const A = add(x[two], z[two]);
    const B = subtract(x[two], z[two]);
    const AA = times(A, A);
    const BB = times(B, B);
    const E = subtract(AA, BB);
    const DA = times(subtract(x[three], z[three]), A);
    const CB = times(add(x[three], z[three]), B);
    const plus = add(DA, CB);
    const minus = subtract(DA, CB);
    x[three] = times(plus, plus);
    z[three] = times(x_1, times(minus, minus));
    x[two] = times(AA, BB);
    z[two] = times(E, add(AA, multiply(a24, E)));
  }
  const result = multiplyMod(x[0], primeInverse(z[0], p), p);
  ensure(!isZero(result));
  return toBytesLE(result, curve.$uLength);
}
