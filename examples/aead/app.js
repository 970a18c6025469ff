// Encrypts a payload with AES-CCM, and authenticates it together with a header that stays readable.
import assert from 'node:assert/strict';
import * as psa from './psa.mjs';

const alg = psa.PSA_ALG_CCM;

psa.psa_crypto_init();

const usage = psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT;
const material = Buffer.from('404142434445464748494a4b4c4d4e4f', 'hex');
const key = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES, alg, usage }, material);

const nonce = psa.psa_generate_random(13); // Never use a nonce twice with one key.
const header = Buffer.from('sensor 9');

const sealed = psa.psa_aead_encrypt(key, alg, nonce, header, Buffer.from('21.5 C'));
console.log(`Sealed to ${sealed.length} bytes, the tag included`);

const opened = psa.psa_aead_decrypt(key, alg, nonce, header, sealed);
console.log(`Opened: ${Buffer.from(opened)}`);

// With another header, or any other change, nothing is returned.
assert.throws(() => psa.psa_aead_decrypt(key, alg, nonce, Buffer.from('sensor 8'), sealed), {
  status: psa.PSA_ERROR_INVALID_SIGNATURE,
});

psa.psa_destroy_key(key);
psa.mbedtls_psa_crypto_free();
