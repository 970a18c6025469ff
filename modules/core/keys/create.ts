/** The steps that every way of making a key shares. */
import * as values from '../../api/key-attributes.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { checkObject, checkUint32 } from '../../base/arguments.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { freeSlot, storeKey } from './store.js';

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

const HASH_USAGES = values.PSA_KEY_USAGE_SIGN_HASH | values.PSA_KEY_USAGE_VERIFY_HASH;
const KNOWN_USAGES =
  values.PSA_KEY_USAGE_EXPORT |
  values.PSA_KEY_USAGE_COPY |
  values.PSA_KEY_USAGE_CACHE |
  values.PSA_KEY_USAGE_ENCRYPT |
  values.PSA_KEY_USAGE_DECRYPT |
  values.PSA_KEY_USAGE_SIGN_MESSAGE |
  values.PSA_KEY_USAGE_VERIFY_MESSAGE |
  HASH_USAGES |
  values.PSA_KEY_USAGE_DERIVE |
  values.PSA_KEY_USAGE_VERIFY_DERIVATION |
  values.PSA_KEY_USAGE_WRAP |
  values.PSA_KEY_USAGE_UNWRAP;

/** A hash usage implies the message usage, whose flag is two bits lower. */
export function withImpliedUsage(usage: number): number {
  return usage | ((usage & HASH_USAGES) >> 2);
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

/**
 * Checks that such a key can be made, gets its material, and stores it. Returns its id.
 * @param material returns a buffer that the key then owns, and sets `$bits` if that is 0
 */
export function createKey(draft: KeyDraft, material: () => Uint8Array): number {
  ensure(!draft.$lifetime, PSA_ERROR_NOT_SUPPORTED);
  ensure(!draft.$id && !(draft.$usage & ~KNOWN_USAGES));
  freeSlot();
  (draft as Key).$data = material();
  return storeKey(draft as Key);
}
