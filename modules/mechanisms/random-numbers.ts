/** Random integers, and the blinding that they serve for. */
import { withSecret } from '../base/bytes.js';
import { randomBytes } from '../base/platform.js';
import { bitLength, fromBytes, isZero, modulo, ZERO, type Big } from '../primitives/bignum/bignum.js';
import { multiplyMod, publicInverse } from '../primitives/bignum/modular.js';

/** These leave a bias under 2^-120 after the reduction. */
const SPARE_BYTES = 16;
/** Even for the smoothest modulus of 31 bits, this many masks all lack an inverse with a chance under 2^-66. */
const MAX_MASKS = 128;

export function randomNumber(length: number): Big {
  return withSecret(randomBytes(length), fromBytes);
}

/** In [0, limit). */
export function randomBelow(limit: Big): Big {
  return modulo(randomNumber((bitLength(limit) >> 3) + SPARE_BYTES), limit);
}

/** The inverse of a secret, or 0 if it has none. Timing: Euclid's algorithm sees only a random multiple of it. */
export function blindedInverse(secret: Big, modulus: Big): Big {
  for (let masks = 0; masks < MAX_MASKS; masks++) {
    const mask = randomBelow(modulus);
    const inverse = publicInverse(multiplyMod(secret, mask, modulus), modulus);
    if (!isZero(inverse)) return multiplyMod(inverse, mask, modulus);
  }
  return ZERO;
}
