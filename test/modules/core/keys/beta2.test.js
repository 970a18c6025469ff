/** The handle functions and size macros of the API's drafts. */
import { expect, test } from 'vitest';
import { bytes, hex, statusOf } from '../../../helpers/index.js';
import { RAW, SLOTS, start } from './support.js';

test('there is no beta2 without its option', async () => {
  expect('beta2' in (await start('volatile')).psa).toBe(false);
});

test.each(['stored', 'dynamic'])('a slot of a %s bundle gets a policy, then material', async (config) => {
  const { psa } = await start(config);
  const { beta2 } = psa;
  const handle = beta2.psa_allocate_key();
  const policy = beta2.psa_key_policy_init();
  beta2.psa_key_policy_set_usage(policy, RAW.usage, 0x03800009);
  beta2.psa_set_key_policy(handle, policy);
  for (const call of [beta2.psa_export_key, beta2.psa_get_key_information, (key) => psa.psa_copy_key(key, {})]) {
    expect(statusOf(() => call(handle))).toBe(beta2.PSA_ERROR_EMPTY_SLOT);
  }
  expect(statusOf(() => beta2.psa_import_key(handle, 0x2400, bytes('0102')))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
  expect(psa.mbedtls_psa_get_stats().half_filled_slots).toBe(1);

  beta2.psa_import_key(handle, RAW.type, bytes('0102'));
  expect(beta2.psa_get_key_information(handle)).toEqual({ type: RAW.type, bits: 16 });
  expect(beta2.psa_key_policy_get_algorithm(beta2.psa_get_key_policy(handle))).toBe(0x03800009);
  expect(beta2.psa_get_key_lifetime(handle)).toBe(psa.PSA_KEY_LIFETIME_VOLATILE);
  expect(hex(psa.psa_export_key(psa.psa_copy_key(handle, RAW)))).toBe('0102');
  expect(statusOf(() => beta2.psa_set_key_policy(handle, {}))).toBe(beta2.PSA_ERROR_OCCUPIED_SLOT);
  expect(statusOf(() => beta2.psa_generate_key(handle, RAW.type, 8))).toBe(beta2.PSA_ERROR_OCCUPIED_SLOT);
  beta2.psa_close_key(handle);
  expect(statusOf(() => beta2.psa_get_key_lifetime(handle))).toBe(psa.PSA_ERROR_INVALID_HANDLE);
});

test('a persistent slot is written when it is filled, and stays while a handle is open', async () => {
  const { psa, storage, add, restart } = await start('stored');
  const { beta2 } = psa;
  const handle = beta2.psa_create_key(1, 50);
  expect(storage.records.size).toBe(0);
  expect(statusOf(() => add(1, { id: 50 }))).toBe(psa.PSA_ERROR_ALREADY_EXISTS);
  for (let id = 1; id <= 2 * SLOTS; id++) add(1, { id });
  beta2.psa_set_key_policy(handle, { usage: psa.PSA_KEY_USAGE_EXPORT });
  beta2.psa_generate_key(handle, RAW.type, 128);
  const material = beta2.psa_export_key(handle);
  restart();

  expect(statusOf(() => beta2.psa_create_key(1, 50))).toBe(beta2.PSA_ERROR_OCCUPIED_SLOT);
  const handles = [beta2.psa_open_key(1, 50), beta2.psa_open_key(1, 50)];
  beta2.psa_close_key(handles[0]);
  expect(psa.mbedtls_psa_get_stats().locked_slots).toBe(1);
  expect(beta2.psa_export_key(handles[1])).toEqual(material);
  beta2.psa_close_key(handles[1]);
  expect(statusOf(() => beta2.psa_close_key(handles[1]))).toBe(psa.PSA_ERROR_INVALID_HANDLE);
  beta2.psa_destroy_key(beta2.psa_open_key(1, 50));
  expect(statusOf(() => beta2.psa_open_key(1, 50))).toBe(beta2.PSA_ERROR_EMPTY_SLOT);
});

test('a slot that was never filled leaves storage alone, and a volatile lifetime or no id is refused', async () => {
  const { psa, storage } = await start('stored');
  const handle = psa.beta2.psa_create_key(1, 5);
  storage.set(5, bytes('01'));
  psa.beta2.psa_destroy_key(handle);
  expect(storage.records.size).toBe(1);
  for (const call of [psa.beta2.psa_create_key, psa.beta2.psa_open_key]) {
    expect([statusOf(() => call(0, 6)), statusOf(() => call(1, 0))]).toEqual([-135, -135]);
  }
});

test('the size macros take the arguments of the draft', async () => {
  const { beta2 } = (await start('stored')).psa;
  const [gcm, ccm8, rsa, p521, pkcs1] = [0x05500200, 0x05480100, 0x7001, 0x7112, 0x07000200];
  expect(beta2.PSA_AEAD_ENCRYPT_OUTPUT_SIZE(gcm, 5)).toBe(21);
  expect([13, 7].map((length) => beta2.PSA_AEAD_DECRYPT_OUTPUT_SIZE(ccm8, length))).toEqual([5, 0]);
  expect(beta2.PSA_AEAD_ENCRYPT_OUTPUT_SIZE(pkcs1, 5)).toBe(0);
  expect(beta2.PSA_ASYMMETRIC_SIGN_OUTPUT_SIZE(p521, 521, 0x06000609)).toBe(132);
  expect(beta2.PSA_ASYMMETRIC_SIGN_OUTPUT_SIZE(rsa, 2048, 0x06000209)).toBe(256);
  expect(beta2.PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE(rsa, 2048, pkcs1)).toBe(245);
  expect(statusOf(() => beta2.PSA_AEAD_ENCRYPT_OUTPUT_SIZE(undefined, 5))).toBe(-135);
});
