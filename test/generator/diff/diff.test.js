import { expect, test } from 'vitest';
import { buildBundle, fromDist, runCli, scratch } from '../../helpers/index.js';

const { diff } = fromDist('generator/index.js');

const OLD = {
  manifestVersion: 1,
  target: 'es2020',
  format: 'esm',
  optimize: 'size',
  bytes: 4000,
  gzipBytes: 2000,
  wants: ['PSA_WANT_ALG_MD5'],
  builtin: [],
  accel: [],
  options: { MBEDTLS_PSA_KEY_SLOT_COUNT: 32 },
  sizes: { PSA_HASH_MAX_SIZE: 16, PSA_HASH_OPERATION_SIZE: 96 },
  exports: ['PSA_ALG_MD5', 'psa_hash_compute'],
};

const folderWith = (changes) =>
  scratch({ 'a.json': JSON.stringify(OLD), 'b.json': JSON.stringify({ ...OLD, ...changes }, null, 1) });
const diffWith = (changes) => diff({ before: 'a.json', after: 'b.json', cwd: folderWith(changes) });

test('it prints each kind of change, and fails only with --check', () => {
  const cwd = folderWith({
    optimize: 'balanced',
    bytes: 5200,
    wants: ['PSA_WANT_ALG_SHA_1'],
    options: { MBEDTLS_PSA_KEY_SLOT_COUNT: 8, MBEDTLS_SHA256_SMALLER: true },
    sizes: { PSA_HASH_MAX_SIZE: 20, PSA_HASH_OPERATION_SIZE: 104 },
    exports: ['PSA_ALG_SHA_1', 'psa_hash_compute'],
  });
  const plain = runCli(['diff', 'a.json', 'b.json'], { cwd });
  expect(plain).toMatchObject({ status: 0, stderr: '' });
  expect(plain.stdout.split('\n').filter(Boolean)).toEqual([
    'Build:',
    '  ~ optimize: size -> balanced',
    'Options:',
    '  - PSA_WANT_ALG_MD5',
    '  + PSA_WANT_ALG_SHA_1',
    '  ~ MBEDTLS_PSA_KEY_SLOT_COUNT: 32 -> 8 (-24)',
    '  + MBEDTLS_SHA256_SMALLER',
    'Exports:',
    '  - PSA_ALG_MD5',
    '  + PSA_ALG_SHA_1',
    'Size macros:',
    '  ~ PSA_HASH_MAX_SIZE: 16 -> 20 (+4)',
    'Context sizes:',
    '  ~ PSA_HASH_OPERATION_SIZE: 96 -> 104 (+8)',
    'Bytes: 4,000 -> 5,200 (+1,200)',
    'With gzip: 2,000, unchanged',
  ]);
  const checked = runCli(['diff', 'a.json', 'b.json', '--check', '--json'], { cwd });
  expect(checked.status).toBe(1);
  expect(checked.stderr).toMatch(
    /PSA_ALG_MD5 is no longer exported[^]*PSA_HASH_OPERATION_SIZE has grown from 96 to 104/,
  );
  expect(JSON.parse(checked.stdout).contexts).toEqual([{ name: 'PSA_HASH_OPERATION_SIZE', before: 96, after: 104 }]);
});

test.each([
  [{}, []],
  [{ bytes: 9000, exports: [...OLD.exports, 'more'] }, []],
  [{ sizes: { PSA_HASH_MAX_SIZE: 64, PSA_HASH_OPERATION_SIZE: 88, PSA_MAC_OPERATION_SIZE: 200 } }, []],
  [{ sizes: {} }, []],
  [{ sizes: { PSA_HASH_OPERATION_SIZE: 97 } }, ['context-grown']],
  [{ exports: ['PSA_ALG_MD5'] }, ['export-gone']],
])('%j breaks %j', async (changes, codes) => {
  expect((await diffWith(changes)).breaks.map(({ code }) => code)).toEqual(codes);
});

test.each([
  [{ manifestVersion: 2, bytes: 'many' }, /^b\.json:2:\d+: error: manifestVersion [^\n]*\n {2}fix: [^\n]*$/],
  [{ bytes: -1 }, /^b\.json:6:\d+: error: bytes /],
  [{ exports: undefined }, /error: exports /],
  [{ sizes: { PSA_HASH_OPERATION_SIZE: '96' } }, /error: sizes\.PSA_HASH_OPERATION_SIZE /],
])('a manifest with %j is refused', (changes, message) => expect(diffWith(changes)).rejects.toThrow(message));

test.each([
  ['cut/psa.manifest.json', /psa\.manifest\.json:1:\d+: error: this is not valid JSON/],
  ['gone.json', /gone\.json is neither a file nor a preset/],
])('%s is refused', async (after, message) => {
  const cwd = scratch({ 'a.json': JSON.stringify(OLD), 'cut/psa.manifest.json': '{ "bytes": ' });
  await expect(diff({ before: 'a.json', after, cwd })).rejects.toThrow(message);
});

test("a config is built as the other side's manifest was", async () => {
  const { dir } = await buildBundle({ configs: ['sha256'], optimize: 'size' });
  const cwd = scratch({ 'config.json': '{ "PSA_WANT_ALG_SHA_256": true, "PSA_WANT_ALG_SHA_512": true }' });
  const { difference, breaks } = await diff({ before: dir, after: 'config.json', cwd });
  expect(difference).toMatchObject({ build: [], wants: { added: ['PSA_WANT_ALG_SHA_512'], removed: [] } });
  expect(difference.exports).toEqual({ added: ['PSA_ALG_SHA_512'], removed: [] });
  expect(difference.bytes.after).toBeGreaterThan(difference.bytes.before);
  expect(breaks.map(({ code }) => code)).toEqual(['context-grown']);
});
