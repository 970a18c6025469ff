// Generates a device's signing key and exports its public half. The private half cannot be exported.
import assert from 'node:assert/strict';
import * as psa from './psa.mjs';

const alg = psa.PSA_ALG_DETERMINISTIC_ECDSA(psa.PSA_ALG_SHA_256);

psa.psa_crypto_init();

const key = psa.psa_generate_key({
  type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1),
  bits: 256,
  alg,
  usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE,
});

// A public key needs no usage flag to be exported. It is 04, then x and y.
console.log(`Public key: ${Buffer.from(psa.psa_export_public_key(key)).toString('hex')}`);
assert.throws(() => psa.psa_export_key(key), { status: psa.PSA_ERROR_NOT_PERMITTED });

const proof = psa.psa_sign_message(key, alg, Buffer.from('enrol me'));
console.log(`Proof of possession: ${Buffer.from(proof).toString('hex')}`);

psa.psa_destroy_key(key);
psa.mbedtls_psa_crypto_free();
