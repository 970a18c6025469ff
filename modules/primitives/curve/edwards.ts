/** Picks an Edwards curve and its implementation. */
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { fail } from '../../base/errors.js';
import { BUILD, BUILTIN } from '../../config.js';
import { compactEdwards } from './edwards-compact.js';
import { nobleEdwards } from './edwards-noble.js';
import { edwards25519, edwards448 } from './edwards-parameters.js';
import type { EdwardsCurve } from './edwards-types.js';

const makeCurve = BUILD.size ? compactEdwards : nobleEdwards;

/** The built-in curve of this size. */
export function edwardsCurve(bits: number): EdwardsCurve {
  if (BUILTIN.ECC_TWISTED_EDWARDS_255 && bits === 255) return makeCurve(edwards25519);
  if (BUILTIN.ECC_TWISTED_EDWARDS_448 && bits === 448) return makeCurve(edwards448);
  fail(PSA_ERROR_NOT_SUPPORTED);
}
