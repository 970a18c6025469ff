/**
 * The keys that are in memory. A fixed number of slots holds both volatile keys and persistent ones, which are evicted
 * when room is needed. With the dynamic store, volatile keys have a table of their own, without a limit. A volatile
 * key's id is its index, counted from `PSA_KEY_ID_VENDOR_MIN`.
 */
import { persistenceOf, PSA_KEY_ID_VENDOR_MIN } from '../../api/key-attributes.js';
import { PSA_ERROR_BAD_STATE, PSA_ERROR_INSUFFICIENT_MEMORY } from '../../api/status.js';
import { wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { allowExpansion, dropExpansion, KEEPS_EXPANSIONS } from '../../base/expanded-keys.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { currentPlatform, hostCallCount, predatesHostCall } from '../../base/platform.js';
import { DRIVER, OPTION, VALUE } from '../../config.js';
import { retireKey } from '../../dispatch/drivers/opaque.js';
import { HAS_STORAGE } from '../../features.js';

/** Whether a slot can hold what no operation may use: a stored key of a type that is left out, or an empty slot. */
export const HAS_UNUSABLE_KEYS = HAS_STORAGE || OPTION.PSA_TAILOR_BETA2;

/** Mbed TLS keeps the ids from here on for keys that a platform provides. */
const FIRST_BUILTIN_ID = 0x7fff0000;

/** The ids from `PSA_KEY_ID_VENDOR_MIN` up to this one, which is excluded, are never looked for in storage. */
export const VOLATILE_IDS_END = OPTION.MBEDTLS_PSA_KEY_STORE_DYNAMIC
  ? FIRST_BUILTIN_ID
  : PSA_KEY_ID_VENDOR_MIN + VALUE.MBEDTLS_PSA_KEY_SLOT_COUNT;

export interface SlottedKey extends Key {
  /** When it got its slot, by `hostCallCount`. */
  $slottedAt: number;
  /** How many calls and `beta2` handles keep it from being evicted. */
  $locks: number;
  /** The status that an attempt to use it gets, or 0. */
  $refusal: number;
}

type Table = (SlottedKey | undefined)[];

const fixedSlots: Table = [];
const dynamicSlots: Table = [];
/** The indexes of the holes in `dynamicSlots`. */
const vacancies: number[] = [];

export function isPersistent(key: KeyDraft): boolean {
  return HAS_STORAGE && !!persistenceOf(key.$lifetime);
}

function takesDynamicSlot(key: KeyDraft): boolean {
  return OPTION.MBEDTLS_PSA_KEY_STORE_DYNAMIC && !isPersistent(key);
}

export function isLocked(key: SlottedKey): boolean {
  return predatesHostCall(key.$slottedAt) || (HAS_UNUSABLE_KEYS && key.$locks > 0);
}

/** Keeps a key from being evicted while `use` looks up or stores another. */
export function whileLocked<Result>(key: Key, use: () => Result): Result {
  if (!HAS_STORAGE) return use();
  (key as SlottedKey).$locks++;
  try {
    return use();
  } finally {
    (key as SlottedKey).$locks--;
  }
}

/** The first fixed slot that is empty, else the first whose key can be evicted, else the number of slots. */
function availableSlot(): number {
  let index = 0;
  while (fixedSlots[index]) index++;
  if (HAS_STORAGE && index === VALUE.MBEDTLS_PSA_KEY_SLOT_COUNT) {
    index = 0;
    for (const key of fixedSlots as SlottedKey[]) {
      if (isPersistent(key) && !isLocked(key)) break;
      index++;
    }
  }
  return index;
}

export function hasRoomFor(key: KeyDraft): boolean {
  return takesDynamicSlot(key) || availableSlot() < VALUE.MBEDTLS_PSA_KEY_SLOT_COUNT;
}

/** Fails unless the library is initialized and `takeSlot` would succeed. It evicts nothing. */
export function ensureRoomFor(key: KeyDraft): void {
  currentPlatform();
  ensure(hasRoomFor(key), PSA_ERROR_INSUFFICIENT_MEMORY);
}

function erase(key: Key): void {
  if (DRIVER.opaque || DRIVER.release_key) retireKey(key);
  if (KEEPS_EXPANSIONS) dropExpansion(key.$data);
  wipe(key.$data);
}

/** Puts a key in a slot, once it is known that there is room. Returns its id, which a volatile key gets here. */
export function takeSlot(given: Key, refusal: number): number {
  const key = given as SlottedKey;
  const index = takesDynamicSlot(key) ? (vacancies.pop() ?? dynamicSlots.length) : availableSlot();
  const table = takesDynamicSlot(key) ? dynamicSlots : fixedSlots;
  if (HAS_STORAGE && table[index]) erase(table[index]);
  table[index] = key;
  if (KEEPS_EXPANSIONS) allowExpansion(key.$data);
  key.$slottedAt = hostCallCount();
  if (HAS_UNUSABLE_KEYS) {
    key.$locks = 0;
    key.$refusal = refusal;
  }
  return isPersistent(key) ? key.$id : (key.$id = PSA_KEY_ID_VENDOR_MIN + index);
}

/** The key with this id, if it is in a slot. */
export function keyInMemory(id: number): SlottedKey | undefined {
  const volatile = (OPTION.MBEDTLS_PSA_KEY_STORE_DYNAMIC ? dynamicSlots : fixedSlots)[id - PSA_KEY_ID_VENDOR_MIN];
  if (!HAS_STORAGE || volatile?.$id === id) return volatile;
  for (const key of fixedSlots) if (key?.$id === id) return key;
  return undefined;
}

/** The host's callbacks may not take away a key that the call which waits for them may be using. */
export function ensureNotInUse(key: SlottedKey): void {
  ensure(!predatesHostCall(key.$slottedAt), PSA_ERROR_BAD_STATE);
}

/** Wipes a key from memory, and frees its slot. */
export function dropKey(key: SlottedKey): void {
  ensureNotInUse(key);
  erase(key);
  const index = isPersistent(key) ? fixedSlots.indexOf(key) : key.$id - PSA_KEY_ID_VENDOR_MIN;
  if (takesDynamicSlot(key)) {
    dynamicSlots[index] = undefined;
    vacancies.push(index);
  } else if (!HAS_STORAGE || index >= 0) fixedSlots[index] = undefined;
}

/** Every slot that has been used: the key in it, if any. */
export function allSlots(): Table {
  return OPTION.MBEDTLS_PSA_KEY_STORE_DYNAMIC ? fixedSlots.concat(dynamicSlots) : fixedSlots;
}

export function dropAllKeys(): void {
  for (const key of allSlots()) if (key) erase(key);
  fixedSlots.length = 0;
  if (OPTION.MBEDTLS_PSA_KEY_STORE_DYNAMIC) dynamicSlots.length = vacancies.length = 0;
}
