/** The hash and XOF functions of the API, suspension, and their sizes. */
import { createHash, createHmac, pbkdf2Sync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import * as algorithms from '../../../modules/api/algorithms.js';
import * as sizes from '../../../modules/api/hash-sizes.js';
import * as suspendSizes from '../../../modules/api/hash-suspend-sizes.js';
import * as statuses from '../../../modules/api/status.js';
import * as suspend from '../../../modules/core/hash-suspend.js';
import * as hashes from '../../../modules/core/hash.js';
import * as xofs from '../../../modules/core/xof.js';
import { bytes, concat, hex, loadBundle, seededRandom, statusOf, utf8 } from '../../helpers/index.js';

const psa = { ...algorithms, ...sizes, ...suspendSizes, ...statuses, ...suspend, ...hashes, ...xofs };
const { PSA_ERROR_BAD_STATE: BAD_STATE, PSA_ERROR_INVALID_ARGUMENT: INVALID, PSA_ALG_SHA_256: SHA_256 } = psa;
const random = seededRandom('hash');
const counting = (length, first = 0) => Uint8Array.from({ length }, (_, i) => first + i);

/** The option, node:crypto's name, the block, and the specification's lengths for the two fields of suspension. */
const HASHES = [
  ['MD5', 'md5', 64, 8, 16],
  ['RIPEMD160', 'ripemd160', 64, 8, 20],
  ['SHA_1', 'sha1', 64, 8, 20],
  ['SHA_224', 'sha224', 64, 8, 32],
  ['SHA_256', 'sha256', 64, 8, 32],
  ['SHA_384', 'sha384', 128, 16, 64],
  ['SHA_512', 'sha512', 128, 16, 64],
  ['SHA_512_224', 'sha512-224', 128, 16, 64],
  ['SHA_512_256', 'sha512-256', 128, 16, 64],
  ['SHA3_256', 'sha3-256', 136, 0, 0],
];

function started(alg, input = bytes('')) {
  const operation = psa.psa_hash_operation_init();
  psa.psa_hash_setup(operation, alg);
  psa.psa_hash_update(operation, input);
  return operation;
}

describe('hashes', () => {
  test('every one has the length that its macro gives', () => {
    const all = Object.values(algorithms).filter((alg) => alg >> 8 === 0x020000 && alg !== psa.PSA_ALG_ANY_HASH);
    expect(all).toHaveLength(21);
    for (const alg of all) {
      expect(psa.psa_hash_finish(started(alg, utf8('abc')))).toEqual(psa.psa_hash_compute(alg, utf8('abc')));
      expect(psa.psa_hash_compute(alg, bytes(''))).toHaveLength(psa.PSA_HASH_LENGTH(alg));
    }
  });

  // The Ascon values in this file are the designers' known answers for SP 800-232.
  test.each([
    [0, '0b3be5850f2f6b98caf29f8fdea89b64a1fa70aa249b8f839bd53baa304d92b2'],
    [1, '0728621035af3ed2bca03bf6fde900f9456f5330e4b5ee23e7f6a1e70291bc80'],
    [9, '94269c30e0296e1ec86655041841823efa1927f520fd58c8e9bce6197878c1a6'],
    [64, 'a6f241bea5d16405812c06019d9f72d60132bd7c089c60549b2e56bb01c64f48'],
  ])('Ascon-Hash256 of %i bytes', (length, digest) => {
    const alg = psa.PSA_ALG_ASCON_HASH256;
    const compare = (message) => statusOf(() => psa.psa_hash_compare(alg, message, bytes(digest)));
    expect(compare(counting(length))).toBe(0);
    expect(compare(counting(length + 1))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
  });

  test('a clone goes its own way, and the end of an operation zeroes its memory', () => {
    const memory = new Uint8Array(psa.PSA_HASH_OPERATION_SIZE);
    const [source, clone] = [started(SHA_256, utf8('ab')), psa.psa_hash_operation_init(memory)];
    psa.psa_hash_clone(source, clone);
    psa.psa_hash_update(clone, utf8('c'));
    expect(memory.some(Boolean)).toBe(true);
    expect(hex(psa.psa_hash_finish(clone))).toBe(createHash('sha256').update('abc').digest('hex'));
    expect(hex(psa.psa_hash_finish(source))).toBe(createHash('sha256').update('ab').digest('hex'));
    expect(memory.some(Boolean)).toBe(false);
  });
});

describe('suspension', () => {
  function resume(state, operation = psa.psa_hash_operation_init()) {
    psa.psa_hash_resume(operation, state);
    return operation;
  }

  test.each(HASHES.filter((row) => row[3]))('%s resumes where it stopped', (option, name, block, count, chain) => {
    const alg = psa[`PSA_ALG_${option}`];
    expect(psa.PSA_HASH_BLOCK_LENGTH(alg)).toBe(block);
    expect(psa.PSA_HASH_SUSPEND_INPUT_LENGTH_FIELD_LENGTH(alg)).toBe(count);
    expect(psa.PSA_HASH_SUSPEND_HASH_STATE_FIELD_LENGTH(alg)).toBe(chain);
    expect(psa.PSA_HASH_SUSPEND_OUTPUT_SIZE(alg)).toBe(4 + count + chain + block - 1);
    expect(psa.PSA_HASH_SUSPEND_OUTPUT_SIZE(alg)).toBeLessThanOrEqual(psa.PSA_HASH_SUSPEND_OUTPUT_MAX_SIZE);
    const message = random.bytes(400);
    for (const cut of [0, 1, block - 1, block, 300]) {
      const state = psa.psa_hash_suspend(started(alg, message.subarray(0, cut)));
      expect(state).toHaveLength(4 + count + chain + (cut % block));
      const operation = resume(state);
      psa.psa_hash_update(operation, message.subarray(cut));
      expect(hex(psa.psa_hash_finish(operation))).toBe(createHash(name).update(message).digest('hex'));
    }
  });

  test("has the specification's fields and byte orders", () => {
    const suspended = (alg) => hex(psa.psa_hash_suspend(started(alg, utf8('abc'))));
    expect(suspended(psa.PSA_ALG_MD5)).toBe('02000003' + '0000000000000003' + '0123456789abcdeffedcba9876543210616263');
    expect(suspended(psa.PSA_ALG_SHA_1)).toBe(
      '02000005' + '0000000000000003' + '67452301efcdab8998badcfe10325476c3d2e1f0616263',
    );
    const long = concat(bytes('02000009 001fffffffffff01'), random.bytes(33));
    expect(psa.psa_hash_suspend(resume(long))).toEqual(long);
  });

  test('refuses what has no format, or breaks it', () => {
    const state = psa.psa_hash_suspend(started(SHA_256, utf8('abc')));
    const status = (...parts) => statusOf(() => resume(concat(...parts)));
    for (let length = 0; length < state.length; length++) expect(status(state.subarray(0, length))).toBe(INVALID);
    expect(status(state, bytes('00'))).toBe(INVALID);
    expect(status(bytes('03800009'), state.subarray(4))).toBe(INVALID);
    expect(status(bytes('02000011'), state.subarray(4))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    expect(status(bytes('02000009 01'), state.subarray(5))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    expect(statusOf(() => resume('text'))).toBe(INVALID);
    expect(statusOf(() => resume(state, started(SHA_256)))).toBe(BAD_STATE);
    expect(statusOf(() => psa.psa_hash_suspend(started(psa.PSA_ALG_SHA3_256)))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    expect(psa.PSA_HASH_SUSPEND_OUTPUT_SIZE(psa.PSA_ALG_SHA3_256)).toBe(0);
  });
});

describe('XOFs', () => {
  const { PSA_ALG_SHAKE128: SHAKE128, PSA_ALG_ASCON_CXOF128: CXOF } = psa;

  function xof(alg, memory) {
    const operation = psa.psa_xof_operation_init(memory);
    psa.psa_xof_setup(operation, alg);
    return operation;
  }

  function stream(operation, message, length) {
    for (const part of random.split(message)) psa.psa_xof_update(operation, part);
    return hex(concat(...random.split(counting(length)).map((part) => psa.psa_xof_output(operation, part.length))));
  }

  test.each(['SHAKE128', 'SHAKE256'])('%s agrees with node:crypto at random splits', (name) => {
    for (const length of [0, 135, 136, 167, 168, 700]) {
      const message = random.bytes(length);
      const expected = createHash(name, { outputLength: 600 }).update(message).digest('hex');
      expect(stream(xof(psa[`PSA_ALG_${name}`]), message, 600)).toBe(expected);
    }
  });

  test.each([
    [0, '473d5e6164f58b39dfd84aacdb8ae42ec2d91fed33388ee0d960d9b3993295c6'],
    [8, '8d1886f5d3ec4af8d15b44bc62b74da6ea91bc28fb82f9c34079b5ed6e38b6c9'],
  ])('Ascon-XOF128 of %i bytes', (length, output) => {
    expect(stream(xof(psa.PSA_ALG_ASCON_XOF128), counting(length), 32)).toBe(output);
  });

  test.each([
    [0, 0, '4f50159ef70bb3dad8807e034eaebd44c4fa2cbbc8cf1f05511ab66cdcc52990'],
    [0, 8, '61324766441dd6c11e1736bad1d2185820885ed76fe2ce537775a6e855eeafd2'],
    [0, 17, 'f74d02f0215e2c5e71a89e2315a533f64843223a368df68b0f2d3603bdba664f'],
    [26, 2, 'c520c10daaf8043080ee798dcaaf5e644f39f3d64a7f3a11b15aae4fa3bf6c41'],
  ])('Ascon-CXOF128 of %i bytes with a context of %i', (length, contextLength, output) => {
    const operation = xof(CXOF);
    psa.psa_xof_set_context(operation, counting(contextLength, 0x10));
    expect(stream(operation, counting(length), 32)).toBe(output);
  });

  test('calls out of order fail, and zero the state', () => {
    const context = (length) => (operation) => psa.psa_xof_set_context(operation, counting(length));
    const update = (operation) => psa.psa_xof_update(operation, counting(1));
    const output = (length) => (operation) => psa.psa_xof_output(operation, length);
    for (const [status, alg, ...calls] of [
      [INVALID, SHAKE128, context(0)],
      [INVALID, SHAKE128, output(undefined)],
      [BAD_STATE, SHAKE128, output(0), update],
      [BAD_STATE, CXOF, update],
      [BAD_STATE, CXOF, output(1)],
      [BAD_STATE, CXOF, context(256), context(1)],
      [INVALID, CXOF, context(257)],
    ]) {
      const memory = new Uint8Array(psa.PSA_XOF_OPERATION_SIZE);
      const operation = xof(alg, memory);
      expect(calls.map((call) => statusOf(() => call(operation)))).toEqual([...calls.slice(1).fill(0), status]);
      expect(memory.some(Boolean)).toBe(false);
    }
    expect(statusOf(() => xof(SHA_256))).toBe(INVALID);
    expect([SHAKE128, CXOF].map(psa.PSA_ALG_XOF_HAS_CONTEXT)).toEqual([false, true]);
  });
});

describe('bundles', () => {
  test("operations are no larger than Mbed TLS's, and its switch picks our SHA-256", async () => {
    const { psa, manifest } = await loadBundle({ configs: ['hmac-sha256'], defines: ['MBEDTLS_SHA256_SMALLER'] });
    expect(psa.PSA_HASH_OPERATION_SIZE).toBeLessThanOrEqual(112);
    expect(psa.PSA_MAC_OPERATION_SIZE).toBeLessThanOrEqual(192);
    expect(psa.PSA_KEY_DERIVATION_OPERATION_SIZE).toBeLessThanOrEqual(280);
    expect(manifest.primitives.map(({ name, source }) => [name, source])).toEqual([['SHA-256', 'psa-tailor']]);
    const leftOut = algorithms.PSA_ALG_SHA_512;
    expect(statusOf(() => psa.psa_hash_compute(leftOut, bytes('')))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
  });

  test('es5 serves the hashes, HMAC and PBKDF2', async () => {
    const defines = [...HASHES.map(([option]) => option), 'PBKDF2_HMAC'].map((option) => `PSA_WANT_ALG_${option}`);
    const { psa } = await loadBundle({ defines, target: 'es5' });
    expect(psa.PSA_HASH_OPERATION_SIZE).toBeLessThanOrEqual(232);
    psa.psa_crypto_init();
    const [secret, message] = [random.bytes(200), random.bytes(300)];
    for (const [option, name] of HASHES) {
      const hash = psa[`PSA_ALG_${option}`];
      expect(hex(psa.psa_hash_compute(hash, message))).toBe(createHash(name).update(message).digest('hex'));
      const alg = psa.PSA_ALG_HMAC(hash);
      const usage = psa.PSA_KEY_USAGE_SIGN_MESSAGE;
      const key = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_HMAC, usage, alg }, secret);
      expect(hex(psa.psa_mac_compute(key, alg, message))).toBe(createHmac(name, secret).update(message).digest('hex'));
      const operation = psa.psa_key_derivation_operation_init();
      psa.psa_key_derivation_setup(operation, psa.PSA_ALG_PBKDF2_HMAC(hash));
      psa.psa_key_derivation_input_integer(operation, psa.PSA_KEY_DERIVATION_INPUT_COST, 3);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SALT, message);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_PASSWORD, secret);
      const derived = psa.psa_key_derivation_output_bytes(operation, 70);
      expect(hex(derived)).toBe(hex(pbkdf2Sync(secret, message, 3, 70, name)));
    }
  });
});
