/** Verifies an Ed25519 signature. */
import * as psa from './psa.mjs';
import { withKey } from './with-key.js';

export function run(publicKey, message, signature) {
  const alg = psa.PSA_ALG_PURE_EDDSA;
  const type = psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY(psa.PSA_ECC_FAMILY_TWISTED_EDWARDS);
  return withKey(type, alg, psa.PSA_KEY_USAGE_VERIFY_MESSAGE, publicKey, (key) => {
    psa.psa_verify_message(key, alg, message, signature);
    return true;
  });
}
