/** Suspending and resuming a hash: algorithm || input length || intermediate value || unprocessed input. */
import { isHash } from '../api/algorithm-kinds.js';
import { hashBlockLength } from '../api/hash-sizes.js';
import {
  chainFieldLength,
  countFieldLength,
  PSA_HASH_SUSPEND_ALGORITHM_FIELD_LENGTH as COUNT_AT,
} from '../api/hash-suspend-sizes.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { checkBytes } from '../base/arguments.js';
import { concat, dataView, newBytes, range } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import { innerState } from '../base/state.js';
import { resumeHash, suspendHash } from '../dispatch/hash.js';
import { HASH_AT, type psa_hash_operation_t } from './hash.js';
import { abortOnFailure, conclude, HASH_OPERATION, setUp } from './operation.js';

/** Where the input length ends, for a hash that has the format. */
function chainAt(alg: number): number {
  ensure(countFieldLength(alg), PSA_ERROR_NOT_SUPPORTED);
  return COUNT_AT + countFieldLength(alg);
}

/**
 * Ends the operation, and returns its state in the format of the specification. That holds up to a block of the
 * input as it is. MD5, RIPEMD-160, SHA-1 and SHA-2 have such a format.
 * @when HAS_HASH
 */
export function psa_hash_suspend(operation: psa_hash_operation_t): Uint8Array {
  return conclude(operation, HASH_OPERATION, (state, alg) => {
    const header = newBytes(chainAt(alg));
    const progress = suspendHash(alg, innerState(state, HASH_AT));
    const view = dataView(header);
    view.setUint32(0, alg);
    view.setUint32(header.length - 8, progress.$byteCount / 2 ** 32);
    view.setUint32(header.length - 4, progress.$byteCount);
    return concat([header, progress.$chainBytes, progress.$unprocessed]);
  });
}

/** Starts a multipart hash from what `psa_hash_suspend` returned, here or in another implementation. @when HAS_HASH */
export function psa_hash_resume(operation: psa_hash_operation_t, hash_state: Uint8Array): void {
  // A state that is too short to name a hash is refused below, after an operation that is active.
  const alg = abortOnFailure(operation, HASH_OPERATION, () =>
    checkBytes(hash_state).length < COUNT_AT ? 0 : dataView(hash_state).getUint32(0),
  );
  setUp(operation, HASH_OPERATION, alg, (state) => {
    ensure(isHash(alg));
    const chainStart = chainAt(alg);
    const chainEnd = chainStart + chainFieldLength(alg);
    ensure(hash_state.length === chainEnd + (hash_state[chainStart - 1] % hashBlockLength(alg)));
    let count = 0;
    for (let at = COUNT_AT; at < chainStart; at++) count = count * 256 + hash_state[at];
    // A larger count would not be exact.
    ensure(count < 2 ** 53, PSA_ERROR_NOT_SUPPORTED);
    resumeHash(alg, innerState(state, HASH_AT), {
      $byteCount: count,
      $chainBytes: range(hash_state, chainStart, chainEnd),
      $unprocessed: range(hash_state, chainEnd),
    });
  });
}
