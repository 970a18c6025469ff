/** The values of a key's usage, lifetime and id. */
import { checkUint32 } from '../base/arguments.js';

/** Permits exporting the key. @when HAS_KEYS */
export const PSA_KEY_USAGE_EXPORT = 0x00000001;
/** Permits copying the key. @when HAS_KEYS */
export const PSA_KEY_USAGE_COPY = 0x00000002;
/** Permits keeping a copy of a persistent key in memory. @when HAS_KEYS */
export const PSA_KEY_USAGE_CACHE = 0x00000004;
/** Permits encrypting and encapsulating. @when HAS_KEYS */
export const PSA_KEY_USAGE_ENCRYPT = 0x00000100;
/** Permits decrypting and decapsulating. @when HAS_KEYS */
export const PSA_KEY_USAGE_DECRYPT = 0x00000200;
/** Permits signing a message, or computing its MAC. @when HAS_KEYS */
export const PSA_KEY_USAGE_SIGN_MESSAGE = 0x00000400;
/** Permits verifying a message's signature or MAC. @when HAS_KEYS */
export const PSA_KEY_USAGE_VERIFY_MESSAGE = 0x00000800;
/** Permits signing a hash, and so a message. @when HAS_KEYS */
export const PSA_KEY_USAGE_SIGN_HASH = 0x00001000;
/** Permits verifying a hash's signature, and so a message's. @when HAS_KEYS */
export const PSA_KEY_USAGE_VERIFY_HASH = 0x00002000;
/** Permits derivation, key agreement and PAKE. @when HAS_KEYS */
export const PSA_KEY_USAGE_DERIVE = 0x00004000;
/** Permits comparing a derivation's result. @when HAS_KEYS */
export const PSA_KEY_USAGE_VERIFY_DERIVATION = 0x00008000;
/** Asks `psa_check_key_usage` about the public role in an agreement or a PAKE. @when HAS_KEYS */
export const PSA_KEY_USAGE_DERIVE_PUBLIC = 0x00000080;
/** Permits wrapping another key. @when HAS_KEYS */
export const PSA_KEY_USAGE_WRAP = 0x00010000;
/** Permits unwrapping another key. @when HAS_KEYS */
export const PSA_KEY_USAGE_UNWRAP = 0x00020000;
/** The key lives in memory alone. @when HAS_KEYS */
export const PSA_KEY_LIFETIME_VOLATILE = 0x00000000;
/** The key is kept in storage. @when HAS_KEYS */
export const PSA_KEY_LIFETIME_PERSISTENT = 0x00000001;
/** The persistence of a volatile key. @when HAS_KEYS */
export const PSA_KEY_PERSISTENCE_VOLATILE = 0x00;
/** The persistence of an ordinary stored key. @when HAS_KEYS */
export const PSA_KEY_PERSISTENCE_DEFAULT = 0x01;
/** The persistence of a key that cannot be created or destroyed. @when HAS_KEYS */
export const PSA_KEY_PERSISTENCE_READ_ONLY = 0xff;
/** The library itself holds the key. @when HAS_KEYS */
export const PSA_KEY_LOCATION_LOCAL_STORAGE = 0x000000;
/** The default secure element holds the key. @when HAS_KEYS */
export const PSA_KEY_LOCATION_PRIMARY_SECURE_ELEMENT = 0x000001;
/** No key. @when HAS_KEYS */
export const PSA_KEY_ID_NULL = 0;
/** The lowest id of a persistent key. @when HAS_KEYS */
export const PSA_KEY_ID_USER_MIN = 0x00000001;
/** The highest id of a persistent key. @when HAS_KEYS */
export const PSA_KEY_ID_USER_MAX = 0x3fffffff;
/** The lowest id that the library keeps for itself. @when HAS_KEYS */
export const PSA_KEY_ID_VENDOR_MIN = 0x40000000;
/** The highest id that the library keeps for itself. @when HAS_KEYS */
export const PSA_KEY_ID_VENDOR_MAX = 0x7fffffff;

const HASH_USAGES = PSA_KEY_USAGE_SIGN_HASH | PSA_KEY_USAGE_VERIFY_HASH;

/** The flags that say what may be done to a key, not with it. */
export const MANAGEMENT_USAGES = PSA_KEY_USAGE_EXPORT | PSA_KEY_USAGE_COPY | PSA_KEY_USAGE_CACHE;

/** The flags that a policy may have. */
export const POLICY_USAGES =
  MANAGEMENT_USAGES |
  PSA_KEY_USAGE_ENCRYPT |
  PSA_KEY_USAGE_DECRYPT |
  PSA_KEY_USAGE_SIGN_MESSAGE |
  PSA_KEY_USAGE_VERIFY_MESSAGE |
  HASH_USAGES |
  PSA_KEY_USAGE_DERIVE |
  PSA_KEY_USAGE_VERIFY_DERIVATION |
  PSA_KEY_USAGE_WRAP |
  PSA_KEY_USAGE_UNWRAP;

/** A hash usage implies the message usage, whose flag is two bits lower. */
export function withImpliedUsage(usage: number): number {
  return usage | ((usage & HASH_USAGES) >> 2);
}

export function persistenceOf(lifetime: number): number {
  return lifetime & 0xff;
}

export function locationOf(lifetime: number): number {
  return lifetime >>> 8;
}

/** A lifetime's persistence. @when HAS_KEYS */
export function PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime: number): number {
  return persistenceOf(checkUint32(lifetime));
}

/** A lifetime's location. @when HAS_KEYS */
export function PSA_KEY_LIFETIME_GET_LOCATION(lifetime: number): number {
  return locationOf(checkUint32(lifetime));
}

/** Whether a key of this lifetime lives in memory alone. @when HAS_KEYS */
export function PSA_KEY_LIFETIME_IS_VOLATILE(lifetime: number): boolean {
  return PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime) === PSA_KEY_PERSISTENCE_VOLATILE;
}

/** Whether a key of this lifetime cannot be created or destroyed. @when HAS_KEYS */
export function PSA_KEY_LIFETIME_IS_READ_ONLY(lifetime: number): boolean {
  return PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime) === PSA_KEY_PERSISTENCE_READ_ONLY;
}

/** The lifetime with these two parts. @when HAS_KEYS */
export function PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(persistence: number, location: number): number {
  return ((checkUint32(location) << 8) | checkUint32(persistence)) >>> 0;
}
