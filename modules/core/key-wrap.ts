/** Exporting and importing keys under a wrapping key. */
import { isKeyWrap } from '../api/algorithm-kinds.js';
import { PSA_KEY_USAGE_EXPORT, PSA_KEY_USAGE_UNWRAP, PSA_KEY_USAGE_WRAP } from '../api/key-attributes.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { withSecret } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { unwrapKey, wrapKey } from '../dispatch/key-wrap.js';
import type { psa_key_attributes_t } from './keys/create.js';
import { psa_export_key, psa_import_key } from './keys/management.js';
import { keyFor, keyWithUsage } from './keys/use.js';

function wrappingKeyFor(id: number, usage: number, alg: number): Key {
  ensure(isKeyWrap(checkUint32(alg)));
  return keyFor(id, usage, alg);
}

/** Exports a key that has `PSA_KEY_USAGE_EXPORT`, encrypted under the wrapping key. @when HAS_KEY_WRAP */
export function psa_wrap_key(wrapping_key: number, alg: number, key: number): Uint8Array {
  wrappingKeyFor(wrapping_key, PSA_KEY_USAGE_WRAP, alg);
  keyWithUsage(key, PSA_KEY_USAGE_EXPORT);
  // The wrapping key is looked up again, since loading the other one may have evicted it.
  return withSecret(psa_export_key(key), (material) =>
    wrapKey(wrappingKeyFor(wrapping_key, PSA_KEY_USAGE_WRAP, alg), alg, material),
  );
}

/**
 * Imports a wrapped key, and returns its id. Throws `PSA_ERROR_INVALID_SIGNATURE` unless the data is authentic.
 * @when HAS_KEY_WRAP
 */
export function psa_unwrap_key(
  attributes: psa_key_attributes_t,
  wrapping_key: number,
  alg: number,
  data: Uint8Array,
): number {
  checkBytes(data);
  const material = unwrapKey(wrappingKeyFor(wrapping_key, PSA_KEY_USAGE_UNWRAP, alg), alg, data);
  return withSecret(material, () => psa_import_key(attributes, material));
}
