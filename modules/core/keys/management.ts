/** Making, copying, exporting and destroying keys. */
import {
  locationOf,
  persistenceOf,
  PSA_KEY_ID_NULL,
  PSA_KEY_PERSISTENCE_READ_ONLY,
  PSA_KEY_USAGE_COPY,
  PSA_KEY_USAGE_EXPORT,
} from '../../api/key-attributes.js';
import { isPublicKey } from '../../api/key-kinds.js';
import {
  PSA_ERROR_DOES_NOT_EXIST,
  PSA_ERROR_INVALID_HANDLE,
  PSA_ERROR_NOT_PERMITTED,
  PSA_ERROR_NOT_SUPPORTED,
} from '../../api/status.js';
import { checkBytes, checkObject } from '../../base/arguments.js';
import { copyOf, newBytes } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { KeyDraft } from '../../base/key.js';
import { DRIVER, OPTION } from '../../config.js';
import { isOpaque } from '../../dispatch/drivers/call.js';
import { copyOpaque, destroyOpaque, disown, exportOpaque } from '../../dispatch/drivers/opaque.js';
import { exportPublicKey, generateKey, importKey } from '../../dispatch/keys.js';
import { HAS_STORAGE } from '../../features.js';
import {
  checkCustomParameters,
  createKey,
  createOpaqueKey,
  readAttributes,
  type psa_custom_key_parameters_t,
  type psa_key_attributes_t,
  type psa_key_production_parameters_t,
} from './create.js';
import { commonPolicy } from './policy.js';
import { dropKey, ensureNotInUse, isPersistent, whileLocked, type SlottedKey } from './slots.js';
import { removeRecord } from './storage.js';
import { findKey, lookUpKey } from './store.js';
import { keyWithUsage } from './use.js';

/** Makes a key from bytes in the format of `psa_export_key`, and returns its id. @when HAS_KEYS */
export function psa_import_key(attributes: psa_key_attributes_t, data: Uint8Array): number {
  ensure(checkBytes(data).length);
  const draft = readAttributes(attributes);
  return createKey(draft, () => importKey(draft, data));
}

export function ensureGeneratable(draft: KeyDraft): void {
  ensure(draft.$bits && !isPublicKey(draft.$type));
}

function generate(draft: KeyDraft, customData: Uint8Array): number {
  ensureGeneratable(draft);
  if (DRIVER.opaque && isOpaque(draft)) return createOpaqueKey(draft, () => generateKey(draft, customData));
  return createKey(draft, () => generateKey(draft, customData));
}

/** Makes a random key, and returns its id. @when HAS_KEYS */
export function psa_generate_key(attributes: psa_key_attributes_t): number {
  return generate(readAttributes(attributes), newBytes(0));
}

/**
 * Makes a random key, and returns its id. `custom_data` is empty, or the big-endian public exponent of an RSA key.
 * @when HAS_KEYS
 */
export function psa_generate_key_custom(
  attributes: psa_key_attributes_t,
  custom: psa_custom_key_parameters_t,
  custom_data: Uint8Array,
): number {
  const draft = readAttributes(attributes);
  checkCustomParameters(draft, custom, custom_data);
  return generate(draft, custom_data);
}

/** Mbed TLS's older form of `psa_generate_key_custom`. @when HAS_KEYS */
export function psa_generate_key_ext(
  attributes: psa_key_attributes_t,
  params: psa_key_production_parameters_t,
): number {
  const { data = newBytes(0) } = checkObject(params);
  return psa_generate_key_custom(attributes, params, data);
}

/**
 * Copies a key that has `PSA_KEY_USAGE_COPY`, and returns the copy's id. The copy permits only what both the source
 * and `attributes` do.
 * @when HAS_KEYS
 */
export function psa_copy_key(source_key: number, attributes: psa_key_attributes_t): number {
  const draft = readAttributes(attributes);
  const source = keyWithUsage(source_key, PSA_KEY_USAGE_COPY);
  ensure((draft.$type ||= source.$type) === source.$type && (draft.$bits ||= source.$bits) === source.$bits);
  draft.$usage &= source.$usage;
  draft.$alg = commonPolicy(draft.$alg, source.$alg, source.$type);
  draft.$alg2 = commonPolicy(draft.$alg2, source.$alg2, source.$type);
  ensure(locationOf(draft.$lifetime) === locationOf(source.$lifetime), PSA_ERROR_NOT_SUPPORTED);
  if (DRIVER.opaque && isOpaque(source)) {
    return whileLocked(source, () => createOpaqueKey(draft, () => copyOpaque(source, draft)));
  }
  return whileLocked(source, () => createKey(draft, () => copyOf(source.$data)));
}

/** Whether it is a slot of `beta2` that has no material yet. */
export function isEmptySlot(key: SlottedKey): boolean {
  return OPTION.PSA_TAILOR_BETA2 && key.$refusal === PSA_ERROR_DOES_NOT_EXIST;
}

/** Wipes a key, from storage too. `PSA_KEY_ID_NULL` is ignored. @when HAS_KEYS */
export function psa_destroy_key(key: number): void {
  if (key === PSA_KEY_ID_NULL) return;
  const found = lookUpKey(key, PSA_ERROR_INVALID_HANDLE);
  if (isPersistent(found) && !isEmptySlot(found)) {
    ensureNotInUse(found);
    try {
      ensure(persistenceOf(found.$lifetime) !== PSA_KEY_PERSISTENCE_READ_ONLY, PSA_ERROR_NOT_PERMITTED);
      // If the driver fails, the record stays, so that the key can still be destroyed later.
      if (DRIVER.opaque && isOpaque(found)) destroyOpaque(found);
      removeRecord(key);
    } finally {
      dropKey(found);
    }
  } else if (DRIVER.opaque && isOpaque(found)) {
    ensureNotInUse(found);
    try {
      destroyOpaque(found);
    } finally {
      disown(found);
      dropKey(found);
    }
  } else dropKey(found);
}

/** A key's attributes, with every field set. @when HAS_KEYS */
export function psa_get_key_attributes(key: number): Required<psa_key_attributes_t> {
  const { $type, $bits, $usage, $alg, $alg2, $lifetime, $id } = lookUpKey(key, PSA_ERROR_INVALID_HANDLE);
  return { type: $type, bits: $bits, usage: $usage, alg: $alg, alg2: $alg2, lifetime: $lifetime, id: $id };
}

/** A key's bytes. Any key but a public one needs `PSA_KEY_USAGE_EXPORT`. @when HAS_KEYS */
export function psa_export_key(key: number): Uint8Array {
  const found = lookUpKey(key, PSA_ERROR_INVALID_HANDLE);
  ensure(!isEmptySlot(found), PSA_ERROR_DOES_NOT_EXIST);
  ensure(isPublicKey(found.$type) || found.$usage & PSA_KEY_USAGE_EXPORT, PSA_ERROR_NOT_PERMITTED);
  if (DRIVER.opaque && isOpaque(found)) return exportOpaque(found);
  // A stored key is in its export format, whatever its type, unless a driver holds it.
  if (HAS_STORAGE) ensure(!locationOf(found.$lifetime), PSA_ERROR_NOT_SUPPORTED);
  return copyOf(found.$data);
}

/** The public key of a key pair or of a public key. @when HAS_KEYS */
export function psa_export_public_key(key: number): Uint8Array {
  return exportPublicKey(findKey(key));
}
