// Derives an AES-CTR key from a stored secret with HKDF. Neither key can be read by the application.
import * as psa from './psa.mjs';

const kdf = psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256);

psa.psa_crypto_init();

// The inputs are those of RFC 5869's first test case.
const secret = Buffer.alloc(22, 0x0b);
const salt = Buffer.from('000102030405060708090a0b0c', 'hex');
const info = Buffer.from('f0f1f2f3f4f5f6f7f8f9', 'hex');

const base = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_DERIVE, alg: kdf, usage: psa.PSA_KEY_USAGE_DERIVE }, secret);

const operation = psa.psa_key_derivation_operation_init();
let derived;
try {
  psa.psa_key_derivation_setup(operation, kdf);
  psa.psa_key_derivation_set_capacity(operation, 16);
  psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SALT, salt);
  psa.psa_key_derivation_input_key(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, base);
  psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, info);
  derived = psa.psa_key_derivation_output_key(
    { type: psa.PSA_KEY_TYPE_AES, bits: 128, alg: psa.PSA_ALG_CTR, usage: psa.PSA_KEY_USAGE_ENCRYPT },
    operation,
  );
} finally {
  psa.psa_key_derivation_abort(operation); // A derivation has no finish: this is what wipes it.
}

// The result is a random IV, then the ciphertext.
const message = psa.psa_cipher_encrypt(derived, psa.PSA_ALG_CTR, Buffer.from('door 2 opened'));
console.log(`Encrypted with the derived key: ${Buffer.from(message).toString('hex')}`);

psa.psa_destroy_key(derived);
psa.psa_destroy_key(base);
psa.mbedtls_psa_crypto_free();
