// Draws random bytes. For a key, use psa_generate_key(), which keeps the bytes out of the application.
import * as psa from './psa.mjs';

// Entropy comes from crypto.getRandomValues. On an engine without it, pass the device's generator:
// psa_crypto_init({ random: (length) => bytes }).
psa.psa_crypto_init();

const token = psa.psa_generate_random(10);
console.log(`Random: ${Buffer.from(token).toString('hex')}`);

psa.mbedtls_psa_crypto_free();
