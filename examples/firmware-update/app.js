// Checks a firmware image against the vendor's signature as it arrives, so that it never has to fit in memory.
import assert from 'node:assert/strict';
import * as psa from './psa.mjs';

const VENDOR_KEY = Buffer.from(
  '048c6403d74f54afebdad3058fd70358ecfb1d7594f5d8212818722c78b936627c' +
    '4a4aadf1978e3ea42f7d8225a51d4628728d43ee33f327ab0024a48e659b412a',
  'hex',
);

const alg = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);

/** Says whether `chunks`, any async iterable of bytes, such as a file stream or a response's body, is genuine. */
async function isGenuine(key, signature, chunks) {
  const operation = psa.psa_verify_operation_init();
  try {
    psa.psa_verify_setup(operation, key, alg, signature);
    // A device would also write each chunk to its spare slot here, and boot from that slot only after the check.
    for await (const chunk of chunks) psa.psa_verify_update(operation, chunk);
    psa.psa_verify_finish(operation);
    return true;
  } catch (error) {
    if (error.status === psa.PSA_ERROR_INVALID_SIGNATURE) return false;
    throw error;
  } finally {
    psa.psa_verify_abort(operation);
  }
}

// These two stand for a download: 1 MiB in pages of 4 KiB, and its signature, r then s.
async function* download({ damagedPage } = {}) {
  for (let page = 0; page < 256; page++) {
    const chunk = new Uint8Array(4096).fill(page);
    if (page === damagedPage) chunk[0] ^= 1;
    yield chunk;
  }
}
const signature = Buffer.from(
  'ca8bd56505636ef83ab2afbb419bdbc0ada24d1838b217bcd2562bfcc66f48b7' +
    '3ab163ef5ef62db558533f0209cea146421e03599f1eddce175dfa971ca4072a',
  'hex',
);

psa.psa_crypto_init();

const type = psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY(psa.PSA_ECC_FAMILY_SECP_R1);
const key = psa.psa_import_key({ type, bits: 256, alg, usage: psa.PSA_KEY_USAGE_VERIFY_MESSAGE }, VENDOR_KEY);

assert.equal(await isGenuine(key, signature, download()), true);
console.log('Accepted the image');

assert.equal(await isGenuine(key, signature, download({ damagedPage: 200 })), false);
console.log('Refused an image with one bit changed');

psa.mbedtls_psa_crypto_free();
