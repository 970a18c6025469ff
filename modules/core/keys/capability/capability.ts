/** What an algorithm asks of a key, told from identifiers and the config, with no mechanism's code. */
import { hashLength } from '../../../api/hash-sizes.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../../api/status.js';
import { ensure } from '../../../base/errors.js';
import type { KeyDraft } from '../../../base/key.js';

export interface Capability {
  /** The usage flags that are roles of the algorithm. */
  readonly $roles: number;
  /** Whether a key's type and size suit one of those roles. */
  readonly $suits: (key: KeyDraft, usage: number) => boolean;
}

export function ensureSupported(condition: unknown): asserts condition {
  ensure(condition, PSA_ERROR_NOT_SUPPORTED);
}

/** The length of the hash that `alg` is built on, which the config must have. */
export function supportedHashLength(alg: number): number {
  ensureSupported(hashLength(alg));
  return hashLength(alg);
}
