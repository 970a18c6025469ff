/** The file store, alone and under a bundle. */
import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { createFileStore } from '../../../generator/runtime/file-store.js';
import { bytes, scratch, statusOf } from '../../helpers/index.js';
import { start } from '../../modules/core/keys/support.js';

const NAME = '000000000000002a.psa_its';
const FILE = bytes('5053410049545300 03000000 00000000 010203');

test("a record is a file in Mbed TLS's format, for its owner alone", () => {
  const folder = join(scratch(), 'new', 'keys');
  const store = createFileStore(pathToFileURL(folder));
  expect(store.get(42)).toBeUndefined();
  store.remove(42);
  store.set(42, bytes('ff010203').subarray(1));
  expect(readdirSync(folder)).toEqual([NAME]);
  expect(new Uint8Array(readFileSync(join(folder, NAME)))).toEqual(FILE);
  expect([folder, join(folder, NAME)].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  expect(store.get(42)).toEqual(bytes('010203'));
  store.remove(42);
  expect(readdirSync(folder)).toEqual([]);
});

test('a record is never replaced', () => {
  const folder = scratch({ [NAME]: FILE });
  const store = createFileStore(folder);
  expect(() => store.set(42, bytes('09'))).toThrow(expect.objectContaining({ storageStatus: -139 }));
  expect(store.get(42)).toEqual(bytes('010203'));
  expect(readdirSync(folder)).toEqual([NAME]);
});

test('a uid has 64 bits, and nothing else becomes a path', () => {
  const folder = scratch();
  const store = createFileStore(folder);
  store.set(0xffffffff00000001n, bytes('01'));
  expect(readdirSync(folder)).toEqual(['ffffffff00000001.psa_its']);
  for (const uid of [0, -1, 1.5, NaN, 2 ** 53, 2n ** 64n, '../x', undefined]) {
    expect(() => store.get(uid)).toThrow(RangeError);
  }
  expect(() => store.set(1, 'text')).toThrow(TypeError);
  expect(() => createFileStore('')).toThrow(TypeError);
});

test("a killed writer's file is never read, and goes when it is old or its key is destroyed", () => {
  const leftover = (name) => `.${name}.01234567-89ab-cdef-0123-456789abcdef.tmp`;
  const [old, fresh] = [leftover('0000000000000001.psa_its'), leftover('0000000000000002.psa_its')];
  const folder = scratch({ [old]: FILE, [fresh]: FILE, [leftover(NAME)]: FILE, 'notes.tmp': '' });
  for (const name of [old, 'notes.tmp']) utimesSync(join(folder, name), 0, 0);
  const store = createFileStore(folder);
  expect(store.get(42)).toBeUndefined();
  store.set(42, bytes('01'));
  store.remove(42);
  expect(readdirSync(folder).sort()).toEqual([fresh, 'notes.tmp']);
});

test.each([
  ['is empty', bytes(''), 'DATA_CORRUPT'],
  ['has another magic', FILE.with(4, 0), 'DATA_CORRUPT'],
  ['is cut short', FILE.slice(0, -1), 'DATA_CORRUPT'],
  ['claims 4 GiB', FILE.with(11, 0xff), 'DATA_CORRUPT'],
  ['holds no key', FILE, 'DATA_INVALID'],
])('a file that %s is reported and left as it is', async (_, content, status) => {
  const folder = scratch({ [NAME]: content });
  const { psa, add, read } = await start('stored', { storage: createFileStore(folder) });
  expect(statusOf(() => read(42))).toBe(psa[`PSA_ERROR_${status}`]);
  expect(statusOf(() => psa.psa_destroy_key(42))).toBe(psa[`PSA_ERROR_${status}`]);
  expect(statusOf(() => add(1, { id: 42 }))).toBe(psa.PSA_ERROR_ALREADY_EXISTS);
  expect(new Uint8Array(readFileSync(join(folder, NAME)))).toEqual(content);
});

test('a folder where a file belongs is damage, and a file where the folder belongs is a failure', async () => {
  const folder = scratch({ file: '' });
  mkdirSync(join(folder, NAME));
  const { psa, add, read, restart } = await start('stored', { storage: createFileStore(folder) });
  expect(statusOf(() => read(42))).toBe(psa.PSA_ERROR_DATA_CORRUPT);
  restart({ storage: createFileStore(join(folder, 'file')) });
  expect(statusOf(() => add(1, { id: 1 }))).toBe(psa.PSA_ERROR_STORAGE_FAILURE);
});

test("a creator that loses a race keeps its hands off the winner's identical key", async () => {
  const folder = scratch();
  const store = createFileStore(folder);
  const winner = await start('stored', { storage: store });
  const late = (uid, data) => (winner.add(7, { id: uid }), store.set(uid, data));
  const loser = await start('stored', { storage: { ...store, set: late } });
  expect(statusOf(() => loser.add(7, { id: 42 }))).toBe(loser.psa.PSA_ERROR_ALREADY_EXISTS);
  writeFileSync(join(folder, 'tempfile.psa_its'), 'what a killed Mbed TLS leaves');
  expect(loser.read(42)).toBe(7);
});
