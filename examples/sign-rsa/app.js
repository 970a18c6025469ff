// Signs a hash with an RSA key, and has node:crypto check the signature.
import assert from 'node:assert/strict';
import { generateKeyPairSync, verify } from 'node:crypto';
import * as psa from './psa.mjs';

// This stands for a key that you already have. PSA's format for an RSA key pair is PKCS#1 DER.
const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const der = privateKey.export({ type: 'pkcs1', format: 'der' });

psa.psa_crypto_init();

const alg = psa.PSA_ALG_RSA_PKCS1V15_SIGN(psa.PSA_ALG_SHA_256);
const key = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_RSA_KEY_PAIR, alg, usage: psa.PSA_KEY_USAGE_SIGN_HASH }, der);
der.fill(0);

const message = Buffer.from('meter 17: 4,182 kWh');
const hash = psa.psa_hash_compute(psa.PSA_ALG_SHA_256, message);
const signature = psa.psa_sign_hash(key, alg, hash);

assert.ok(verify('sha256', message, publicKey, signature));
console.log(`Made a signature of ${signature.length} bytes`);

psa.psa_destroy_key(key);
psa.mbedtls_psa_crypto_free();
