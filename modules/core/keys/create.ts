/** The steps that every way of making a key shares. */
import {
  locationOf,
  persistenceOf,
  POLICY_USAGES,
  PSA_KEY_ID_USER_MAX,
  PSA_KEY_PERSISTENCE_READ_ONLY,
  withImpliedUsage,
} from '../../api/key-attributes.js';
import { MAX_KEY_BITS } from '../../api/key-kinds.js';
import { PSA_KEY_TYPE_RSA_KEY_PAIR } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { checkBytes, checkObject, checkUint32 } from '../../base/arguments.js';
import { copyOf, wipe, wipeOnFailure, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { hostCallCount } from '../../base/platform.js';
import { DRIVER, WANT } from '../../config.js';
import { isOpaque } from '../../dispatch/drivers/call.js';
import { destroyQuietly, hasOpaqueDriver, importOpaque } from '../../dispatch/drivers/opaque.js';
import { HAS_STORAGE } from '../../features.js';
import { saveKey } from './persistent.js';
import { ensureRoomFor, hasRoomFor, isPersistent, takeSlot } from './slots.js';

/** A key's attributes. A field that is left out is 0, except that an `id` with no `lifetime` means persistent. */
export interface psa_key_attributes_t {
  type?: number;
  bits?: number;
  usage?: number;
  alg?: number;
  /** A second permitted algorithm: Mbed TLS's enrollment algorithm. */
  alg2?: number;
  lifetime?: number;
  id?: number;
}

/** How to make a key. No flag is defined, so `{}` is the only choice. */
export interface psa_custom_key_parameters_t {
  flags?: number;
}

/** Mbed TLS's older form of `psa_custom_key_parameters_t`, which holds the custom data too. */
export interface psa_key_production_parameters_t {
  flags?: number;
  data?: Uint8Array;
}

/** Reads a caller's attributes once, and checks that they are numbers. */
export function readAttributes(attributes: psa_key_attributes_t): KeyDraft {
  const { type = 0, bits = 0, usage = 0, alg = 0, alg2 = 0, id = 0, lifetime = id && 1 } = checkObject(attributes);
  [type, bits, usage, alg, alg2, id, lifetime].forEach(checkUint32);
  return {
    $id: id,
    $lifetime: lifetime,
    $type: type,
    $bits: bits,
    $usage: withImpliedUsage(usage),
    $alg: alg,
    $alg2: alg2,
  };
}

/** The one custom choice that there is: the public exponent of an RSA key. */
export function checkCustomParameters(draft: KeyDraft, custom: psa_custom_key_parameters_t, data: Uint8Array): void {
  const { flags = 0 } = checkObject(custom);
  const takesData = WANT.KEY_TYPE_RSA_KEY_PAIR_GENERATE && draft.$type === PSA_KEY_TYPE_RSA_KEY_PAIR;
  ensure(flags === 0 && (!checkBytes(data).length || takesData));
}

/** Checks the lifetime, id, usage and size of a key that is to be made. */
export function checkDraft(draft: KeyDraft): void {
  const { $lifetime: lifetime, $id: id, $usage: usage } = draft;
  const persistence = persistenceOf(lifetime);
  ensure(HAS_STORAGE || !persistence, PSA_ERROR_NOT_SUPPORTED);
  if (HAS_STORAGE && persistence) {
    ensure(persistence !== PSA_KEY_PERSISTENCE_READ_ONLY && id && id <= PSA_KEY_ID_USER_MAX);
    ensure((!locationOf(lifetime) || (DRIVER.opaque && hasOpaqueDriver(lifetime))) && !(usage & ~POLICY_USAGES));
  } else if (DRIVER.opaque && hasOpaqueDriver(lifetime)) ensure(!(id | (usage & ~POLICY_USAGES)));
  else ensure(!(lifetime | id | (usage & ~POLICY_USAGES)));
  ensure(draft.$bits <= MAX_KEY_BITS, PSA_ERROR_NOT_SUPPORTED);
}

/**
 * Checks that such a key can be made, gets its material, and stores it. Returns its id. Nothing is evicted until
 * `material` has returned, so it may use a key that was looked up before.
 * @param material returns the key in its export format, in a buffer that is then the key's, and sets `$bits` if that is
 * 0. In an opaque location, the driver imports it.
 */
export function createKey(draft: KeyDraft, material: () => Uint8Array): number {
  if (DRIVER.opaque && isOpaque(draft)) {
    return createOpaqueKey(draft, () => withSecret(material(), (plain) => importOpaque(draft, plain)));
  }
  return storeKey(draft, material);
}

/** The same for a key that its driver makes. If it cannot be stored, the driver destroys it again. */
export function createOpaqueKey(draft: KeyDraft, make: () => Uint8Array): number {
  let reference: Uint8Array | undefined;
  try {
    return storeKey(draft, () => copyOf((reference = make())));
  } catch (error) {
    if (reference) destroyQuietly({ ...draft, $data: reference });
    throw error;
  } finally {
    if (reference) wipe(reference);
  }
}

/** Takes what `material` returns as the key's `$data`, whatever its location. */
export function storeKey(draft: KeyDraft, material: () => Uint8Array): number {
  const key = draft as Key;
  checkDraft(key);
  ensureRoomFor(key);
  key.$data = material();
  // Only the host's callbacks can have taken the slot since.
  if (hostCallCount()) wipeOnFailure(key.$data, () => ensureRoomFor(key));
  if (isPersistent(key)) {
    wipeOnFailure(key.$data, () => saveKey(key));
    if (!hasRoomFor(key)) {
      // The key is made all the same, and is loaded when it is used.
      wipe(key.$data);
      return key.$id;
    }
  }
  return takeSlot(key, 0);
}
