/** An unknown flag is false in every build, so a misspelt one would drop code without a word. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromDist, ROOT } from '../../helpers/index.js';

const { findSetting, isKnownName } = fromDist('config-schema/index.js');
const publicNames = new Set(
  fromDist('generator/api/api-index.js')
    .apiIndex()
    .names.map(({ name }) => name),
);

const isKnown = {
  WANT: (name) => isKnownName(`PSA_WANT_${name}`),
  BUILTIN: (name) => isKnownName(`MBEDTLS_PSA_BUILTIN_${name}`),
  OPTION: (name) => findSetting(name) !== undefined,
  VALUE: isKnownName,
  USES: (name) => publicNames.has(name),
};

test('every flag in the library is a name that the catalogue or the API has', () => {
  const files = readdirSync(join(ROOT, 'modules'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const flags = files.flatMap((file) => {
    const text = readFileSync(join(ROOT, 'modules', file), 'utf8');
    return [...text.matchAll(/\b(WANT|BUILTIN|OPTION|VALUE|USES)\.(\w+)/g)].map(([, group, name]) => ({
      file,
      group,
      name,
    }));
  });
  expect(flags.length).toBeGreaterThan(100);
  expect(flags.filter(({ group, name }) => !isKnown[group](name))).toEqual([]);
});
