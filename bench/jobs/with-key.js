/** Lends a key to a job, and destroys it afterwards. */
import { psa_crypto_init, psa_destroy_key, psa_import_key } from './psa.mjs';

export function withKey(type, alg, usage, material, use) {
  psa_crypto_init();
  const key = psa_import_key({ type, alg, usage }, material);
  try {
    return use(key);
  } finally {
    psa_destroy_key(key);
  }
}
