/** Reads, creates and removes records through the host's storage, whatever that throws or returns. */
import {
  PSA_ERROR_ALREADY_EXISTS,
  PSA_ERROR_DATA_CORRUPT,
  PSA_ERROR_INSUFFICIENT_STORAGE,
  PSA_ERROR_STORAGE_FAILURE,
} from '../../api/status.js';
import { isBytes } from '../../base/arguments.js';
import { equalBytes, wipe, wipeOnFailure } from '../../base/bytes.js';
import { ensure, fail } from '../../base/errors.js';
import { callHost, currentPlatform, type psa_storage_t } from '../../base/platform.js';

interface Answer {
  readonly $result: unknown;
  readonly $failed: boolean;
  /** The `storageStatus` of what was thrown. */
  readonly $reported: unknown;
}

function ask(request: (storage: psa_storage_t) => unknown): Answer {
  const host = currentPlatform();
  return callHost(() => {
    try {
      const result = request(host.storage as psa_storage_t);
      // A promise is no proof that anything was done.
      return { $result: result, $failed: typeof Object(result).then === 'function', $reported: undefined };
    } catch (error) {
      return { $result: undefined, $failed: true, $reported: Object(error).storageStatus };
    }
  });
}

function recordIn(answer: Answer): Uint8Array | undefined {
  ensure(answer.$reported !== PSA_ERROR_DATA_CORRUPT, PSA_ERROR_DATA_CORRUPT);
  const record = answer.$result ?? undefined;
  ensure(!answer.$failed && (record === undefined || isBytes(record)), PSA_ERROR_STORAGE_FAILURE);
  return record;
}

/** The bytes stay the host's: they may be its only copy, so they are neither kept nor wiped. */
export function readRecord(uid: number): Uint8Array | undefined {
  return recordIn(ask((storage) => storage.get(uid)));
}

export function removeRecord(uid: number): void {
  ensure(!ask((storage) => storage.remove(uid)).$failed, PSA_ERROR_STORAGE_FAILURE);
}

/** Stores a record under a uid that has none. The host then owns `record`; it is wiped if the host does not have it. */
export function createRecord(uid: number, record: Uint8Array): void {
  wipeOnFailure(record, () => {
    const found = ask((storage) => storage.get(uid));
    ensure(found.$reported !== PSA_ERROR_DATA_CORRUPT && !recordIn(found), PSA_ERROR_ALREADY_EXISTS);
  });
  const { $failed: failed, $reported: reported } = ask((storage) => storage.set(uid, record));
  if (!failed) return;
  const refused = reported === PSA_ERROR_ALREADY_EXISTS || reported === PSA_ERROR_INSUFFICIENT_STORAGE;
  if (!refused && reported !== PSA_ERROR_STORAGE_FAILURE) {
    // It may have failed after writing. Any other record is someone else's, and stays.
    const written = readRecord(uid);
    if (written && equalBytes(written, record)) removeRecord(uid);
  }
  wipe(record);
  fail(refused ? reported : PSA_ERROR_STORAGE_FAILURE);
}
