/** Finds a key by its id, in memory or in storage. */
import { PSA_KEY_ID_VENDOR_MAX } from '../../api/key-attributes.js';
import { PSA_ERROR_INVALID_HANDLE } from '../../api/status.js';
import { checkUint32 } from '../../base/arguments.js';
import { ensure } from '../../base/errors.js';
import { currentPlatform } from '../../base/platform.js';
import { HAS_STORAGE } from '../../features.js';
import { loadKey } from './persistent.js';
import { HAS_UNUSABLE_KEYS, keyInMemory, type SlottedKey } from './slots.js';

/** Whether some key could have this id. */
export function isKeyId(id: number): boolean {
  return id > 0 && id <= PSA_KEY_ID_VENDOR_MAX;
}

/** The key if it is in memory, once the library's state and the argument are checked. */
export function loadedKey(id: number): SlottedKey | undefined {
  currentPlatform();
  return keyInMemory(checkUint32(id));
}

/** Finds even a key that this bundle cannot use, so that it can be inspected or destroyed. */
export function lookUpKey(id: number, ifMissing: number): SlottedKey {
  const key = loadedKey(id) || (HAS_STORAGE && isKeyId(id) && loadKey(id));
  ensure(key, ifMissing);
  return key;
}

/** A key whose material a mechanism of this bundle has validated. */
export function findKey(id: number): SlottedKey {
  const key = lookUpKey(id, PSA_ERROR_INVALID_HANDLE);
  if (HAS_UNUSABLE_KEYS) ensure(!key.$refusal, key.$refusal);
  return key;
}
