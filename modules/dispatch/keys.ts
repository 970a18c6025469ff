/** Picks who imports, generates, derives and exports a key. */
import { isDhKey, isMlDsaKey, isMlKemKey, isPublicKey, isRsaKey, isSlhDsaKey, isSpake2pKey } from '../api/key-kinds.js';
import { copyOf, wipeOnFailure } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import type { Key, KeyDraft } from '../base/key.js';
import { BUILTIN, DRIVER } from '../config.js';
import { HAS_EDWARDS, HAS_MONTGOMERY, HAS_WEIERSTRASS } from '../features.js';
import { edwardsKeys } from '../mechanisms/ecc/edwards-keys.js';
import { isEdwardsKey, isMontgomeryKey, isWeierstrassKey } from '../mechanisms/ecc/families.js';
import { montgomeryKeys } from '../mechanisms/ecc/montgomery-keys.js';
import { weierstrassKeys } from '../mechanisms/ecc/weierstrass-keys.js';
import { ffdhKeys } from '../mechanisms/ffdh/ffdh.js';
import type { KeyFormat } from '../mechanisms/key-format.js';
import { spake2pKeys } from '../mechanisms/pake/spake2p-keys.js';
import { mlDsaKeys, mlKemKeys } from '../mechanisms/post-quantum/lattice-keys.js';
import { isBuiltinLmsKey, lmsKeys } from '../mechanisms/post-quantum/lms.js';
import { slhDsaKeys } from '../mechanisms/post-quantum/slh-dsa-keys.js';
import { rsaKeys } from '../mechanisms/rsa/keys.js';
import { unstructuredKeys } from '../mechanisms/unstructured-keys.js';
import { isOpaque } from './drivers/call.js';
import { checkKeyByDriver, generateByDriver, publicKeyByDriver } from './drivers/keys.js';

// A driver may leave any one part of a format to the library.
const BUILTIN_ECC =
  BUILTIN.KEY_TYPE_ECC_PUBLIC_KEY ||
  BUILTIN.KEY_TYPE_ECC_KEY_PAIR_BASIC ||
  BUILTIN.KEY_TYPE_ECC_KEY_PAIR_GENERATE ||
  BUILTIN.KEY_TYPE_ECC_KEY_PAIR_DERIVE;
const BUILTIN_RSA =
  BUILTIN.KEY_TYPE_RSA_PUBLIC_KEY || BUILTIN.KEY_TYPE_RSA_KEY_PAIR_BASIC || BUILTIN.KEY_TYPE_RSA_KEY_PAIR_GENERATE;
const BUILTIN_DH = BUILTIN.KEY_TYPE_DH_PUBLIC_KEY || BUILTIN.KEY_TYPE_DH_KEY_PAIR_BASIC;
const BUILTIN_ML_DSA =
  BUILTIN.KEY_TYPE_ML_DSA_PUBLIC_KEY ||
  BUILTIN.KEY_TYPE_ML_DSA_KEY_PAIR_BASIC ||
  BUILTIN.KEY_TYPE_ML_DSA_KEY_PAIR_GENERATE ||
  BUILTIN.KEY_TYPE_ML_DSA_KEY_PAIR_DERIVE;
const BUILTIN_ML_KEM =
  BUILTIN.KEY_TYPE_ML_KEM_PUBLIC_KEY ||
  BUILTIN.KEY_TYPE_ML_KEM_KEY_PAIR_BASIC ||
  BUILTIN.KEY_TYPE_ML_KEM_KEY_PAIR_GENERATE ||
  BUILTIN.KEY_TYPE_ML_KEM_KEY_PAIR_DERIVE;
const BUILTIN_SLH_DSA =
  BUILTIN.KEY_TYPE_SLH_DSA_PUBLIC_KEY ||
  BUILTIN.KEY_TYPE_SLH_DSA_KEY_PAIR_BASIC ||
  BUILTIN.KEY_TYPE_SLH_DSA_KEY_PAIR_GENERATE ||
  BUILTIN.KEY_TYPE_SLH_DSA_KEY_PAIR_DERIVE;

/** The unstructured format refuses every type that it does not know. */
function formatOf(type: number): KeyFormat {
  if (BUILTIN_ECC) {
    if (HAS_MONTGOMERY && isMontgomeryKey(type)) return montgomeryKeys;
    if (HAS_EDWARDS && isEdwardsKey(type)) return edwardsKeys;
    if (HAS_WEIERSTRASS && isWeierstrassKey(type)) return weierstrassKeys;
  }
  if (BUILTIN_RSA && isRsaKey(type)) return rsaKeys;
  if (BUILTIN_DH && isDhKey(type)) return ffdhKeys;
  if ((BUILTIN.KEY_TYPE_SPAKE2P_PUBLIC_KEY || BUILTIN.KEY_TYPE_SPAKE2P_KEY_PAIR_BASIC) && isSpake2pKey(type)) {
    return spake2pKeys;
  }
  if (BUILTIN_ML_DSA && isMlDsaKey(type)) return mlDsaKeys;
  if (BUILTIN_ML_KEM && isMlKemKey(type)) return mlKemKeys;
  if (BUILTIN_SLH_DSA && isSlhDsaKey(type)) return slhDsaKeys;
  if ((BUILTIN.KEY_TYPE_LMS_PUBLIC_KEY || BUILTIN.KEY_TYPE_HSS_PUBLIC_KEY) && isBuiltinLmsKey(type)) return lmsKeys;
  return unstructuredKeys;
}

/** Validates material that the library owns, and sets `draft.$bits` if that is 0. */
export function checkKey(draft: KeyDraft, material: Uint8Array): void {
  const bits =
    (DRIVER.import_key && checkKeyByDriver(draft, material)) || formatOf(draft.$type).$checkKey(draft, material);
  ensure((draft.$bits ||= bits) === bits);
}

/** Validates a caller's key, sets `draft.$bits`, and returns the material to keep. */
export function importKey(draft: KeyDraft, data: Uint8Array): Uint8Array {
  const material = copyOf(data);
  wipeOnFailure(material, () => checkKey(draft, material));
  return material;
}

export function generateKey(draft: KeyDraft, customData: Uint8Array): Uint8Array {
  if (DRIVER.keys) {
    const material = generateByDriver(draft, customData);
    if (material) return material;
  }
  return formatOf(draft.$type).$generateKey(draft, customData);
}

export function deriveKey(draft: KeyDraft, draw: (length: number) => Uint8Array): Uint8Array {
  return formatOf(draft.$type).$deriveKey(draft, draw);
}

/** The public key of a key pair or of a public key, in a buffer of its own. */
export function exportPublicKey(key: Key): Uint8Array {
  if (DRIVER.keys && (isOpaque(key) || !isPublicKey(key.$type))) {
    const publicKey = publicKeyByDriver(key);
    if (publicKey) return publicKey;
  }
  return isPublicKey(key.$type) ? copyOf(key.$data) : formatOf(key.$type).$publicKey(key);
}
