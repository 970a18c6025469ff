/** Random probable primes for RSA (FIPS 186-5, appendices A.1.3 and B.3). */
import { PSA_ERROR_INSUFFICIENT_ENTROPY } from '../../api/status.js';
import { withSecret } from '../../base/bytes.js';
import { fail } from '../../base/errors.js';
import { randomBytes } from '../../base/platform.js';
import { add, equal, fromBytes, ONE, shiftRight, subtract, THREE, TWO } from '../../primitives/bignum/bignum.js';
import type { Big } from '../../primitives/bignum/bignum.js';
import { secretPower } from '../../primitives/bignum/modular.js';
import { randomBelow } from '../random-numbers.js';

const TRIAL_DIVISION_LIMIT = 4096;
/** A prime takes 0.35 candidates for each bit on average, so a source that needs this many is broken. */
const MAX_CANDIDATES_PER_BIT = 50;

function smallOddPrimes(): number[] {
  const primes: number[] = [];
  for (let n = 3; n < TRIAL_DIVISION_LIMIT; n += 2) if (primes.every((prime) => n % prime)) primes.push(n);
  return primes;
}

function residue(bytes: Uint8Array, divisor: number): number {
  let rest = 0;
  for (let i = 0; i < bytes.length; i++) rest = (rest * 0x100 + bytes[i]) % divisor;
  return rest;
}

/** More than Mbed TLS takes, at each size, to pass a random composite with a chance under 2^-100. */
function roundsFor(bits: number): number {
  return bits >= 1000 ? 8 : bits >= 500 ? 16 : 64;
}

/**
 * The Miller-Rabin test, for a number that is 3 modulo 4: then each round is a single power, which must be 1 or -1.
 * Timing: the sequence of operations is the same for every prime of a size.
 */
export function isProbablePrime(candidate: Big, bits: number): boolean {
  const half = shiftRight(candidate, 1);
  for (let round = roundsFor(bits); round--; ) {
    const base = add(randomBelow(subtract(candidate, THREE)), TWO);
    const power = secretPower(base, half, (bits + 7) >> 3, candidate);
    if (!(+equal(power, ONE) | +equal(add(power, ONE), candidate))) return false;
  }
  return true;
}

/**
 * A prime that `suits`. Its top two bits are set, so that a product of two has twice the bits.
 * Timing: each candidate is drawn afresh, so those that are dropped early tell nothing of the one that is kept.
 * @param bits a multiple of 4, and at least 64
 */
export function randomPrime(bits: number, suits: (prime: Big) => boolean): Big {
  const divisors = smallOddPrimes();
  for (let candidates = MAX_CANDIDATES_PER_BIT * bits; candidates--; ) {
    const candidate = withSecret(randomBytes((bits + 7) >> 3), (bytes) => {
      bytes[0] = (bytes[0] | 0xc0) >> (bits & 7);
      bytes[bytes.length - 1] |= 3;
      return divisors.every((divisor) => residue(bytes, divisor)) && fromBytes(bytes);
    });
    if (candidate && isProbablePrime(candidate, bits) && suits(candidate)) return candidate;
  }
  fail(PSA_ERROR_INSUFFICIENT_ENTROPY);
}
