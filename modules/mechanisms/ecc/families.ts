/** Tells the three shapes of elliptic curve apart, and says which parts of their key formats are built in. */
import { ECC_PUBLIC_KEY_BASE, isKeyPair, isPublicKey, publicTypeOf } from '../../api/key-kinds.js';
import * as types from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { BUILTIN, WANT } from '../../config.js';
import { HAS_BRAINPOOL, HAS_EDWARDS, HAS_MONTGOMERY, HAS_SECP_K1, HAS_SECP_R1 } from '../../features.js';

export type Draw = (length: number) => Uint8Array;
type DrawKey = (draft: KeyDraft, draw: Draw) => Uint8Array;

function isOfFamily(type: number, family: number): boolean {
  return publicTypeOf(type) === (ECC_PUBLIC_KEY_BASE | family);
}

// A family that the config leaves out has no shape.
export function isMontgomeryKey(type: number): boolean {
  return HAS_MONTGOMERY && isOfFamily(type, types.PSA_ECC_FAMILY_MONTGOMERY);
}

export function isEdwardsKey(type: number): boolean {
  return HAS_EDWARDS && isOfFamily(type, types.PSA_ECC_FAMILY_TWISTED_EDWARDS);
}

export function isWeierstrassKey(type: number): boolean {
  return (
    (HAS_SECP_R1 && isOfFamily(type, types.PSA_ECC_FAMILY_SECP_R1)) ||
    (HAS_SECP_K1 && isOfFamily(type, types.PSA_ECC_FAMILY_SECP_K1)) ||
    (HAS_BRAINPOOL && isOfFamily(type, types.PSA_ECC_FAMILY_BRAINPOOL_P_R1))
  );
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
