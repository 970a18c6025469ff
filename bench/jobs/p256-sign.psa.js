/** Signs a message with deterministic ECDSA. */
import * as psa from './psa.mjs';
import { withKey } from './with-key.js';

export function run(secret, message) {
  const alg = psa.PSA_ALG_DETERMINISTIC_ECDSA(psa.PSA_ALG_SHA_256);
  const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);
  return withKey(type, alg, psa.PSA_KEY_USAGE_SIGN_MESSAGE, secret, (key) => psa.psa_sign_message(key, alg, message));
}
