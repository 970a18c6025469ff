/** Compares what the library computed with what a caller expects. */
import { PSA_ERROR_INVALID_SIGNATURE } from '../api/status.js';
import { checkBytes } from '../base/arguments.js';
import { equalBytes, withSecret } from '../base/bytes.js';
import { ensure } from '../base/errors.js';

/** Takes constant time, and wipes `computed`, which would be a forgery in the wrong hands. */
export function ensureMatch(computed: Uint8Array, expected: Uint8Array): void {
  withSecret(computed, () => ensure(equalBytes(computed, checkBytes(expected)), PSA_ERROR_INVALID_SIGNATURE));
}
