/** Powers and inverses modulo a number above 1. Results are in [0, modulus). */
import { withSecret } from '../../base/bytes.js';
import { BUILD, BUILTIN } from '../../config.js';
import { add, bitAt, bitLength, divide, equal, isZero, modulo, multiply, ONE, reduce } from './bignum.js';
import { subtract, toBytes, TWO, ZERO, type Big } from './bignum.js';
import { fixedWindows } from './window.js';

/** Beside noble's multiplication of the generator, the inverse of a nonce is a large part of a signature. */
const QUICK_INVERSE =
  !BUILD.size && BUILTIN.KEY_TYPE_ECC_KEY_PAIR_BASIC && (BUILTIN.ALG_ECDSA || BUILTIN.ALG_DETERMINISTIC_ECDSA);

export function multiplyMod(a: Big, b: Big, modulus: Big): Big {
  return modulo(multiply(a, b), modulus);
}

/** Timing: the sequence of operations shows the exponent, and does not depend on the base. */
export function publicPower(base: Big, exponent: Big, modulus: Big): Big {
  let power = ONE;
  for (let i = bitLength(exponent); i--; ) {
    power = reduce(multiply(power, power), modulus);
    if (bitAt(exponent, i)) power = reduce(multiply(power, base), modulus);
  }
  return modulo(power, modulus);
}

/** Timing: the sequence of operations depends on `length` alone, a public bound on the exponent's bytes. */
export function secretPower(base: Big, exponent: Big, length: number, modulus: Big): Big {
  // This stands for 1, which would make the multiplication for a zero digit quicker than the others.
  const longOne = add(modulus, ONE);
  return withSecret(toBytes(exponent, length), (digits) =>
    modulo(fixedWindows((a, b) => reduce(multiply(a, b), modulus), longOne, base, digits), modulus),
  );
}

/** By Fermat's little theorem; 0 gives 0. Timing: the sequence of operations does not depend on `a`. */
export function primeInverse(a: Big, prime: Big): Big {
  const exponent = subtract(prime, TWO);
  // The exponent is public, but windows take a quarter fewer products.
  if (QUICK_INVERSE) return secretPower(a, exponent, (bitLength(prime) + 7) >> 3, prime);
  return publicPower(a, exponent, prime);
}

/**
 * Euclid's algorithm: `$gcd`, and a `$factor` such that `a * $factor` is `$gcd` modulo `modulus`.
 * Timing: depends on both values, so blind a secret first.
 */
export function euclid(a: Big, modulus: Big): { $gcd: Big; $factor: Big } {
  let gcd = modulus;
  let factor = ZERO;
  for (let next = modulo(a, modulus), nextFactor = ONE; !isZero(next); ) {
    const quotient = divide(gcd, next);
    const rest = modulo(gcd, next);
    const restFactor = subtract(factor, multiply(quotient, nextFactor));
    gcd = next;
    factor = nextFactor;
    next = rest;
    nextFactor = restFactor;
  }
  return { $gcd: gcd, $factor: modulo(factor, modulus) };
}

/** The inverse for any modulus, or 0 if there is none. Timing: depends on both values, so blind a secret first. */
export function publicInverse(a: Big, modulus: Big): Big {
  const { $gcd, $factor } = euclid(a, modulus);
  return equal($gcd, ONE) ? $factor : ZERO;
}
