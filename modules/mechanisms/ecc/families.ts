/** Tells the three shapes of elliptic curve apart, and says which parts of their key formats are built in. */
import { ECC_PUBLIC_KEY_BASE, isEccKey, isKeyPair, isPublicKey, publicTypeOf } from '../../api/key-kinds.js';
import { PSA_ECC_FAMILY_MONTGOMERY, PSA_ECC_FAMILY_TWISTED_EDWARDS } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { BUILTIN, WANT } from '../../config.js';
import { HAS_EDWARDS, HAS_MONTGOMERY, HAS_WEIERSTRASS } from '../../features.js';

export type Draw = (length: number) => Uint8Array;
type DrawKey = (draft: KeyDraft, draw: Draw) => Uint8Array;

export function isMontgomeryKey(type: number): boolean {
  return HAS_MONTGOMERY && publicTypeOf(type) === (ECC_PUBLIC_KEY_BASE | PSA_ECC_FAMILY_MONTGOMERY);
}

export function isEdwardsKey(type: number): boolean {
  return HAS_EDWARDS && publicTypeOf(type) === (ECC_PUBLIC_KEY_BASE | PSA_ECC_FAMILY_TWISTED_EDWARDS);
}

/** Also true of the families that the config leaves out: looking up their curves fails. */
export function isWeierstrassKey(type: number): boolean {
  return HAS_WEIERSTRASS && isEccKey(type) && !isMontgomeryKey(type) && !isEdwardsKey(type);
}

/** Whether a stored key's data is its private key. */
export function holdsSecret(key: Key): boolean {
  return WANT.KEY_TYPE_ECC_KEY_PAIR_BASIC && isKeyPair(key.$type);
}

/** Whether a key that is being imported is a private one. Fails if that kind cannot be imported. */
export function importsSecret({ $type }: KeyDraft): boolean {
  const secret = BUILTIN.KEY_TYPE_ECC_KEY_PAIR_IMPORT && isKeyPair($type);
  ensure(secret || isPublicKey($type), PSA_ERROR_NOT_SUPPORTED);
  return secret;
}

/** `$generateKey` for a format that makes its private keys with `drawKey`. */
export function generateWith(drawKey: DrawKey, draft: KeyDraft): Uint8Array {
  ensure(BUILTIN.KEY_TYPE_ECC_KEY_PAIR_GENERATE && isKeyPair(draft.$type), PSA_ERROR_NOT_SUPPORTED);
  return drawKey(draft, randomBytes);
}

/** `$deriveKey` for the same. */
export function deriveWith(drawKey: DrawKey, draft: KeyDraft, draw: Draw): Uint8Array {
  ensure(BUILTIN.KEY_TYPE_ECC_KEY_PAIR_DERIVE && isKeyPair(draft.$type), PSA_ERROR_NOT_SUPPORTED);
  return drawKey(draft, draw);
}
