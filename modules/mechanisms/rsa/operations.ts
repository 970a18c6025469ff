/**
 * The public and private operations of RSA (RFC 8017, section 5), on blocks as long as the modulus.
 * @primitive RSA
 */
import { PSA_ERROR_CORRUPTION_DETECTED, PSA_ERROR_INSUFFICIENT_ENTROPY } from '../../api/status.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { add, equal, fromBytes, isZero, less, modulo, multiply, ONE } from '../../primitives/bignum/bignum.js';
import { subtract, toBytes, type Big } from '../../primitives/bignum/bignum.js';
import { multiplyMod, publicPower, secretPower } from '../../primitives/bignum/modular.js';
import { blindedInverse, randomBelow, randomNumber } from '../random-numbers.js';
import { integersOf } from './encoding.js';

/** The bytes of the random multiple that hides a private exponent, as in Mbed TLS. */
const EXPONENT_BLINDING = 28;

/** Fails with `ifTooLarge` unless the block is below the modulus. */
export function publicOperation(key: Key, block: Uint8Array, ifTooLarge?: number): Uint8Array {
  const [n, e] = integersOf(key).slice(0, 2).map(fromBytes);
  const input = fromBytes(block);
  ensure(less(input, n), ifTooLarge);
  return toBytes(publicPower(input, e, n), block.length);
}

/** A power modulo a prime, with a fresh random multiple of the group's order added to the exponent. */
function primePower(base: Big, exponent: Uint8Array, prime: Uint8Array): Big {
  const modulus = fromBytes(prime);
  const blinded = add(fromBytes(exponent), multiply(subtract(modulus, ONE), randomNumber(EXPONENT_BLINDING)));
  return secretPower(modulo(base, modulus), blinded, prime.length + EXPONENT_BLINDING, modulus);
}

/** By the Chinese remainder theorem, on a blinded input. A wrong result would give the primes away, so none leaves. */
export function privateOperation(key: Key, block: Uint8Array): Uint8Array {
  const integers = integersOf(key);
  const [n, e] = integers.slice(0, 2).map(fromBytes);
  const [, , , p, q, dP, dQ, qInv] = integers;
  const input = fromBytes(block);
  ensure(less(input, n));

  const blinding = randomBelow(n);
  const unblinding = blindedInverse(blinding, n);
  ensure(!isZero(unblinding), PSA_ERROR_INSUFFICIENT_ENTROPY);
  const c = multiplyMod(input, publicPower(blinding, e, n), n);

  const m1 = primePower(c, dP, p);
  const m2 = primePower(c, dQ, q);
  const h = multiplyMod(subtract(m1, m2), fromBytes(qInv), fromBytes(p));
  const m = add(m2, multiply(h, fromBytes(q)));
  ensure(equal(publicPower(m, e, n), c), PSA_ERROR_CORRUPTION_DETECTED);
  return toBytes(multiplyMod(m, unblinding, n), block.length);
}
