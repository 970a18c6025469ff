/** The catalogue is consistent, and all that is made from it is current. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { namesIn } from '../../config-schema/catalogue/conditions.js';
import {
  findMechanism, IMPLEMENTED, isKnownName, MECHANISMS, randomConfig, resolveConfig, SETTINGS, whyUnbuildable,
} from '../../config-schema/index.js';
import { algorithmsPage } from '../../config-schema/published/algorithm-table.js';
import { jsonSchemaText } from '../../config-schema/published/json-schema.js';
import { withOptionTables } from '../../config-schema/published/option-table.js';
import { listPresets } from '../../config-schema/read/presets.js';
import { BUILTIN_RULES, BUNDLE_RULES } from '../../config-schema/resolve/builtin-rules.js';
import { IMPLICATION_RULES } from '../../config-schema/resolve/want-rules.js';
import { resolve, wants } from './defines.js';

const committed = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const preset = (name) => resolveConfig({ configs: [name] }, { accelerated: [] });
const EVERY_WANT = wants(...IMPLEMENTED.map(({ id }) => id)).sort();

test('ids are unique, and rows and rules name only what is implemented', () => {
  expect(MECHANISMS.filter((row) => findMechanism(row.id) !== row)).toEqual([]);
  const needed = IMPLEMENTED.flatMap(({ needs = [], uses = [] }) => [...needs, ...uses].flatMap(({ oneOf }) => oneOf));
  const inRules = [...IMPLICATION_RULES, ...BUILTIN_RULES, ...BUNDLE_RULES].flatMap(({ when, then }) => [
    ...namesIn(when),
    ...then,
  ]);
  expect([...wants(...needed), ...inRules].filter((name) => !isKnownName(name))).toEqual([]);
});

test('the committed schema and option tables are current: `npm run generate:config` renews them', () => {
  expect(committed('config-schema/schema.json')).toBe(jsonSchemaText());
  const page = committed('docs/configuration.md');
  expect(page).toBe(withOptionTables(page));
});

test('the page of algorithms is current, and has a row for every mechanism', () => {
  const page = committed('docs/algorithms.md');
  expect(page).toBe(algorithmsPage());
  expect(MECHANISMS.filter(({ id }) => !page.includes(`| \`PSA_WANT_${id}\` |`))).toEqual([]);
});

test('the schema takes every option and any TLS option, and no unknown want', () => {
  const { properties, patternProperties, additionalProperties } = JSON.parse(jsonSchemaText());
  const takes = (name) => name in properties || Object.keys(patternProperties).some((key) => RegExp(key).test(name));
  expect([...EVERY_WANT, ...SETTINGS.map(({ name }) => name), 'MBEDTLS_SSL_TLS_C', 'extends'].every(takes)).toBe(true);
  expect(['PSA_WANT_ALG_SHA256', 'MBEDTLS_PSA_ACCEL_X', 'extend'].filter(takes)).toEqual([]);
  expect(additionalProperties).toBe(false);
});

test.each(listPresets())('the preset $name is described, and resolves for a bundle without a word', (row) => {
  const { resolution, diagnostics } = preset(row.name);
  expect(row.description).not.toBe('');
  expect(diagnostics).toEqual([]);
  expect(whyUnbuildable(resolution)).toBeUndefined();
});

test('`full` has every mechanism but secp224k1 and every feature, and `mbedtls-default` the default wants', () => {
  const { wants: all, options } = preset('full').resolution;
  expect(all).toEqual(EVERY_WANT.filter((name) => name !== 'PSA_WANT_ECC_SECP_K1_224'));
  expect(SETTINGS.filter(({ name, effect }) => effect === 'feature' && !options[name])).toEqual([]);
  expect(preset('mbedtls-default').resolution.wants).toEqual(resolve(['MBEDTLS_PSA_CRYPTO_CONFIG']).resolution.wants);
});

test('random configs repeat, can be built, are mostly small and cover the catalogue', () => {
  const configs = Array.from({ length: 400 }, (_, seed) => randomConfig(seed));
  expect(randomConfig(7)).toEqual(configs[7]);
  const seen = new Set();
  for (const config of configs) {
    const { resolution, diagnostics } = resolve(config, { accelerated: [] });
    expect([...diagnostics, whyUnbuildable(resolution)], config.join(' ')).toEqual([undefined]);
    for (const name of resolution.wants) seen.add(name);
  }
  expect([...seen].sort()).toEqual(EVERY_WANT);
  expect(configs.filter(({ length }) => length <= 12).length).toBeGreaterThan(configs.length / 2);
});
