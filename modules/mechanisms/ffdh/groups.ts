/** The groups of RFC 7919, appendix A. Their primes are worked out from e, as the RFC defines them. */
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { newBytes } from '../../base/bytes.js';
import { fail } from '../../base/errors.js';
import { BUILTIN } from '../../config.js';
import { add, divide, fromBytes, fromNumber, isZero, shiftRight, toBytes } from '../../primitives/bignum/bignum.js';
import { ZERO, type Big } from '../../primitives/bignum/bignum.js';

/** A prime starts and ends with this many bytes of ones. */
const EDGE = 8;
/** Extra precision, to take up the rounding of some thousand terms. */
const GUARD_BYTES = 8;

/** The RFC's X: the least offset that gives a safe prime. Fails unless the group is built in. */
export function groupOffset(bits: number): number {
  if (BUILTIN.DH_RFC7919_2048 && bits === 2048) return 560316;
  if (BUILTIN.DH_RFC7919_3072 && bits === 3072) return 2625351;
  if (BUILTIN.DH_RFC7919_4096 && bits === 4096) return 5736041;
  if (BUILTIN.DH_RFC7919_6144 && bits === 6144) return 15705020;
  if (BUILTIN.DH_RFC7919_8192 && bits === 8192) return 10965728;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** The first bytes of e, whose whole part takes two bits: the sum of 1 / k!. */
function leadingBytesOfE(length: number): Big {
  const one = newBytes(length + GUARD_BYTES);
  one[0] = 0x40;
  let sum = ZERO;
  for (let term = fromBytes(one), k = 1; !isZero(term); term = divide(term, fromNumber(k++))) sum = add(sum, term);
  return shiftRight(sum, 8 * GUARD_BYTES);
}

/** 2^b - 2^(b-64) + (floor(2^(b-130) e) + X) 2^64 - 1. It costs far less than one power, so it is not kept. */
export function groupPrime(bits: number): Big {
  const offset = groupOffset(bits);
  const prime = newBytes(bits / 8);
  const middleLength = prime.length - 2 * EDGE;
  for (let i = 0; i < prime.length; i++) prime[i] = 0xff;
  prime.set(toBytes(add(leadingBytesOfE(middleLength), fromNumber(offset - 1)), middleLength), EDGE);
  return fromBytes(prime);
}
