// Encrypts and decrypts in parts with AES-CBC. A cipher does not detect changes to the message: for that, see ../aead.
import * as psa from './psa.mjs';

const alg = psa.PSA_ALG_CBC_PKCS7;

/** Feeds an operation. Each call gives the blocks that are complete, and finishing gives the rest. */
function run(operation, parts) {
  const output = parts.map((part) => psa.psa_cipher_update(operation, part));
  return Buffer.concat([...output, psa.psa_cipher_finish(operation)]);
}

psa.psa_crypto_init();

const usage = psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT;
const material = Buffer.from('2b7e151628aed2a6abf7158809cf4f3c', 'hex');
const key = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES, alg, usage }, material);

const operation = psa.psa_cipher_operation_init();
try {
  psa.psa_cipher_encrypt_setup(operation, key, alg);
  const iv = psa.psa_cipher_generate_iv(operation);
  const ciphertext = run(operation, [Buffer.from('open valve 3 '), Buffer.from('for ten minutes')]);
  console.log(`Encrypted to ${ciphertext.length} bytes`);

  // An operation that has finished can be set up again.
  psa.psa_cipher_decrypt_setup(operation, key, alg);
  psa.psa_cipher_set_iv(operation, iv);
  console.log(`Decrypted: ${run(operation, [ciphertext])}`);
} finally {
  psa.psa_cipher_abort(operation); // Harmless after a finish; it wipes the state if anything threw.
}

psa.psa_destroy_key(key);
psa.mbedtls_psa_crypto_free();
