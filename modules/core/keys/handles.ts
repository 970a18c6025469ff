/** The calls that load and unload keys, and count the slots. */
import { locationOf, PSA_KEY_ID_NULL } from '../../api/key-attributes.js';
import { PSA_ERROR_DOES_NOT_EXIST, PSA_ERROR_INVALID_HANDLE, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { checkUint32 } from '../../base/arguments.js';
import { ensure } from '../../base/errors.js';
import { OPTION, VALUE } from '../../config.js';
import { HAS_STORAGE } from '../../features.js';
import { isEmptySlot } from './management.js';
import { allSlots, dropKey, isLocked, isPersistent } from './slots.js';
import { isKeyId, loadedKey, lookUpKey } from './store.js';

/** How the key slots are used. */
export interface mbedtls_psa_stats_t {
  volatile_slots: number;
  persistent_slots: number;
  /** Keys whose location is not the library itself. They count as volatile or persistent too. */
  external_slots: number;
  /** Slots that `beta2` has allocated, and that have no key material yet. */
  half_filled_slots: number;
  /** Always 0, as in Mbed TLS. */
  cache_slots: number;
  empty_slots: number;
  /** Keys that cannot be evicted now. Between calls, those with an open `beta2` handle. */
  locked_slots: number;
  max_open_internal_key_id: number;
  max_open_external_key_id: number;
}

/** Loads a persistent key, as any use of it would. The handle that it returns is the id. @when HAS_KEYS */
export function psa_open_key(key: number): number {
  checkUint32(key);
  ensure(HAS_STORAGE, PSA_ERROR_NOT_SUPPORTED);
  return lookUpKey(key, PSA_ERROR_DOES_NOT_EXIST).$id;
}

/** Wipes a key from memory: a volatile key is destroyed, a persistent one stays in storage. @when HAS_KEYS */
export function psa_close_key(handle: number): void {
  if (handle === PSA_KEY_ID_NULL) return;
  const key = loadedKey(handle);
  ensure(key, PSA_ERROR_INVALID_HANDLE);
  dropKey(key);
}

/**
 * Wipes a persistent key from memory, until its next use; a volatile key stays. As in Mbed TLS, a key that is not in
 * memory is `PSA_ERROR_DOES_NOT_EXIST`.
 * @when HAS_KEYS
 */
export function psa_purge_key(key: number): void {
  const found = loadedKey(key);
  ensure(found, isKeyId(key) ? PSA_ERROR_DOES_NOT_EXIST : PSA_ERROR_INVALID_HANDLE);
  if (isPersistent(found) && !isLocked(found)) dropKey(found);
}

/** Counts the keys in memory, to find those that were never destroyed. @when HAS_KEYS */
export function mbedtls_psa_get_stats(): mbedtls_psa_stats_t {
  const stats: mbedtls_psa_stats_t = {
    volatile_slots: 0,
    persistent_slots: 0,
    external_slots: 0,
    half_filled_slots: 0,
    cache_slots: 0,
    empty_slots: VALUE.MBEDTLS_PSA_KEY_SLOT_COUNT,
    locked_slots: 0,
    max_open_internal_key_id: 0,
    max_open_external_key_id: 0,
  };
  for (const key of allSlots()) {
    if (!key) continue;
    if (isPersistent(key) || !OPTION.MBEDTLS_PSA_KEY_STORE_DYNAMIC) stats.empty_slots--;
    if (isLocked(key)) stats.locked_slots++;
    if (isEmptySlot(key)) stats.half_filled_slots++;
    if (isPersistent(key)) {
      stats.persistent_slots++;
      stats.max_open_internal_key_id = Math.max(stats.max_open_internal_key_id, key.$id);
    } else stats.volatile_slots++;
    if (locationOf(key.$lifetime)) {
      stats.external_slots++;
      stats.max_open_external_key_id = Math.max(stats.max_open_external_key_id, key.$id);
    }
  }
  return stats;
}
