/** Generates RSA key pairs (RFC 8017, section 3, with the bounds of FIPS 186-5, appendix A.1.1). */
import { PSA_ERROR_INSUFFICIENT_ENTROPY, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { wipe } from '../../base/bytes.js';
import { ensure, fail } from '../../base/errors.js';
import { VALUE } from '../../config.js';
import { add, bitAt, bitLength, divide, fromBytes, fromNumber, isZero, less } from '../../primitives/bignum/bignum.js';
import { modulo, multiply, ONE, subtract, toBytes, TWO, ZERO, type Big } from '../../primitives/bignum/bignum.js';
import { secretPower } from '../../primitives/bignum/modular.js';
import { blindedInverse } from '../random-numbers.js';
import { encodeIntegers } from './encoding.js';
import { randomPrime } from './primes.js';

const DEFAULT_EXPONENT = 65537;
/** Mbed TLS keeps the exponent in an `int`. */
const MAX_EXPONENT_BITS = 31;
/** The primes must differ within this many of their top bits. */
const SHARED_BITS_LIMIT = 99;
/** Only a broken source gives primes that are too close, but for a chance near 2^-100. */
const MAX_PAIRS = 4;

export function publicExponent(customData: Uint8Array): Big {
  ensure(customData.length <= 4, PSA_ERROR_NOT_SUPPORTED);
  const e = customData.length ? fromBytes(customData) : fromNumber(DEFAULT_EXPONENT);
  ensure(bitLength(e) <= MAX_EXPONENT_BITS, PSA_ERROR_NOT_SUPPORTED);
  ensure(less(ONE, e) && bitAt(e, 0));
  return e;
}

/**
 * The inverse of e modulo (p - 1)(q - 1), which is above n / 2e. It is found from an inverse modulo e, and not taken
 * modulo the least common multiple, so that Euclid's algorithm never runs on the primes.
 */
function privateExponent(e: Big, totient: Big): Big {
  return divide(add(multiply(subtract(e, blindedInverse(totient, e)), totient), ONE), e);
}

function encodePair(length: number, e: Big, p: Big, q: Big): Uint8Array {
  const pOrder = subtract(p, ONE);
  const qOrder = subtract(q, ONE);
  const d = privateExponent(e, multiply(pOrder, qOrder));
  const qInv = secretPower(q, subtract(p, TWO), (length + 1) >> 1, p);
  const numbers = [ZERO, multiply(p, q), e, d, p, q, modulo(d, pOrder), modulo(d, qOrder), qInv];
  const integers = numbers.map((number) => toBytes(number, length));
  const der = encodeIntegers(integers);
  integers.forEach(wipe);
  return der;
}

/** `customData` is the big-endian public exponent, or empty. */
export function generateRsaKey(bits: number, customData: Uint8Array): Uint8Array {
  const isInRange = bits >= VALUE.MBEDTLS_RSA_GEN_KEY_MIN_BITS && bits <= VALUE.PSA_VENDOR_RSA_MAX_KEY_BITS;
  ensure(isInRange && bits % 8 === 0, PSA_ERROR_NOT_SUPPORTED);
  const e = publicExponent(customData);
  const drawPrime = (): Big => randomPrime(bits / 2, (prime) => !isZero(blindedInverse(subtract(prime, ONE), e)));
  for (let pairs = 0; pairs < MAX_PAIRS; pairs++) {
    const primes = [drawPrime(), drawPrime()];
    const larger = +less(primes[0], primes[1]);
    const p = primes[larger];
    const q = primes[1 - larger];
    if (bitLength(subtract(p, q)) > Math.max(bits / 2 - SHARED_BITS_LIMIT, 1)) return encodePair(bits / 8, e, p, q);
  }
  fail(PSA_ERROR_INSUFFICIENT_ENTROPY);
}
