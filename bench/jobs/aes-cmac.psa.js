/** Authenticates a message with CMAC. */
import * as psa from './psa.mjs';
import { withKey } from './with-key.js';

export function run(secret, message) {
  const alg = psa.PSA_ALG_CMAC;
  const compute = (key) => psa.psa_mac_compute(key, alg, message);
  return withKey(psa.PSA_KEY_TYPE_AES, alg, psa.PSA_KEY_USAGE_SIGN_MESSAGE, secret, compute);
}
