/** Picks the provider of a key agreement. */
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { fail } from '../base/errors.js';
import type { Key } from '../base/key.js';

/** The shared secret, in a buffer of its own. `alg` is a standalone agreement; the key may be of any type. */
export function agree(key: Key, alg: number, peerKey: Uint8Array): Uint8Array {
  void [key, alg, peerKey];
  fail(PSA_ERROR_NOT_SUPPORTED);
}
