// The matrix over every preset, over seeded random configs, and over configs that are odd but valid.
import { expect, test } from 'vitest';
import { fromDist, PROJECT, scratch } from '../../helpers/index.js';

const { listPresets, matrix } = fromDist('generator/index.js');

const MINUTES = 60_000;

function expectPassed({ cells }, count) {
  expect(cells.filter(({ status }) => status !== 'passed').map(({ id, messages }) => [id, messages])).toEqual([]);
  expect(cells.filter(({ cases }) => cases.passed > 0)).toHaveLength(count);
}

test('every preset passes, balanced and for size', { timeout: 15 * MINUTES }, async () => {
  const result = await matrix({ ...PROJECT, optimizations: ['balanced', 'size'] });
  expectPassed(result, 2 * listPresets().length);
  expect(result.cells.flatMap(({ id, untested }) => untested.map((want) => `${id}: ${want}`))).toEqual([]);
});

test('seeded random configs pass', { timeout: 5 * MINUTES }, async () => {
  expectPassed(await matrix({ ...PROJECT, random: { count: 2, seed: 1 } }), 2);
  expectPassed(await matrix({ ...PROJECT, random: { count: 6, seed: 3 }, optimizations: ['size'] }), 6);
});

test('odd configs pass', { timeout: 5 * MINUTES }, async () => {
  const wants = (...ids) => ids.map((id) => `PSA_WANT_${id}`);
  const configs = [
    {
      name: 'AES-128 with no inverse, in one slot',
      defines: [
        ...wants('KEY_TYPE_AES', 'ALG_GCM', 'ALG_SP800_108_COUNTER_CMAC'),
        ...['MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH', 'MBEDTLS_BLOCK_CIPHER_NO_DECRYPT', 'MBEDTLS_PSA_KEY_SLOT_COUNT=1'],
      ],
    },
    {
      name: 'key pairs that cannot be generated, and no hash',
      defines: wants('ALG_ECDSA', 'ECC_SECP_K1_256', 'KEY_TYPE_ECC_KEY_PAIR_IMPORT'),
    },
    {
      name: 'an app that frees nothing',
      files: ['secure-boot'],
      apps: ['app.js'],
      defines: ['MBEDTLS_PSA_KEY_SLOT_COUNT=1'],
    },
  ];
  const cwd = scratch({
    'matrix.json': JSON.stringify({ configs, optimizations: ['size'] }),
    'app.js': "export { psa_crypto_init, psa_import_key, psa_verify_hash } from './psa.mjs';",
  });
  const result = await matrix({ cwd, file: 'matrix.json', jobs: 1 });
  expectPassed(result, configs.length);
  expect(result.cells.flatMap(({ untested }) => untested)).toEqual(['PSA_WANT_KEY_TYPE_ECC_PUBLIC_KEY']);
});
