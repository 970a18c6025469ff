/** Hashes a message. */
import * as psa from './psa.mjs';

export function run(message) {
  psa.psa_crypto_init();
  return psa.psa_hash_compute(psa.PSA_ALG_SHA_256, message);
}
