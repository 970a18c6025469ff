/** Verifies an ECDSA signature, whether its S is high or low. */
import * as psa from './psa.mjs';
import { withKey } from './with-key.js';

export function run(publicKey, message, signature) {
  const alg = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
  const type = psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY(psa.PSA_ECC_FAMILY_SECP_R1);
  return withKey(type, alg, psa.PSA_KEY_USAGE_VERIFY_MESSAGE, publicKey, (key) => {
    psa.psa_verify_message(key, alg, message, signature);
    return true;
  });
}
