/** The key derivation functions of the API, against node:crypto and their definitions. */
import { createECDH, createHash, createHmac, hkdfSync, pbkdf2Sync } from 'node:crypto';
import { cmac } from '@noble/ciphers/aes.js';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import * as macros from '../../../modules/api/algorithm-macros.js';
import * as algorithms from '../../../modules/api/algorithms.js';
import * as steps from '../../../modules/api/derivation-steps.js';
import * as attributes from '../../../modules/api/key-attributes.js';
import * as keyMacros from '../../../modules/api/key-macros.js';
import * as types from '../../../modules/api/key-types.js';
import * as statuses from '../../../modules/api/status.js';
import * as inputs from '../../../modules/core/derivation/input.js';
import * as operations from '../../../modules/core/derivation/operation.js';
import * as outputs from '../../../modules/core/derivation/output.js';
import * as keys from '../../../modules/core/keys/management.js';
import * as library from '../../../modules/core/library.js';
import { pbkdf2 } from '../../../modules/mechanisms/derivation/pbkdf2.js';
import { bytes, concat, hex, seededRandom, statusOf, utf8 } from '../../helpers/index.js';

const psa = { ...macros, ...algorithms, ...steps, ...attributes, ...keyMacros, ...types, ...statuses };
Object.assign(psa, inputs, operations, outputs, keys, library);
const { PSA_ALG_SHA_256: SHA_256, PSA_ERROR_BAD_STATE: BAD_STATE, PSA_ERROR_INVALID_ARGUMENT: INVALID } = psa;
const HKDF = psa.PSA_ALG_HKDF(SHA_256);
const PBKDF2 = psa.PSA_ALG_PBKDF2_HMAC(SHA_256);
const COUNTER = psa.PSA_ALG_SP800_108_COUNTER_HMAC(SHA_256);

const random = seededRandom('derivation');
const [secret, salt, info] = [random.bytes(32), random.bytes(200), random.bytes(20)];
const label = utf8('label');
const hmac = (key, ...parts) => createHmac('sha256', key).update(concat(...parts)).digest();
const word = (value) => bytes(value.toString(16).padStart(8, '0'));
const blocks = (length, block) => hex(concat(...[1, 2, 3, 4, 5].map(block)).subarray(0, length));
const asKey = (type, data, usage = psa.PSA_KEY_USAGE_DERIVE) => ({ type: psa[`PSA_KEY_TYPE_${type}`], data, usage });

beforeEach(() => psa.psa_crypto_init());
afterEach(() => psa.mbedtls_psa_crypto_free());

/** An operation that has been given these steps, in order: each a number, bytes or `asKey`. */
function derivation(alg, given, memory) {
  const operation = psa.psa_key_derivation_operation_init(memory);
  psa.psa_key_derivation_setup(operation, alg);
  for (const [name, value] of Object.entries(given)) {
    const step = psa[`PSA_KEY_DERIVATION_INPUT_${name.replace(/\d$/, '')}`];
    if (typeof value === 'number') psa.psa_key_derivation_input_integer(operation, step, value);
    else if (!value.type) psa.psa_key_derivation_input_bytes(operation, step, value);
    else psa.psa_key_derivation_input_key(operation, step, psa.psa_import_key({ ...value, alg }, value.data));
  }
  return operation;
}

/** Reads in pieces of random lengths. */
function read(operation, length) {
  const pieces = random.split(new Uint8Array(length));
  return hex(concat(...pieces.map((piece) => psa.psa_key_derivation_output_bytes(operation, piece.length))));
}

describe('outputs', () => {
  test.each([
    ['SHA_256', 'sha256', 32],
    ['SHA_512', 'sha512', 64],
  ])('HKDF with %s, to its end', (option, name, size) => {
    const alg = psa.PSA_ALG_HKDF(psa[`PSA_ALG_${option}`]);
    const operation = derivation(alg, { INFO: info, SALT: salt, SECRET: secret });
    expect(read(operation, 255 * size)).toBe(hex(hkdfSync(name, secret, salt, info, 255 * size)));
    expect(statusOf(() => read(operation, 1))).toBe(psa.PSA_ERROR_INSUFFICIENT_DATA);
  });

  test('HKDF in two steps', () => {
    const prk = read(derivation(psa.PSA_ALG_HKDF_EXTRACT(SHA_256), { SALT: salt, SECRET: secret }), 32);
    const expanding = derivation(psa.PSA_ALG_HKDF_EXPAND(SHA_256), { SECRET: bytes(prk), INFO: info });
    expect(read(expanding, 70)).toBe(hex(hkdfSync('sha256', secret, salt, info, 70)));
  });

  test('the TLS 1.2 PRF, alone and with a pre-shared key', () => {
    const A = (key, i) => (i ? hmac(key, A(key, i - 1)) : concat(label, salt));
    const prf = (key, length) => blocks(length, (i) => hmac(key, A(key, i), label, salt));
    const unlimited = derivation(psa.PSA_ALG_TLS12_PRF(SHA_256), { SEED: salt, SECRET: secret, LABEL: label });
    expect(read(unlimited, 100)).toBe(prf(secret, 100));
    expect(psa.psa_key_derivation_get_capacity(unlimited)).toBe(Number.MAX_SAFE_INTEGER);
    const alg = psa.PSA_ALG_TLS12_PSK_TO_MS(SHA_256);
    const master = (other) => read(derivation(alg, { SEED: salt, ...other, SECRET: secret, LABEL: label }), 48);
    expect(master({})).toBe(prf(concat(bytes('0020'), new Uint8Array(32), bytes('0020'), secret), 48));
    expect(master({ OTHER_SECRET: info })).toBe(prf(concat(bytes('0014'), info, bytes('0020'), secret), 48));
  });

  test('EC J-PAKE to premaster secret', () => {
    const operation = derivation(psa.PSA_ALG_TLS12_ECJPAKE_TO_PMS, { SECRET: concat(bytes('04'), secret, secret) });
    const expected = createHash('sha256').update(secret).digest('hex');
    expect(hex(psa.psa_key_derivation_output_bytes(operation, 32))).toBe(expected);
  });

  test.each([0, 64, 65])('PBKDF2 with a password of %i bytes, a salt in parts and a pepper', (length) => {
    const password = random.bytes(length);
    const expected = hex(pbkdf2Sync(password, concat(salt, info), 5, 70, 'sha256'));
    const given = { COST: 5, SALT: salt, SALT2: asKey('PEPPER', info), PASSWORD: password };
    expect(read(derivation(PBKDF2, given), 70)).toBe(expected);
    expect(hex(pbkdf2(SHA_256, password, concat(salt, info), 5, 70))).toBe(expected);
  });

  test("PBKDF2 on AES-CMAC gives the Thread specification's example PSKc", () => {
    const SALT = concat(utf8('Thread'), bytes('0001020304050607'), utf8('Test Network'));
    const given = { COST: 16384, SALT, PASSWORD: utf8('12SECRETPASSWORD34') };
    expect(read(derivation(psa.PSA_ALG_PBKDF2_AES_CMAC_PRF_128, given), 16)).toBe('c3f59368445a1b6106be420a706d4cc9');
  });

  test.each([{}, { LABEL: label }, { CONTEXT: info }, { LABEL: label, CONTEXT: info }])('SP 800-108, %#', (given) => {
    const fixed = concat(given.LABEL ?? bytes(''), bytes('00'), given.CONTEXT ?? bytes(''), word(8 * 70));
    for (const [alg, type, block] of [
      [COUNTER, 'HMAC', (i) => hmac(secret, word(i), fixed)],
      [psa.PSA_ALG_SP800_108_COUNTER_CMAC, 'AES', (i) => cmac(concat(word(i), fixed, cmac(fixed, secret)), secret)],
    ]) {
      const operation = derivation(alg, { SECRET: asKey(type, secret), ...given });
      expect(psa.psa_key_derivation_get_capacity(operation)).toBe(0x1fffffff);
      psa.psa_key_derivation_set_capacity(operation, 70);
      expect(read(operation, 69)).toBe(blocks(69, block));
      expect(statusOf(() => psa.psa_key_derivation_set_capacity(operation, 0))).toBe(BAD_STATE);
    }
  });

  test('a key agreement gives the secret, and a key comes out', () => {
    const alg = psa.PSA_ALG_KEY_AGREEMENT(psa.PSA_ALG_ECDH, HKDF);
    const [ours, peer] = [secret, salt.subarray(0, 32)].map((scalar) => {
      const party = createECDH('prime256v1');
      party.setPrivateKey(scalar);
      return party;
    });
    const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);
    const key = psa.psa_import_key({ type, alg, usage: psa.PSA_KEY_USAGE_DERIVE }, secret);
    const operation = derivation(alg, { INFO: info });
    psa.psa_key_derivation_key_agreement(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, key, peer.getPublicKey());
    const wanted = { type: psa.PSA_KEY_TYPE_AES, bits: 128, usage: psa.PSA_KEY_USAGE_EXPORT };
    const derived = [
      psa.psa_key_derivation_output_key(wanted, operation),
      psa.psa_key_derivation_output_key_custom(wanted, operation, {}, bytes('')),
      psa.psa_key_derivation_output_key_ext(wanted, operation, { flags: 0 }),
    ];
    const expected = hkdfSync('sha256', ours.computeSecret(peer.getPublicKey()), '', info, 48);
    expect(hex(concat(...derived.map(psa.psa_export_key)))).toBe(hex(expected));
  });
});

describe('permissions', () => {
  const given = (PASSWORD) => ({ COST: 2, SALT: salt, PASSWORD });
  const stored = new Uint8Array(pbkdf2Sync(secret, salt, 2, 32, 'sha256'));
  const raw = { type: psa.PSA_KEY_TYPE_RAW_DATA, bits: 8 };
  const { PSA_KEY_USAGE_VERIFY_DERIVATION: VERIFY, PSA_ERROR_NOT_PERMITTED: NOT_PERMITTED } = psa;

  test('a direct secret gives no key', () => {
    const operation = derivation(PBKDF2, given(secret));
    expect(statusOf(() => psa.psa_key_derivation_output_key(raw, operation))).toBe(NOT_PERMITTED);
  });

  test('a key for verifying gives neither bytes nor keys, and allows one wrong guess', () => {
    const operation = derivation(PBKDF2, given(asKey('PASSWORD', secret, VERIFY)));
    expect(statusOf(() => read(operation, 1))).toBe(NOT_PERMITTED);
    expect(statusOf(() => psa.psa_key_derivation_output_key(raw, operation))).toBe(NOT_PERMITTED);
    const verify = (expected) => statusOf(() => psa.psa_key_derivation_verify_bytes(operation, expected));
    expect(verify(stored.subarray(0, 16))).toBe(0);
    expect(verify(stored.subarray(0, 8))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
    expect(verify(stored.subarray(24))).toBe(BAD_STATE);
  });

  test.each([
    [0, asKey('PASSWORD_HASH', stored, VERIFY)],
    [psa.PSA_ERROR_INVALID_SIGNATURE, asKey('PASSWORD_HASH', secret, VERIFY)],
    [NOT_PERMITTED, asKey('PASSWORD_HASH', stored)],
    [INVALID, asKey('RAW_DATA', stored, VERIFY)],
  ])('verifying against a key gives %i', (status, expected) => {
    const key = psa.psa_import_key({ ...expected, alg: PBKDF2 }, expected.data);
    expect(statusOf(() => psa.psa_key_derivation_verify_key(derivation(PBKDF2, given(secret)), key))).toBe(status);
  });
});

describe('misuse', () => {
  test.each([
    ['a salt after the secret', HKDF, { SECRET: secret, SALT: salt }, BAD_STATE],
    ['a second info', HKDF, { INFO: info, INFO2: info }, BAD_STATE],
    ["another function's step", HKDF, { LABEL: label }, INVALID],
    ['a number for HKDF', HKDF, { COST: 1 }, INVALID],
    ['a string', HKDF, { SALT: 'salt' }, INVALID],
    ['a secret key as a salt', HKDF, { SALT: asKey('DERIVE', secret) }, INVALID],
    ['a pepper for HKDF', HKDF, { SALT: asKey('PEPPER', secret) }, INVALID],
    ['a short PRK', psa.PSA_ALG_HKDF_EXPAND(SHA_256), { SECRET: info }, INVALID],
    ['a long PSK', psa.PSA_ALG_TLS12_PSK_TO_MS(SHA_256), { SEED: salt, SECRET: new Uint8Array(129) }, INVALID],
    ['no iterations', PBKDF2, { COST: 0 }, INVALID],
    ['half an iteration', PBKDF2, { COST: 1.5 }, INVALID],
    ['too many iterations', PBKDF2, { COST: 2 ** 32 }, psa.PSA_ERROR_NOT_SUPPORTED],
    ['a label with a zero', COUNTER, { SECRET: secret, LABEL: bytes('410041') }, INVALID],
    ['a label after the context', COUNTER, { SECRET: secret, CONTEXT: info, LABEL: label }, BAD_STATE],
    ['bytes as a CMAC key', psa.PSA_ALG_SP800_108_COUNTER_CMAC, { SECRET: secret }, INVALID],
    ['a hash that TLS lacks', psa.PSA_ALG_TLS12_PRF(psa.PSA_ALG_SHA_1), {}, psa.PSA_ERROR_NOT_SUPPORTED],
  ])('%s fails, and zeroes the state', (_, alg, given, status) => {
    const memory = new Uint8Array(psa.PSA_KEY_DERIVATION_OPERATION_SIZE);
    expect(statusOf(() => derivation(alg, given, memory))).toBe(status);
    expect(memory.some(Boolean)).toBe(false);
  });

  test.each([HKDF, PBKDF2, COUNTER, psa.PSA_ALG_TLS12_ECJPAKE_TO_PMS])('%i gives nothing without its inputs', (alg) => {
    expect(statusOf(() => psa.psa_key_derivation_output_bytes(derivation(alg, {}), 32))).toBe(BAD_STATE);
  });

  test('reading too much wipes all but the algorithm', () => {
    const memory = new Uint8Array(psa.PSA_KEY_DERIVATION_OPERATION_SIZE);
    const operation = derivation(HKDF, { SECRET: secret, INFO: info }, memory);
    psa.psa_key_derivation_set_capacity(operation, 10);
    expect(statusOf(() => psa.psa_key_derivation_set_capacity(operation, 11))).toBe(INVALID);
    expect(statusOf(() => psa.psa_key_derivation_output_bytes(operation, 11))).toBe(psa.PSA_ERROR_INSUFFICIENT_DATA);
    expect(psa.psa_key_derivation_get_capacity(operation)).toBe(0);
    expect(memory.subarray(4).some(Boolean)).toBe(false);
  });
});
