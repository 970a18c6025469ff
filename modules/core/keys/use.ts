/** How the operations get at a key. */
import { isEcdsa } from '../../api/algorithm-kinds.js';
import { PSA_KEY_USAGE_VERIFY_HASH, PSA_KEY_USAGE_VERIFY_MESSAGE } from '../../api/key-attributes.js';
import { PSA_ERROR_NOT_PERMITTED } from '../../api/status.js';
import { checkUint32 } from '../../base/arguments.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { HAS_ECDSA } from '../../features.js';
import { isWildcard, permits } from './policy.js';
import { findKey } from './store.js';

const DETERMINISTIC_ECDSA_FLAG = 0x100;

/** The key, if its policy has this usage flag. Use it before the call returns, and keep no reference to it. */
export function keyWithUsage(id: number, usage: number): Key {
  const key = findKey(id);
  ensure(key.$usage & usage, PSA_ERROR_NOT_PERMITTED);
  return key;
}

/** The same, if its policy also permits the algorithm. That is then a checked number, and no wildcard. */
export function keyFor(id: number, usage: number, alg: number): Key {
  checkUint32(alg);
  const key = keyWithUsage(id, usage);
  ensure(alg && !isWildcard(alg));
  // The two kinds of ECDSA verify alike, so a policy for one permits verifying with the other.
  const verifiesEcdsa = HAS_ECDSA && usage & (PSA_KEY_USAGE_VERIFY_HASH | PSA_KEY_USAGE_VERIFY_MESSAGE) && isEcdsa(alg);
  const allows = (policy: number): boolean =>
    permits(policy, alg, key.$type) || (!!verifiesEcdsa && permits(policy ^ DETERMINISTIC_ECDSA_FLAG, alg, key.$type));
  ensure(allows(key.$alg) || allows(key.$alg2), PSA_ERROR_NOT_PERMITTED);
  return key;
}
