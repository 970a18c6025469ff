// Which cells a matrix has, and what is said of a matrix file that is wrong.
import { describe, expect, test } from 'vitest';
import { fromDist, runCli, scratch } from '../../helpers/index.js';

const { listPresets, matrixCells } = fromDist('generator/index.js');

const idsOf = async (selection) => (await matrixCells(selection)).map(({ id }) => id);
const inFile = (matrix) => ({
  file: 'ci/matrix.json',
  cwd: scratch({ 'ci/matrix.json': typeof matrix === 'string' ? matrix : JSON.stringify(matrix, null, 2) }),
});

test('the default is every preset on Node', async () => {
  expect(await idsOf({})).toEqual(listPresets().map(({ name }) => `${name} es2020 balanced esm @node`));
});

test('an engine without es2020 gets es5, which has one optimization', async () => {
  const selection = { configs: ['sha256'], optimizations: ['balanced', 'size'], engines: ['duktape', 'bun'] };
  expect(await idsOf(selection)).toEqual([
    'sha256 es5 size iife @duktape',
    'sha256 es2020 balanced esm @bun',
    'sha256 es2020 size esm @bun',
  ]);
  await expect(matrixCells({ ...selection, targets: ['es2020'] })).rejects.toThrow('duktape cannot run es2020');
});

test('configs are tested each alone, or as one', async () => {
  expect(await idsOf({ configs: ['sha256', 'lorawan'] })).toHaveLength(2);
  expect(await idsOf({ configs: ['sha256', 'lorawan'], asOne: true })).toEqual([
    'sha256 lorawan es2020 balanced esm @node',
  ]);
});

test("one axis turns off each option that the config names, and each of Mbed TLS's defaults", async () => {
  const cwd = scratch({
    'own.h':
      '#define PSA_WANT_ALG_HKDF 1\n#define PSA_WANT_ALG_SHA_256 1\n' +
      '#define MBEDTLS_SSL_CLI_C\n#define MBEDTLS_SHA256_SMALLER',
    'defaults.h': '#define MBEDTLS_PSA_CRYPTO_CONFIG',
  });
  const configsOf = async (name) =>
    (await matrixCells({ cwd, configs: [name], eachOptionOff: true })).map(({ config }) => config);
  expect(await configsOf('own.h')).toEqual([
    'own.h',
    'own.h -U MBEDTLS_SHA256_SMALLER',
    'own.h -U PSA_WANT_ALG_HKDF',
    'own.h -U PSA_WANT_ALG_SHA_256',
  ]);
  expect(await configsOf('defaults.h')).toContain('defaults.h -U PSA_WANT_KEY_TYPE_ARIA');
});

describe('a matrix file', () => {
  const MATRIX = {
    configs: ['sha256', { name: 'mine', defines: ['PSA_WANT_ALG_SHA_1'] }],
    targets: ['es2020', 'es5'],
    drivers: [[], ['node']],
    engines: ['node', 'duktape'],
    include: [{ random: { count: 2, seed: 7 }, targets: ['es2020'], drivers: [[]] }],
    exclude: [
      { target: 'es5', drivers: ['node'] },
      { config: 'mine', engine: 'duktape' },
    ],
  };

  test('crosses its axes, with inclusions and exclusions', async () => {
    expect(await idsOf(inFile(MATRIX))).toEqual([
      'sha256 es2020 balanced esm @node',
      'sha256 es5 size iife @node',
      'sha256 es5 size iife @duktape',
      'sha256 es2020 balanced esm +node @node',
      'mine es2020 balanced esm @node',
      'mine es5 size iife @node',
      'mine es2020 balanced esm +node @node',
      'random-7 es2020 balanced esm @node',
      'random-8 es2020 balanced esm @node',
    ]);
  });

  test('has its cells picked by the options', async () => {
    expect(await idsOf({ ...inFile(MATRIX), configs: ['mine'], targets: ['es5'] })).toEqual([
      'mine es5 size iife @node',
    ]);
    await expect(matrixCells({ ...inFile(MATRIX), engines: ['bun'] })).rejects.toThrow('no such cell');
  });

  test.each([1, 2, 3, 7, 20])('is covered by %i shards, each cell exactly once', async (count) => {
    const selection = inFile(MATRIX);
    const shards = await Promise.all(
      Array.from({ length: count }, (_, at) => idsOf({ ...selection, shard: { index: at + 1, count } })),
    );
    expect(shards.flat().sort()).toEqual((await idsOf(selection)).sort());
  });

  test.each([
    ['{\n  "engine": ["node"]\n}', /matrix\.json:2:13: error: "engine" is not a key[^]*nearest key is "engines"/],
    ['{ "targets": ["es6"],\n"timeout": 0 }', /:1:15: error: targets\[0\]: .*"es2020"[^]*:2:12: error: timeout/],
    ['{ "configs": [7] }', /:1:15: error: configs\[0\]/],
    ['{\n"configs": [', /:2:13: error: this is not JSON/],
    ['', /:1:1: error: this is not JSON/],
    ['[]', /:1:1: error: the matrix/],
    ['{ "budgets": [{ "config": "sha265", "bytes": 1 }] }', /:1:15: error: this budget matches no cell/],
    ['{ "configs": ["sha256", { "name": "sha256", "files": ["lorawan"] }] }', /two different configs are named sha256/],
  ])('%j is refused', async (text, message) => {
    await expect(matrixCells(inFile(text))).rejects.toThrow(message);
  });
});

test.each([['--shard', '3/2'], ['--engine', 'rhino'], ['--jobs', '0'], ['--seed', '1'], ['--update-budgets']])(
  'a bad %s is wrong usage',
  (...args) => {
    expect(runCli(['matrix', ...args])).toMatchObject({ status: 2, stdout: '' });
  },
);

test('a config is never overwritten by a report', () => {
  const cwd = scratch({ 'app.h': '#define PSA_WANT_ALG_SHA_256 1' });
  const { status, stderr } = runCli(['matrix', '--json', 'app.h'], { cwd });
  expect(status).toBe(1);
  expect(stderr).toContain('app.h is not a report');
});

test('each missing engine gets a message on how to install it', () => {
  const { status, stderr } = runCli(['matrix', 'sha256', '--engine', 'duktape,xs'], {
    cwd: scratch(),
    env: { PATH: '' },
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/duktape is not installed\n.*apt install duktape[^]*npm install --save-dev @agoric\/xsnap/);
});
