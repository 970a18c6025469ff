/** The key slots. A volatile key's id is its slot's index, counted from `FIRST_VOLATILE_ID`. */
import { PSA_KEY_ID_VENDOR_MAX, PSA_KEY_ID_VENDOR_MIN } from '../../api/key-attributes.js';
import { PSA_ERROR_INSUFFICIENT_MEMORY, PSA_ERROR_INVALID_HANDLE } from '../../api/status.js';
import { checkUint32 } from '../../base/arguments.js';
import { wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { currentPlatform } from '../../base/platform.js';
import { OPTION, VALUE } from '../../config.js';

const FIRST_VOLATILE_ID = OPTION.MBEDTLS_PSA_KEY_STORE_DYNAMIC
  ? PSA_KEY_ID_VENDOR_MIN
  : PSA_KEY_ID_VENDOR_MAX + 1 - VALUE.MBEDTLS_PSA_KEY_SLOT_COUNT;

const slots: (Key | undefined)[] = [];

/** The index of a free slot. */
export function freeSlot(): number {
  currentPlatform();
  let index = 0;
  while (slots[index]) index++;
  ensure(
    OPTION.MBEDTLS_PSA_KEY_STORE_DYNAMIC || index < VALUE.MBEDTLS_PSA_KEY_SLOT_COUNT,
    PSA_ERROR_INSUFFICIENT_MEMORY,
  );
  return index;
}

/** Gives a complete key a slot, and returns its id. */
export function storeKey(key: Key): number {
  const index = freeSlot();
  slots[index] = key;
  return (key.$id = FIRST_VOLATILE_ID + index);
}

export function findKey(id: number): Key {
  currentPlatform();
  const key = slots[checkUint32(id) - FIRST_VOLATILE_ID];
  ensure(key, PSA_ERROR_INVALID_HANDLE);
  return key;
}

export function dropKey(key: Key): void {
  wipe(key.$data);
  slots[key.$id - FIRST_VOLATILE_ID] = undefined;
}

export function dropAllKeys(): void {
  for (const key of slots) if (key) dropKey(key);
}
