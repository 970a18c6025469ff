// Imports a key. From then on the application holds its id, and the policy says what may be done with it.
import assert from 'node:assert/strict';
import * as psa from './psa.mjs';

psa.psa_crypto_init();

const material = Buffer.from('000102030405060708090a0b0c0d0e0f', 'hex');
const key = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES }, material);
material.fill(0); // The library has its own copy.

const { bits } = psa.psa_get_key_attributes(key);
console.log(`Imported an AES key of ${bits} bits`);

// The attributes gave it no usage, so it cannot be read back.
assert.throws(() => psa.psa_export_key(key), { status: psa.PSA_ERROR_NOT_PERMITTED });

psa.psa_destroy_key(key);
psa.mbedtls_psa_crypto_free();
