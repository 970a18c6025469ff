/** Picks a Montgomery curve and its implementation. */
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { fail } from '../../base/errors.js';
import { BUILD, BUILTIN } from '../../config.js';
import { compactLadder } from './montgomery-compact.js';
import { nobleLadder } from './montgomery-noble.js';
import { curve25519, curve448, type MontgomeryParameters } from './montgomery-parameters.js';

/**
 * X25519 or X448 of a clamped scalar and a masked coordinate. Fails with `PSA_ERROR_INVALID_ARGUMENT` if the point has
 * a small order, which is when the result would be zero. To test for that alone, the scalar may be the cofactor's byte.
 */
export const ladder = BUILD.size ? compactLadder : nobleLadder;

/** The built-in curve of this size. */
export function montgomeryCurve(bits: number): MontgomeryParameters {
  if (BUILTIN.ECC_MONTGOMERY_255 && bits === 255) return curve25519;
  if (BUILTIN.ECC_MONTGOMERY_448 && bits === 448) return curve448;
  fail(PSA_ERROR_NOT_SUPPORTED);
}
