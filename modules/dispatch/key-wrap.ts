/** Picks the provider of a key-wrapping algorithm. */
import { PSA_ALG_KW, PSA_ALG_KWP } from '../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { BUILTIN } from '../config.js';
import { unwrap, wrap } from '../mechanisms/key-wrap.js';

function isPadded(alg: number): boolean {
  if (BUILTIN.ALG_KW && alg === PSA_ALG_KW) return false;
  if (BUILTIN.ALG_KWP && alg === PSA_ALG_KWP) return true;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** Wraps material that is in its export format. */
export function wrapKey(wrappingKey: Key, alg: number, material: Uint8Array): Uint8Array {
  return wrap(wrappingKey, isPadded(alg), material);
}

/** Returns the material in a buffer of its own. */
export function unwrapKey(wrappingKey: Key, alg: number, data: Uint8Array): Uint8Array {
  return unwrap(wrappingKey, isPadded(alg), data);
}
