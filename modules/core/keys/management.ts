/** Making, exporting and destroying keys. */
import { PSA_KEY_ID_NULL, PSA_KEY_USAGE_EXPORT } from '../../api/key-attributes.js';
import { isPublicKey } from '../../api/key-kinds.js';
import { checkBytes } from '../../base/arguments.js';
import { copyOf, newBytes } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { exportPublicKey, generateKey, importKey } from '../../dispatch/keys.js';
import { createKey, readAttributes, type psa_key_attributes_t } from './create.js';
import { dropKey, findKey } from './store.js';
import { keyWithUsage } from './use.js';

/** Makes a key from bytes in the format of `psa_export_key`, and returns its id. @when HAS_KEYS */
export function psa_import_key(attributes: psa_key_attributes_t, data: Uint8Array): number {
  ensure(checkBytes(data).length);
  const draft = readAttributes(attributes);
  return createKey(draft, () => importKey(draft, data));
}

/** Makes a random key, and returns its id. @when HAS_KEYS */
export function psa_generate_key(attributes: psa_key_attributes_t): number {
  const draft = readAttributes(attributes);
  ensure(draft.$bits && !isPublicKey(draft.$type));
  return createKey(draft, () => generateKey(draft, newBytes(0)));
}

/** Wipes a key, from storage too. `PSA_KEY_ID_NULL` is ignored. @when HAS_KEYS */
export function psa_destroy_key(key: number): void {
  if (key !== PSA_KEY_ID_NULL) dropKey(findKey(key));
}

/** A key's attributes, with every field set. @when HAS_KEYS */
export function psa_get_key_attributes(key: number): Required<psa_key_attributes_t> {
  const { $type, $bits, $usage, $alg, $alg2, $lifetime, $id } = findKey(key);
  return { type: $type, bits: $bits, usage: $usage, alg: $alg, alg2: $alg2, lifetime: $lifetime, id: $id };
}

/** A key's bytes. Any key but a public one needs `PSA_KEY_USAGE_EXPORT`. @when HAS_KEYS */
export function psa_export_key(key: number): Uint8Array {
  const found = findKey(key);
  if (!isPublicKey(found.$type)) keyWithUsage(key, PSA_KEY_USAGE_EXPORT);
  return copyOf(found.$data);
}

/** The public key of a key pair or of a public key. @when HAS_KEYS */
export function psa_export_public_key(key: number): Uint8Array {
  return exportPublicKey(findKey(key));
}
