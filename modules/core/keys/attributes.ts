/** The C accessors of key attributes. They work on the plain object that every other call takes. */
import { persistenceOf, PSA_KEY_PERSISTENCE_DEFAULT, withImpliedUsage } from '../../api/key-attributes.js';
import { MAX_KEY_BITS } from '../../api/key-kinds.js';
import { change, checkUint32 } from '../../base/arguments.js';
import { readAttributes, type psa_key_attributes_t } from './create.js';

/** What Mbed TLS keeps in place of a size above the limit. */
const BITS_TOO_LARGE = 0xffff;

function setField(attributes: psa_key_attributes_t, field: keyof psa_key_attributes_t, value: number): void {
  change(attributes, () => (attributes[field] = checkUint32(value)));
}

/** Attributes with every field left out. @when HAS_KEYS */
export function psa_key_attributes_init(): psa_key_attributes_t {
  return {};
}

/** Leaves every field out again. @when HAS_KEYS */
export function psa_reset_key_attributes(attributes: psa_key_attributes_t): void {
  const fields = ['type', 'bits', 'usage', 'alg', 'alg2', 'lifetime', 'id'] as const;
  change(attributes, () => fields.forEach((field) => delete attributes[field]));
}

/** Sets the key's type. @when HAS_KEYS */
export function psa_set_key_type(attributes: psa_key_attributes_t, type: number): void {
  setField(attributes, 'type', type);
}

/** The key's type. @when HAS_KEYS */
export function psa_get_key_type(attributes: psa_key_attributes_t): number {
  return readAttributes(attributes).$type;
}

/** Sets the key's size in bits. @when HAS_KEYS */
export function psa_set_key_bits(attributes: psa_key_attributes_t, bits: number): void {
  setField(attributes, 'bits', checkUint32(bits) > MAX_KEY_BITS ? BITS_TOO_LARGE : bits);
}

/** The key's size in bits. @when HAS_KEYS */
export function psa_get_key_bits(attributes: psa_key_attributes_t): number {
  return readAttributes(attributes).$bits;
}

/** Sets the usage flags. A hash usage brings its message usage. @when HAS_KEYS */
export function psa_set_key_usage_flags(attributes: psa_key_attributes_t, usage_flags: number): void {
  setField(attributes, 'usage', withImpliedUsage(checkUint32(usage_flags)) >>> 0);
}

/** The usage flags. @when HAS_KEYS */
export function psa_get_key_usage_flags(attributes: psa_key_attributes_t): number {
  return readAttributes(attributes).$usage >>> 0;
}

/** Sets the permitted algorithm. @when HAS_KEYS */
export function psa_set_key_algorithm(attributes: psa_key_attributes_t, alg: number): void {
  setField(attributes, 'alg', alg);
}

/** The permitted algorithm. @when HAS_KEYS */
export function psa_get_key_algorithm(attributes: psa_key_attributes_t): number {
  return readAttributes(attributes).$alg;
}

/** Sets a second permitted algorithm, as Mbed TLS can. @when HAS_KEYS */
export function psa_set_key_enrollment_algorithm(attributes: psa_key_attributes_t, alg2: number): void {
  setField(attributes, 'alg2', alg2);
}

/** The second permitted algorithm. @when HAS_KEYS */
export function psa_get_key_enrollment_algorithm(attributes: psa_key_attributes_t): number {
  return readAttributes(attributes).$alg2;
}

/** Sets the lifetime. A volatile one clears the id. @when HAS_KEYS */
export function psa_set_key_lifetime(attributes: psa_key_attributes_t, lifetime: number): void {
  setField(attributes, 'lifetime', lifetime);
  if (!persistenceOf(lifetime)) setField(attributes, 'id', 0);
}

/** The lifetime. @when HAS_KEYS */
export function psa_get_key_lifetime(attributes: psa_key_attributes_t): number {
  return readAttributes(attributes).$lifetime;
}

/** Sets the id, and makes a volatile lifetime persistent at the same location. @when HAS_KEYS */
export function psa_set_key_id(attributes: psa_key_attributes_t, id: number): void {
  const lifetime = psa_get_key_lifetime(attributes);
  setField(attributes, 'id', id);
  setField(attributes, 'lifetime', persistenceOf(lifetime) ? lifetime : lifetime + PSA_KEY_PERSISTENCE_DEFAULT);
}

/** The id. @when HAS_KEYS */
export function psa_get_key_id(attributes: psa_key_attributes_t): number {
  return readAttributes(attributes).$id;
}
