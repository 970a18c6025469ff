// Hashes a message in one call, then checks it in parts, in memory that the application allocated.
import assert from 'node:assert/strict';
import * as psa from './psa.mjs';

const alg = psa.PSA_ALG_SHA_256;

// Hashes need no psa_crypto_init().
const hash = psa.psa_hash_compute(alg, Buffer.from('abc'));
console.log(`SHA-256: ${Buffer.from(hash).toString('hex')}`);

const operation = psa.psa_hash_operation_init(new Uint8Array(psa.PSA_HASH_OPERATION_SIZE));

function check(parts) {
  psa.psa_hash_setup(operation, alg);
  for (const part of parts) psa.psa_hash_update(operation, Buffer.from(part));
  psa.psa_hash_verify(operation, hash); // Throws unless they match.
}

check(['a', 'bc']);
assert.throws(() => check(['a', 'bd']), { status: psa.PSA_ERROR_INVALID_SIGNATURE });
console.log('Verified the message, and refused another');
