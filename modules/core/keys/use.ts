/** How the operations get at a key. */
import {
  isAead,
  isAsymmetricEncryption,
  isCipher,
  isKeyAgreement,
  isKeyEncapsulation,
  isMac,
  isSign,
} from '../../api/algorithm-kinds.js';
import { PSA_ERROR_NOT_PERMITTED } from '../../api/status.js';
import { checkUint32 } from '../../base/arguments.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { DRIVER } from '../../config.js';
import { ensureLocal } from '../../dispatch/drivers/call.js';
import { isWildcard, keyPermits } from './policy.js';
import { findKey } from './store.js';

/**
 * The key, if its policy has this usage flag. Use it before the call returns, and keep no reference to it. Looking up
 * or storing another key may evict and wipe it: see `whileLocked`.
 */
export function keyWithUsage(id: number, usage: number): Key {
  const key = findKey(id);
  ensure(key.$usage & usage, PSA_ERROR_NOT_PERMITTED);
  return key;
}

/** The families whose dispatch hands an opaque key to its driver. To any other, the reference would be the key. */
function takesOpaqueKeys(alg: number): boolean {
  const families = [isMac, isCipher, isAead, isSign, isAsymmetricEncryption, isKeyAgreement, isKeyEncapsulation];
  return families.some((is) => is(alg));
}

/** The same, if its policy also permits the algorithm. That is then a checked number, and no wildcard. */
export function keyFor(id: number, usage: number, alg: number): Key {
  checkUint32(alg);
  const key = keyWithUsage(id, usage);
  ensure(alg && !isWildcard(alg));
  ensure(keyPermits(key, usage, alg), PSA_ERROR_NOT_PERMITTED);
  if (DRIVER.opaque && !takesOpaqueKeys(alg)) ensureLocal(key);
  return key;
}
