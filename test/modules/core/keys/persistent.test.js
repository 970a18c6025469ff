/** Persistent keys: the record, eviction, and storage that fails. */
import { describe, expect, test } from 'vitest';
import { bytes, hex, seededRandom, statusOf } from '../../../helpers/index.js';
import { mapStorage, RAW, SLOTS, start } from './support.js';

/** A record in format version 0. Keys that users have stored must keep opening, so never change it. */
const RECORD = '505341004b455900 00000000 01000000 0011 2000 01140000 09008003 0a008003 04000000 c0ffee42';
const ATTRIBUTES = { type: 0x1100, bits: 32, usage: 0x1401, alg: 0x03800009, alg2: 0x0380000a, lifetime: 1, id: 7 };

function patched(offset, patch) {
  const record = bytes(RECORD);
  record.set(bytes(patch), offset);
  return record;
}

describe('the record', () => {
  test('of version 0 opens, and is what is written', async () => {
    const { psa, storage } = await start('stored');
    storage.set(7, bytes(RECORD));
    expect(psa.psa_get_key_attributes(7)).toEqual(ATTRIBUTES);
    expect(hex(psa.psa_export_key(7))).toBe('c0ffee42');
    psa.psa_import_key({ ...ATTRIBUTES, id: 8 }, bytes('c0ffee42'));
    psa.mbedtls_psa_crypto_free();
    expect([...storage.records.values()]).toEqual([bytes(RECORD), bytes(RECORD)]);
  });

  test.each([
    ['no bytes', bytes('')],
    ['a cut header', bytes(RECORD).slice(0, 35)],
    ['cut material', bytes(RECORD).slice(0, -1)],
    ['another magic', patched(6, '5a')],
    ['a later version', patched(8, '01')],
    ['a volatile lifetime', patched(12, '00')],
    ['no size', patched(18, '00')],
    ['a size that the material lacks', patched(18, '28')],
    ['no material', patched(32, '00')],
    ['a huge length', patched(32, 'ffffffff')],
  ])('with %s is refused and left as it is', async (_, record) => {
    const { psa, storage, add } = await start('stored');
    storage.set(7, record.slice());
    for (const call of [psa.psa_export_key, psa.psa_open_key, psa.psa_destroy_key]) {
      expect(statusOf(() => call(7))).toBe(psa.PSA_ERROR_DATA_INVALID);
    }
    expect(statusOf(() => add(1, { id: 7 }))).toBe(psa.PSA_ERROR_ALREADY_EXISTS);
    expect(storage.get(7)).toEqual(record);
    expect(psa.mbedtls_psa_get_stats().empty_slots).toBe(SLOTS);
  });

  test('of a type that is left out can be inspected, exported and destroyed, but not used', async () => {
    const { psa, storage } = await start('stored');
    storage.set(7, patched(16, '0024 2000 03'));
    expect(psa.psa_get_key_attributes(7).type).toBe(0x2400);
    expect(hex(psa.psa_export_key(7))).toBe('c0ffee42');
    expect(statusOf(() => psa.psa_copy_key(7, {}))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    psa.psa_destroy_key(7);
    expect(storage.records.size).toBe(0);
  });

  test("of another location does not give out the driver's data", async () => {
    const { psa, storage } = await start('stored');
    storage.set(7, patched(13, '01'));
    expect(statusOf(() => psa.psa_export_key(7))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    expect(psa.mbedtls_psa_get_stats()).toMatchObject({ external_slots: 1, max_open_external_key_id: 7 });
  });

  test('of a read-only key can be used, but not destroyed', async () => {
    const { psa, storage } = await start('stored');
    storage.set(7, patched(12, 'ff'));
    expect(statusOf(() => psa.psa_destroy_key(7))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    expect(hex(psa.psa_export_key(7))).toBe('c0ffee42');
  });

  test('gives only PSA errors or its own bytes, however it is damaged', async () => {
    const { psa, storage, restart } = await start('stored');
    const random = seededRandom('key records');
    const outcomes = new Set();
    for (let round = 0; round < 5000; round++) {
      const whole = Uint8Array.of(...bytes(RECORD), ...random.bytes(random.int(4)));
      for (let edits = random.int(4); edits; edits--) whole[random.int(40)] = random.pick([0, 255, random.int(256)]);
      const record = random.int(8) ? whole : whole.slice(0, random.int(40));
      storage.set(7, record.slice());
      outcomes.add(statusOf(() => expect(hex(record.slice(36)).startsWith(hex(psa.psa_export_key(7)))).toBe(true)));
      restart();
      expect(hex(storage.get(7))).toBe(hex(record));
    }
    const refusals = [psa.PSA_ERROR_DATA_INVALID, psa.PSA_ERROR_NOT_PERMITTED, psa.PSA_ERROR_NOT_SUPPORTED];
    expect(outcomes).toEqual(new Set([0, ...refusals]));
  });
});

describe('a stored key pair', () => {
  const PAIRS = [
    { name: 'P-256', type: 0x7112, bits: 256 },
    { name: 'X25519', type: 0x7141, bits: 255 },
    { name: 'Ed25519', type: 0x7142, bits: 255 },
    { name: 'RSA', type: 0x7001, bits: 1024 },
  ];

  test.each(PAIRS)('of $name is validated when it is loaded, and kept by a bundle that lacks it', async (pair) => {
    const { psa, storage, restart } = await start('wide');
    const publicKey = psa.psa_export_public_key(psa.psa_generate_key({ ...pair, id: 7 }));
    restart();
    expect(psa.psa_export_public_key(7)).toEqual(publicKey);
    const narrow = await start('stored', { storage });
    expect(narrow.psa.psa_get_key_attributes(7).bits).toBe(pair.bits);
    expect(statusOf(() => narrow.psa.psa_export_public_key(7))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);

    const record = storage.get(7);
    const statusWith = (damaged) => (restart(), storage.set(7, damaged), statusOf(() => psa.psa_open_key(7)));
    const shortened = record.slice(0, -1);
    new DataView(shortened.buffer).setUint32(32, shortened.length - 36, true);
    expect(statusWith(shortened)).toBe(psa.PSA_ERROR_DATA_INVALID);
    const random = seededRandom(pair.name);
    for (let round = 0; round < 100; round++) {
      const status = statusWith(record.with(16 + random.int(40), random.int(256)));
      expect(status).toBeOneOf([0, psa.PSA_ERROR_DATA_INVALID]);
    }
  });
});

describe('the slots', () => {
  test.each(['stored', 'dynamic'])('of a %s bundle serve more persistent keys than they hold', async (config) => {
    const { psa, add, read } = await start(config);
    const volatile = add(99);
    const ids = Array.from({ length: 3 * SLOTS }, (_, index) => add(index + 1, { id: index + 1 }));
    expect(ids.map(read)).toEqual(ids);
    expect(read(volatile)).toBe(99);
    const persistent_slots = config === 'dynamic' ? SLOTS : SLOTS - 1;
    expect(psa.mbedtls_psa_get_stats()).toMatchObject({ persistent_slots, volatile_slots: 1, empty_slots: 0 });
  });

  test('never evict a volatile key, nor the source of a copy', async () => {
    const { psa, add, read } = await start('stored');
    add(1, { id: 1 });
    add(2, { id: 2 });
    const volatile = [add(3), add(4), psa.psa_copy_key(1, RAW)];
    expect(statusOf(() => psa.psa_copy_key(1, RAW))).toBe(psa.PSA_ERROR_INSUFFICIENT_MEMORY);
    expect([2, 1].map(read)).toEqual([2, 1]);
    volatile.push(add(5));
    expect(statusOf(() => read(1))).toBe(psa.PSA_ERROR_INSUFFICIENT_MEMORY);
    expect(volatile.map(read)).toEqual([3, 4, 1, 5]);
    expect(psa.mbedtls_psa_get_stats().locked_slots).toBe(0);
  });

  test('give up a persistent key that is purged or closed, and keep a volatile one that is purged', async () => {
    const { psa, add, read } = await start('stored');
    const volatile = add(3);
    psa.psa_purge_key(volatile);
    psa.psa_purge_key(add(1, { id: 1 }));
    psa.psa_close_key(psa.psa_open_key(add(2, { id: 2 })));
    expect(psa.mbedtls_psa_get_stats()).toMatchObject({ persistent_slots: 0, volatile_slots: 1 });
    expect([1, 2, volatile].map(read)).toEqual([1, 2, 3]);
    expect(statusOf(() => psa.psa_open_key(3))).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
  });

  test('drop a key whose id another process has freed, when the id is used again', async () => {
    const { psa, storage, add, read } = await start('stored');
    add(1, { id: 1 });
    storage.remove(1);
    expect(read(add(2, { id: 1 }))).toBe(2);
    expect(psa.mbedtls_psa_get_stats().persistent_slots).toBe(1);
  });

  test('stay sound when storage itself uses up the last one', async () => {
    const storage = mapStorage();
    const { psa, add, read } = await start('stored', { storage });
    const set = storage.set;
    const own = [];
    storage.set = (uid, data) => {
      while (own.length < SLOTS) own.push(add(9));
      set(uid, data);
    };
    expect(add(1, { id: 1 })).toBe(1);
    psa.psa_destroy_key(own.pop());
    expect([1, ...own].map(read)).toEqual([1, 9, 9, 9]);
  });
});

describe('storage that fails', () => {
  test.each(['before', 'after'])('%s each step in turn loses no key and leaves no half-made one', async (when) => {
    const { psa, add, read, restart } = await start('stored');
    let steps = Infinity;
    for (let failAt = 0; failAt < steps; failAt++) {
      const sound = mapStorage();
      let count = 0;
      const failing = (method) => (...args) => {
        const result = count++ === failAt && when === 'before' ? undefined : method(...args);
        if (count - 1 === failAt) throw new Error('the flash is worn out');
        return result;
      };
      restart({ storage: { get: failing(sound.get), set: failing(sound.set), remove: failing(sound.remove) } });
      const stored = new Set();
      const statuses = [];
      const create = (id, call) => statuses.push(statusOf(() => stored.add(call({ ...RAW, id }))));
      for (let id = 1; id <= SLOTS + 1; id++) create(id, (attributes) => add(0x5a, attributes));
      const [source, victim] = stored;
      create(20, (attributes) => psa.psa_copy_key(source, attributes));
      statuses.push(statusOf(() => psa.psa_destroy_key(victim)));
      if (!statuses.at(-1) || !sound.get(victim)) stored.delete(victim);
      if (failAt === 0) steps = count + 2;

      expect(statuses.filter(Boolean)).toEqual(failAt < count ? [psa.PSA_ERROR_STORAGE_FAILURE] : []);
      expect(new Set(sound.records.keys())).toEqual(stored);
      expect(psa.mbedtls_psa_get_stats().locked_slots).toBe(0);
      const check = (id) => (stored.has(id) ? read(id) === 0x5a : statusOf(() => read(id)) === -136);
      count = Infinity;
      expect([1, 2, 3, 4, 5, 20].every(check)).toBe(true);
      restart({ storage: sound });
      expect([1, 2, 3, 4, 5, 20].every(check)).toBe(true);
    }
    expect(steps).toBeGreaterThan(12);
  });

  const throwing = (error) => () => {
    throw error;
  };

  test.each([
    ['is missing', undefined, 'STORAGE_FAILURE'],
    ['lacks a method', { get() {} }, 'STORAGE_FAILURE'],
    ['returns text', { get: () => 'PSA' }, 'STORAGE_FAILURE'],
    ['is asynchronous', { get() {}, async set() {} }, 'STORAGE_FAILURE'],
    ['throws nothing', { get: throwing(undefined) }, 'STORAGE_FAILURE'],
    ['throws a PSA error', { get() {}, set: throwing({ status: -139 }) }, 'STORAGE_FAILURE'],
    ['reports success as an error', { get() {}, set: throwing({ storageStatus: 0 }) }, 'STORAGE_FAILURE'],
    ['reports that it is full', { get() {}, set: throwing({ storageStatus: -142 }) }, 'INSUFFICIENT_STORAGE'],
  ])('because it %s makes no key', async (_, storage, status) => {
    const { psa, add } = await start('stored', { storage });
    expect(statusOf(() => add(1, { id: 1 }))).toBe(psa[`PSA_ERROR_${status}`]);
    expect(psa.mbedtls_psa_get_stats().empty_slots).toBe(SLOTS);
  });

  test.each([
    ['the same', { storageStatus: -139 }, 0, 'ALREADY_EXISTS'],
    ['another', new Error('timeout'), 1, 'STORAGE_FAILURE'],
  ])("keeps the winner's key when a rival has just stored %s one", async (_, error, difference, status) => {
    const storage = mapStorage();
    storage.set = (uid, data) => {
      storage.records.set(uid, data.with(-1, data.at(-1) + difference));
      throw error;
    };
    const { psa, add, read } = await start('stored', { storage });
    expect(statusOf(() => add(5, { id: 1 }))).toBe(psa[`PSA_ERROR_${status}`]);
    expect(read(1)).toBe(5 + difference);
  });
});
