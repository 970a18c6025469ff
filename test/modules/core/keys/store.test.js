/** Volatile keys: attributes, slots, and callbacks that call the library. */
import { describe, expect, test } from 'vitest';
import { bytes, statusOf } from '../../../helpers/index.js';
import { arraysMadeBy, RAW, SLOTS, start } from './support.js';

describe('attributes', () => {
  test('the accessors work on the object that creation takes', async () => {
    const { psa } = await start('stored');
    const attributes = psa.psa_key_attributes_init();
    const fields = { type: 0x1100, bits: 16, usage_flags: 1, algorithm: 0x83800009, enrollment_algorithm: 7, id: 9 };
    for (const [name, value] of Object.entries(fields)) {
      expect(psa[`psa_get_key_${name}`](attributes)).toBe(0);
      psa[`psa_set_key_${name}`](attributes, value);
      expect(psa[`psa_get_key_${name}`](attributes)).toBe(value);
    }
    const key = psa.psa_generate_key(attributes);
    const expected = { type: 0x1100, bits: 16, usage: 1, alg: 0x83800009, alg2: 7, lifetime: 1, id: 9 };
    expect(psa.psa_get_key_attributes(key)).toEqual(expected);
    psa.psa_reset_key_attributes(attributes);
    expect(attributes).toStrictEqual({});
  });

  test('an id makes the lifetime persistent at its location, and a volatile lifetime clears the id', async () => {
    const { psa } = await start('volatile');
    const attributes = { lifetime: 0x80000100 };
    psa.psa_set_key_id(attributes, 5);
    expect(attributes).toEqual({ lifetime: 0x80000101, id: 5 });
    psa.psa_set_key_lifetime(attributes, 0x100);
    expect(attributes).toEqual({ lifetime: 0x100, id: 0 });
    expect(psa.psa_get_key_lifetime({ id: 3, lifetime: undefined })).toBe(psa.PSA_KEY_LIFETIME_PERSISTENT);
  });

  test('an undefined field is left out, and a hash usage implies the message usage', async () => {
    const { psa, add } = await start('volatile');
    const key = add(1, { usage: psa.PSA_KEY_USAGE_SIGN_HASH, alg: undefined, id: undefined, bits: undefined });
    const usage = psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_SIGN_MESSAGE;
    expect(psa.psa_get_key_attributes(key)).toMatchObject({ usage, alg: 0, bits: 8, lifetime: 0, id: key });
  });

  test('whatever is no 32-bit number or no object is refused', async () => {
    const { psa, add } = await start('stored');
    const calls = [() => psa.psa_set_key_type(Object.freeze({}), 1), () => psa.psa_get_key_type(undefined)];
    for (const bad of [null, NaN, 1.5, -1, 2 ** 32, '1', 1n, true]) {
      for (const field of ['type', 'bits', 'usage', 'alg', 'alg2', 'lifetime', 'id']) {
        calls.push(() => add(1, { [field]: bad }));
      }
      for (const name of ['destroy', 'export', 'purge', 'open', 'close']) calls.push(() => psa[`psa_${name}_key`](bad));
      calls.push(() => psa.psa_set_key_bits({}, bad), () => psa.psa_import_key(bad, bytes('01')));
    }
    for (const call of calls) expect(statusOf(call)).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  });

  test.each([
    ['volatile', { id: 1 }, 'NOT_SUPPORTED'],
    ['volatile', { lifetime: 0x101, id: 1 }, 'NOT_SUPPORTED'],
    ['volatile', { lifetime: 0, id: 1 }, 'INVALID_ARGUMENT'],
    ['volatile', { lifetime: 0x100 }, 'INVALID_ARGUMENT'],
    ['volatile', { usage: 0x80 }, 'INVALID_ARGUMENT'],
    ['volatile', { bits: 0x10008 }, 'NOT_SUPPORTED'],
    ['stored', { lifetime: 1 }, 'INVALID_ARGUMENT'],
    ['stored', { id: 0x40000000 }, 'INVALID_ARGUMENT'],
    ['stored', { lifetime: 0xff, id: 1 }, 'INVALID_ARGUMENT'],
    ['stored', { lifetime: 0x101, id: 1 }, 'INVALID_ARGUMENT'],
    ['stored', { usage: 0x80000000, id: 1 }, 'INVALID_ARGUMENT'],
    ['stored', { type: 0x11001, id: 1 }, 'NOT_SUPPORTED'],
  ])('a %s bundle answers %o with %s', async (config, attributes, status) => {
    const { psa, add } = await start(config);
    expect(statusOf(() => add(1, attributes))).toBe(psa[`PSA_ERROR_${status}`]);
  });

  test('custom generation takes only the default parameters for a symmetric key', async () => {
    const { psa } = await start('volatile');
    const attributes = { ...RAW, bits: 24 };
    expect(psa.psa_export_key(psa.psa_generate_key_custom(attributes, {}, bytes('')))).toHaveLength(3);
    expect(psa.psa_export_key(psa.psa_generate_key_ext(attributes, { flags: 0 }))).toHaveLength(3);
    for (const call of [
      () => psa.psa_generate_key_custom(attributes, { flags: 1 }, bytes('')),
      () => psa.psa_generate_key_custom(attributes, {}, bytes('03')),
      () => psa.psa_generate_key_ext(attributes, { data: bytes('03') }),
    ]) {
      expect(statusOf(call)).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    }
  });
});

describe('slots', () => {
  test.each(['volatile', 'stored'])('a %s bundle has as many as the config says', async (config) => {
    const { psa, add, read, restart } = await start(config);
    const keys = Array.from({ length: SLOTS }, (_, index) => add(index));
    expect(keys).toEqual(keys.map((_, index) => psa.PSA_KEY_ID_VENDOR_MIN + index));
    expect(statusOf(() => add(9))).toBe(psa.PSA_ERROR_INSUFFICIENT_MEMORY);
    expect(psa.mbedtls_psa_get_stats()).toMatchObject({ volatile_slots: SLOTS, empty_slots: 0, locked_slots: 0 });
    psa.psa_destroy_key(keys[1]);
    expect(statusOf(() => read(keys[1]))).toBe(psa.PSA_ERROR_INVALID_HANDLE);
    expect([add(9), keys[0], keys[2]].map(read)).toEqual([9, 0, 2]);
    restart();
    expect(statusOf(() => read(keys[0]))).toBe(psa.PSA_ERROR_INVALID_HANDLE);
    psa.mbedtls_psa_crypto_free();
    expect([() => add(1), () => read(keys[0])].map(statusOf)).toEqual(Array(2).fill(psa.PSA_ERROR_BAD_STATE));
  });

  test('the dynamic store holds 100,000 keys, and reuses their ids', async () => {
    const { psa, add, read } = await start('dynamic');
    const keys = Array.from({ length: 100_000 }, (_, index) => add(index % 251));
    for (let index = 0; index < keys.length; index += 2) psa.psa_destroy_key(keys[index]);
    for (let index = 0; index < keys.length; index += 2) keys[index] = add(index % 251);
    expect(keys.every((key, index) => read(key) === index % 251)).toBe(true);
    expect(keys.every((key) => key < psa.PSA_KEY_ID_VENDOR_MIN + keys.length)).toBe(true);
    expect(psa.mbedtls_psa_get_stats()).toMatchObject({ volatile_slots: keys.length, empty_slots: SLOTS });
  });

  test.each([
    ['is destroyed', (psa, data) => psa.psa_destroy_key(psa.psa_import_key(RAW, data))],
    ['is closed', (psa, data) => psa.psa_close_key(psa.psa_import_key(RAW, data))],
    ['is freed', (psa, data) => psa.mbedtls_psa_crypto_free(psa.psa_import_key(RAW, data))],
    ['has the wrong size', (psa, data) => statusOf(() => psa.psa_import_key({ ...RAW, bits: 8 }, data))],
    ['has a taken id', (psa, data) => statusOf(() => psa.psa_import_key({ ...RAW, id: 1 }, data))],
  ])('no copy is left of a key that %s', async (_, call) => {
    const { psa, add } = await start('stored');
    add(1, { id: 1 });
    const secret = bytes('a7a7a7a7');
    const made = arraysMadeBy(() => call(psa, secret));
    expect(made.length).toBeGreaterThan(0);
    expect(made.filter((array) => array.includes(0xa7))).toEqual([]);
  });
});

describe.each(['volatile', 'dynamic'])('a callback of a %s bundle', (config) => {
  async function whileGenerating(callback) {
    const random = (length) => (callback(bundle), new Uint8Array(length).fill(0xa7));
    const bundle = await start(config, { random });
    bundle.earlier = bundle.add(1);
    return { ...bundle, generate: () => bundle.psa.psa_generate_key({ ...RAW, bits: 8 }) };
  }

  test('may use keys, and make and destroy its own', async () => {
    const seen = [];
    const { generate, read } = await whileGenerating(({ psa, add, read, earlier }) => {
      psa.psa_destroy_key(add(2));
      seen.push(read(earlier), add(3));
    });
    const key = generate();
    expect([seen[0], read(seen[1]), read(key)]).toEqual([1, 3, 0xa7]);
  });

  test('cannot take away a key that the waiting call may be using', async () => {
    const statuses = [];
    const { psa, generate, read, earlier } = await whileGenerating(({ psa, earlier }) => {
      statuses.push(statusOf(() => psa.psa_destroy_key(earlier)), statusOf(() => psa.psa_close_key(earlier)));
    });
    generate();
    expect(statuses).toEqual([psa.PSA_ERROR_BAD_STATE, psa.PSA_ERROR_BAD_STATE]);
    expect(read(earlier)).toBe(1);
    psa.psa_destroy_key(earlier);
  });

  test('that restarts the library fails the waiting call', async () => {
    const { psa, generate, add } = await whileGenerating(({ restart }) => restart());
    expect(statusOf(generate)).toBe(psa.PSA_ERROR_BAD_STATE);
    expect(psa.mbedtls_psa_get_stats().volatile_slots).toBe(0);
    psa.psa_destroy_key(add(1));
  });

  test('that throws leaves no lock behind', async () => {
    const { psa, generate, earlier } = await whileGenerating(() => JSON.parse('{'));
    expect(statusOf(generate)).toBe(psa.PSA_ERROR_INSUFFICIENT_ENTROPY);
    psa.psa_destroy_key(earlier);
    expect(psa.mbedtls_psa_get_stats().volatile_slots).toBe(0);
  });
});

test('a callback that takes the last slot fails the waiting call, whose key is wiped', async () => {
  const drawn = bytes('a7');
  const { psa, add } = await start('volatile', { random: () => (add(1), drawn) });
  for (let count = 1; count < SLOTS; count++) add(1);
  let status;
  const made = arraysMadeBy(() => (status = statusOf(() => psa.psa_generate_key({ ...RAW, bits: 8 }))));
  expect(status).toBe(psa.PSA_ERROR_INSUFFICIENT_MEMORY);
  expect(made.filter((array) => array.includes(0xa7))).toEqual([]);
});
