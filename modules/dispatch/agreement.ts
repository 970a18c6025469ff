/** Picks the provider of a key agreement. */
import { PSA_ALG_ECDH, PSA_ALG_FFDH } from '../api/algorithms.js';
import { isDhKey, isKeyPair } from '../api/key-kinds.js';
import { PSA_ERROR_INVALID_ARGUMENT, PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { ensure, fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { BUILTIN, DRIVER } from '../config.js';
import { HAS_MONTGOMERY, HAS_WEIERSTRASS } from '../features.js';
import { holdsSecret, isMontgomeryKey, isWeierstrassKey } from '../mechanisms/ecc/families.js';
import { agreeMontgomery } from '../mechanisms/ecc/montgomery-keys.js';
import { agreeWeierstrass } from '../mechanisms/ecc/weierstrass-keys.js';
import { agreeFfdh } from '../mechanisms/ffdh/ffdh.js';
import { agreeByDriver } from './drivers/asymmetric.js';

/** The shared secret, in a buffer of its own. `alg` is a standalone agreement; the key may be of any type. */
export function agree(key: Key, alg: number, peerKey: Uint8Array): Uint8Array {
  if (DRIVER.asymmetric) {
    const secret = agreeByDriver(key, alg, peerKey);
    if (secret) return secret;
  }
  if (BUILTIN.ALG_ECDH && alg === PSA_ALG_ECDH) {
    ensure(holdsSecret(key));
    if (HAS_MONTGOMERY && isMontgomeryKey(key.$type)) return agreeMontgomery(key, peerKey);
    if (HAS_WEIERSTRASS && isWeierstrassKey(key.$type)) return agreeWeierstrass(key, peerKey);
    fail(PSA_ERROR_INVALID_ARGUMENT);
  }
  if (BUILTIN.ALG_FFDH && alg === PSA_ALG_FFDH) {
    ensure(isDhKey(key.$type) && isKeyPair(key.$type));
    return agreeFfdh(key, peerKey);
  }
  fail(PSA_ERROR_NOT_SUPPORTED);
}
