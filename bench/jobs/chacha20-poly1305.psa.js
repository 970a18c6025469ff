/** Seals a message and opens it again. */
import * as psa from './psa.mjs';
import { withKey } from './with-key.js';

export function run(secret, nonce, header, message) {
  const alg = psa.PSA_ALG_CHACHA20_POLY1305;
  const usage = psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT;
  return withKey(psa.PSA_KEY_TYPE_CHACHA20, alg, usage, secret, (key) => {
    const sealed = psa.psa_aead_encrypt(key, alg, nonce, header, message);
    return [sealed, psa.psa_aead_decrypt(key, alg, nonce, header, sealed)];
  });
}
