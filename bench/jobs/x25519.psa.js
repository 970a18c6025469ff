/** Agrees on a secret. */
import * as psa from './psa.mjs';
import { withKey } from './with-key.js';

export function run(secret, peerKey) {
  const alg = psa.PSA_ALG_ECDH;
  const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_MONTGOMERY);
  return withKey(type, alg, psa.PSA_KEY_USAGE_DERIVE, secret, (key) => psa.psa_raw_key_agreement(alg, key, peerKey));
}
