/** The MAC functions of the API. */
import { createHmac } from 'node:crypto';
import { afterEach, beforeEach, expect, test } from 'vitest';
import * as macros from '../../../modules/api/algorithm-macros.js';
import * as algorithms from '../../../modules/api/algorithms.js';
import * as sizes from '../../../modules/api/hash-sizes.js';
import * as attributes from '../../../modules/api/key-attributes.js';
import * as types from '../../../modules/api/key-types.js';
import * as statuses from '../../../modules/api/status.js';
import * as keys from '../../../modules/core/keys/management.js';
import * as library from '../../../modules/core/library.js';
import * as macs from '../../../modules/core/mac.js';
import { bytes, hex, seededRandom, statusOf } from '../../helpers/index.js';

const psa = { ...macros, ...algorithms, ...sizes, ...attributes, ...types, ...statuses, ...keys, ...library, ...macs };
const random = seededRandom('mac');
const HMAC = psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256);
const BOTH_WAYS = psa.PSA_KEY_USAGE_SIGN_MESSAGE | psa.PSA_KEY_USAGE_VERIFY_MESSAGE;

const keyOf = (type, alg, secret, usage = BOTH_WAYS) => psa.psa_import_key({ type, alg, usage }, secret);

beforeEach(() => psa.psa_crypto_init());
afterEach(() => psa.mbedtls_psa_crypto_free());

function expectMac(type, alg, secret, message, expected) {
  const key = keyOf(type, alg, secret);
  const mac = psa.psa_mac_compute(key, alg, message);
  expect(hex(mac)).toBe(expected);
  expect(mac.buffer.byteLength).toBe(psa.PSA_MAC_LENGTH(type, 8 * secret.length, alg));
  psa.psa_mac_verify(key, alg, message, mac);
  for (const wrong of [mac.subarray(0, -1), Uint8Array.of(...mac, 0), mac.map((byte, i) => (i ? byte : ~byte))]) {
    expect(statusOf(() => psa.psa_mac_verify(key, alg, message, wrong))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
  }

  const memory = new Uint8Array(psa.PSA_MAC_OPERATION_SIZE);
  const [signing, verifying] = [psa.psa_mac_operation_init(memory), psa.psa_mac_operation_init()];
  psa.psa_mac_sign_setup(signing, key, alg);
  psa.psa_mac_verify_setup(verifying, key, alg);
  psa.psa_destroy_key(key);
  for (const part of random.split(message)) [signing, verifying].forEach((each) => psa.psa_mac_update(each, part));
  expect(hex(psa.psa_mac_sign_finish(signing))).toBe(expected);
  psa.psa_mac_verify_finish(verifying, mac);
  expect(memory.some(Boolean)).toBe(false);
}

test.each([
  ['MD5', 'md5'],
  ['SHA_256', 'sha256'],
  ['SHA_384', 'sha384'],
  ['SHA3_224', 'sha3-224'],
  ['BLAKE2S_HASH256', 'blake2s256'],
  ['BLAKE2B_HASH512', 'blake2b512'],
])('HMAC with %s agrees with node:crypto, whole and truncated', (option, name) => {
  const alg = psa.PSA_ALG_HMAC(psa[`PSA_ALG_${option}`]);
  const block = psa.PSA_HASH_BLOCK_LENGTH(psa[`PSA_ALG_${option}`]);
  for (const length of [1, block - 1, block, block + 1]) {
    const [secret, message] = [random.bytes(length), random.bytes(random.int(400))];
    const expected = createHmac(name, secret).update(message).digest('hex');
    expectMac(psa.PSA_KEY_TYPE_HMAC, alg, secret, message, expected);
    expectMac(psa.PSA_KEY_TYPE_HMAC, psa.PSA_ALG_TRUNCATED_MAC(alg, 10), secret, message, expected.slice(0, 20));
  }
});

test.each([
  ['', 'bb1d6929e95937287fa37d129b756746'],
  ['6bc1bee22e409f96e93d7e117393172a', '070a16b46b4d4144f79bdd9dd04a287c'],
])('AES-CMAC gives the examples of RFC 4493', (message, mac) => {
  expectMac(psa.PSA_KEY_TYPE_AES, psa.PSA_ALG_CMAC, bytes('2b7e151628aed2a6abf7158809cf4f3c'), bytes(message), mac);
});

test.each([
  ['a MAC of 3 bytes', 'HMAC', psa.PSA_ALG_TRUNCATED_MAC(HMAC, 3), 'NOT_SUPPORTED'],
  ['a MAC longer than its hash', 'HMAC', psa.PSA_ALG_TRUNCATED_MAC(HMAC, 33), 'INVALID_ARGUMENT'],
  ['a wildcard', 'HMAC', psa.PSA_ALG_AT_LEAST_THIS_LENGTH_MAC(HMAC, 8), 'INVALID_ARGUMENT'],
  ['HMAC with an AES key', 'AES', HMAC, 'INVALID_ARGUMENT'],
  ['CMAC with a stream cipher', 'CHACHA20', psa.PSA_ALG_CMAC, 'INVALID_ARGUMENT'],
  ['HMAC with Ascon', 'HMAC', psa.PSA_ALG_HMAC(psa.PSA_ALG_ASCON_HASH256), 'NOT_SUPPORTED'],
  ['HMAC with SHAKE', 'HMAC', psa.PSA_ALG_HMAC(psa.PSA_ALG_SHAKE256_512), 'NOT_SUPPORTED'],
  ['what is no MAC', 'AES', psa.PSA_ALG_CTR, 'NOT_SUPPORTED'],
])('refuses %s', (_, type, alg, error) => {
  const key = keyOf(psa[`PSA_KEY_TYPE_${type}`], alg, random.bytes(32));
  expect(statusOf(() => psa.psa_mac_compute(key, alg, bytes('')))).toBe(psa[`PSA_ERROR_${error}`]);
  const operation = psa.psa_mac_operation_init();
  expect(statusOf(() => psa.psa_mac_sign_setup(operation, key, alg))).toBe(psa[`PSA_ERROR_${error}`]);
});

test('a key that may only verify never gives a MAC away', () => {
  const key = keyOf(psa.PSA_KEY_TYPE_HMAC, HMAC, random.bytes(32), psa.PSA_KEY_USAGE_VERIFY_MESSAGE);
  const memory = new Uint8Array(psa.PSA_MAC_OPERATION_SIZE);
  const operation = psa.psa_mac_operation_init(memory);
  expect(statusOf(() => psa.psa_mac_compute(key, HMAC, bytes('')))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
  psa.psa_mac_verify_setup(operation, key, HMAC);
  expect(statusOf(() => psa.psa_mac_sign_finish(operation))).toBe(psa.PSA_ERROR_BAD_STATE);
  expect(memory.some(Boolean)).toBe(false);
});
