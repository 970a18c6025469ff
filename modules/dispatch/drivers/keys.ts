/** Validating, generating and exporting asymmetric keys by drivers, and telling drivers when a key leaves memory. */
import { persistenceOf } from '../../api/key-attributes.js';
import {
  familyOf,
  isDhKey,
  isKeyPair,
  isMlDsaKey,
  isMlKemKey,
  isPublicKey,
  isRsaKey,
  publicTypeOf,
} from '../../api/key-kinds.js';
import { PSA_EXPORT_KEY_OUTPUT_SIZE } from '../../api/key-sizes.js';
import { PSA_ECC_FAMILY_SECP_K1 } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { wipe, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { VALUE, WANT } from '../../config.js';
import { isEdwardsKey, isMontgomeryKey, isWeierstrassKey } from '../../mechanisms/ecc/families.js';
import { KEY_LENGTHS } from '../../mechanisms/ecc/weierstrass-keys.js';
import { decodeIntegers } from '../../mechanisms/rsa/encoding.js';
import * as calls from './call.js';
import type { Route } from './route.js';
import * as table from './table.js';

/** The most that a key record holds. */
const MAX_REFERENCE_LENGTH = 8191;

/** The size that a key's length gives away, or 0. A length that no key of the family has is invalid. */
function bitsByLength(type: number, length: number): number {
  if (isWeierstrassKey(type)) {
    const size = isKeyPair(type) ? length : (length - 1) / 2;
    ensure(KEY_LENGTHS.indexOf(size) >= 0);
    if (familyOf(type) === PSA_ECC_FAMILY_SECP_K1 && size === (isKeyPair(type) ? 29 : 28)) return 225;
    return size === 66 ? 521 : 8 * size;
  }
  if (isMontgomeryKey(type) || isEdwardsKey(type)) {
    ensure(length === 32 || length === (isEdwardsKey(type) ? 57 : 56));
    return length === 32 ? 255 : 448;
  }
  return isDhKey(type) ? 8 * length : 0;
}

/** The size macro is only an upper bound for the public keys of some curves. */
function exportLength(type: number, bits: number): number {
  if (isMontgomeryKey(type) || isEdwardsKey(type)) return (bits + (isEdwardsKey(type) ? 8 : 7)) >> 3;
  if (isWeierstrassKey(type) && isPublicKey(type) && bits === 225) return 1 + 2 * 28;
  return PSA_EXPORT_KEY_OUTPUT_SIZE(type, bits);
}

/** Key material from a driver. Only RSA's format has no fixed length. */
export function materialFrom(result: unknown, type: number, bits: number): Uint8Array {
  if (!WANT.KEY_TYPE_RSA_PUBLIC_KEY || !isRsaKey(type)) return calls.bytesFrom(result, exportLength(type, bits));
  const der = calls.bytesFrom(result, 0, Infinity);
  try {
    ensure(8 * decodeIntegers(der, isKeyPair(type))[0].length === bits);
  } catch {
    wipe(der);
    calls.ensureSound(false);
  }
  return der;
}

/** RSA keys come in whole bytes, up to the config's limit. */
export function checkRsaSize({ $type: type, $bits: bits }: KeyDraft, least: number): void {
  if (!WANT.KEY_TYPE_RSA_PUBLIC_KEY || !isRsaKey(type)) return;
  ensure(bits >= least && bits <= VALUE.PSA_VENDOR_RSA_MAX_KEY_BITS && bits % 8 === 0, PSA_ERROR_NOT_SUPPORTED);
}

function importWith(route: Route, draft: KeyDraft, material: Uint8Array): number | undefined {
  const result = calls.callDriver(route.$entryPoint, [calls.attributesOf(draft), material]);
  const { key_buffer, bits } = calls.fieldsOf(result);
  calls.ensureSound(typeof bits === 'number' && bits > 0 && bits % 1 === 0 && bits === (draft.$bits || bits));
  const sized = { ...draft, $bits: bits };
  checkRsaSize(sized, 0);
  if (!calls.takesKey(route, sized)) return undefined;
  withSecret(calls.bytesFrom(key_buffer, material.length), (canonical) => material.set(canonical));
  return bits;
}

/** The key's size, if a transparent driver has validated it. The material is then in its canonical form. */
export function checkKeyByDriver(given: KeyDraft, material: Uint8Array): number | undefined {
  // These key pairs are seeds of one length, so only the caller can tell their size.
  const isSeed = isKeyPair(given.$type) && (isMlDsaKey(given.$type) || isMlKemKey(given.$type));
  const bits = isSeed ? given.$bits : bitsByLength(given.$type, material.length);
  const draft = { ...given, $bits: bits, $lifetime: persistenceOf(given.$lifetime) };
  for (const route of table.import_key) {
    if (!calls.takesKey(route, draft)) continue;
    try {
      const found = importWith(route, draft, material);
      if (found) return found;
    } catch (error) {
      // A driver that is asked about a key of unknown size may find that it never offered that size.
      const mayDecline = route.$fallback || (!bits && route.$keyCodes.indexOf(draft.$type) < 0);
      if (!mayDecline || calls.statusOf(error) !== PSA_ERROR_NOT_SUPPORTED) throw error;
    }
  }
  return undefined;
}

/** Custom data goes only to the entry point that is declared to take it. */
export function generateByDriver(draft: KeyDraft, customData: Uint8Array): Uint8Array | undefined {
  const isCustom = customData.length > 0;
  return calls.beforeBuiltin(isCustom ? table.generate_key_custom : table.generate_key, 0, draft, (route) => {
    checkRsaSize(draft, VALUE.MBEDTLS_RSA_GEN_KEY_MIN_BITS);
    const attributes = calls.attributesOf(draft);
    const result = calls.callDriver(
      route.$entryPoint,
      isCustom ? [attributes, { flags: 0 }, customData] : [attributes],
    );
    return calls.isOpaque(draft) ? referenceFrom(result) : materialFrom(result, draft.$type, draft.$bits);
  });
}

export function referenceFrom(result: unknown): Uint8Array {
  return calls.bytesFrom(result, 1, MAX_REFERENCE_LENGTH);
}

export function publicKeyByDriver(key: Key): Uint8Array | undefined {
  if (calls.isOpaque(key)) ensure(isKeyPair(key.$type) || isPublicKey(key.$type));
  return calls.beforeBuiltin(table.export_public_key, 0, key, (route) =>
    materialFrom(calls.callWithKey(route, key, []), publicTypeOf(key.$type), key.$bits),
  );
}

/** Lets drivers drop what they have cached for this buffer, which is about to be wiped. */
export function releaseKey(key: Key): void {
  for (const route of table.release_key) {
    if (calls.takesKey(route, key)) calls.callQuietly(route.$entryPoint, [calls.attributesOf(key), key.$data]);
  }
}
