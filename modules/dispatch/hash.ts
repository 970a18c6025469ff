/** Picks the provider of a hash. */
import { usesHash } from '../api/algorithm-kinds.js';
import { PSA_ALG_SHA_256 } from '../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { fail } from '../base/errors.js';
import { BUILTIN } from '../config.js';
import type { Hash } from '../primitives/hash/hash.js';
import { sha256, SHA256_STATE_SIZE } from '../primitives/hash/sha256.js';

/** Enough state for any hash that `hashOf` returns. */
export const HASH_STATE_SIZE = SHA256_STATE_SIZE;

/** The hash that `alg` is, or is built on. */
export function hashOf(alg: number): Hash {
  if (BUILTIN.ALG_SHA_256 && usesHash(alg, PSA_ALG_SHA_256)) return sha256;
  fail(PSA_ERROR_NOT_SUPPORTED);
}
