/** Authenticates a message with HMAC. */
import * as psa from './psa.mjs';
import { withKey } from './with-key.js';

export function run(secret, message) {
  const alg = psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256);
  const compute = (key) => psa.psa_mac_compute(key, alg, message);
  return withKey(psa.PSA_KEY_TYPE_HMAC, alg, psa.PSA_KEY_USAGE_SIGN_MESSAGE, secret, compute);
}
