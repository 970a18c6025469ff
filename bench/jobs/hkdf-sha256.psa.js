/** Derives a key of 32 bytes. */
import * as psa from './psa.mjs';

export function run(secret, salt, info) {
  psa.psa_crypto_init();
  const operation = psa.psa_key_derivation_operation_init();
  try {
    psa.psa_key_derivation_setup(operation, psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256));
    psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SALT, salt);
    psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, secret);
    psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, info);
    return psa.psa_key_derivation_output_bytes(operation, 32);
  } finally {
    psa.psa_key_derivation_abort(operation);
  }
}
