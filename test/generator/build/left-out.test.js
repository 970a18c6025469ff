import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { buildBundle, fromDist } from '../../helpers/index.js';

const want = (id) => `PSA_WANT_${id}`;

/** Each option, and what the names of its files and exports match. */
const OPTIONS = [
  ['ALG_SHA_512', /sha_?512/i],
  ['ALG_SHA3_256', /sha3|keccak|sponge/i],
  ['ALG_GCM', /gcm|ghash|polyval/i],
  ['KEY_TYPE_CAMELLIA', /camellia/i],
];
const BASE = ['ALG_SHA_256', 'ALG_CTR', 'KEY_TYPE_AES'];

/** The files that have code in the bundle, its primitives and its exports. */
async function contents(ids, optimize) {
  const { file, manifest } = await buildBundle({ defines: ids.map(want), optimize, minify: false, sourcemap: true });
  const { sources } = JSON.parse(readFileSync(`${file}.map`, 'utf8'));
  return { sources, names: [...manifest.primitives.map(({ name }) => name), ...manifest.exports] };
}

describe.each(['balanced', 'size'])('with %s, a left-out option leaves no code behind', (optimize) => {
  test.each(OPTIONS)('%s', async (_, pattern) => {
    const matching = (list) => list.filter((name) => pattern.test(name));
    const withAll = await contents([...BASE, ...OPTIONS.map(([id]) => id)], optimize);
    expect(matching(withAll.sources)).not.toEqual([]);
    const without = await contents(BASE, optimize);
    expect(matching([...without.sources, ...without.names])).toEqual([]);
  });
});

test('a preset that is trimmed with -U gives the bytes of the smaller config', async () => {
  const { wants } = fromDist('config-schema/index.js').resolveConfig({ configs: ['hmac-sha256'] }).resolution;
  const undefines = wants.filter((name) => name !== want('ALG_SHA_256'));
  expect(undefines).toContain(want('ALG_HMAC'));
  const trimmed = await buildBundle({ configs: ['hmac-sha256'], undefines, optimize: 'size' });
  expect(trimmed.code).toBe((await buildBundle({ configs: ['sha256'], optimize: 'size' })).code);
});
