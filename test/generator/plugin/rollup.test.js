/** The plugin in Rollup. The system tests run it in the other bundlers. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rollup } from 'rollup';
import { expect, test } from 'vitest';
import { fromDist, scratch } from '../../helpers/index.js';

const { psaTailor } = fromDist('generator/plugin/rollup.js');

const FILES = {
  'config.h': '#include "more.h"\n',
  'more.h': '#define PSA_WANT_ALG_MD5 1\n#warning mind\n',
  'main.js': "export { PSA_ALG_MD5 } from 'virtual:psa';\nexport { PSA_SUCCESS } from 'psa-tailor/psa';",
};

async function bundle(cwd, plugin) {
  const warnings = [];
  const build = await rollup({
    input: join(cwd, 'main.js'),
    plugins: [plugin],
    onwarn: ({ message }) => warnings.push(message),
  });
  const { output } = await build.generate({ sourcemap: true });
  return { output, warnings, watched: build.watchFiles };
}

test('it serves one module under both names, with its notices, map, types, warnings and inputs', async () => {
  const cwd = scratch(FILES);
  const plugin = psaTailor({ configs: ['config.h'], optimize: 'size', sourcemap: true, apps: ['main.js'], cwd });
  const { output, warnings, watched } = await bundle(cwd, plugin);
  expect({ ...(await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`)) }).toEqual({
    PSA_ALG_MD5: 0x02000003,
    PSA_SUCCESS: 0,
  });
  expect(output[0].moduleIds).toHaveLength(2);
  expect(output[0].map.sources.join()).toContain('modules/api/algorithms.js');
  expect(output.map(({ fileName }) => fileName)).toContain('psa.LICENSE.txt');
  expect(warnings).toEqual([expect.stringMatching(/more\.h:2:\d+: warning: .*mind/)]);
  expect(watched).toEqual(expect.arrayContaining([join(cwd, 'config.h'), join(cwd, 'more.h')]));
  const types = readFileSync(join(cwd, 'psa-env.d.ts'), 'utf8');
  expect(types).toContain('function psa_hash_compute');
  expect(types).not.toContain('const PSA_ALG_SHA_256');

  writeFileSync(join(cwd, 'more.h'), '\n#define PSA_WANT_ALG_MD6 1\n');
  await expect(bundle(cwd, plugin)).rejects.toThrow(/more\.h:2:9: error: PSA_WANT_ALG_MD6.*\n {2}fix: /);
});

test("it never writes over the user's own declarations, and can do without any", async () => {
  const cwd = scratch({ ...FILES, 'psa-env.d.ts': 'mine' });
  const options = { configs: ['config.h'], optimize: 'size', apps: ['main.js'], cwd };
  await expect(bundle(cwd, psaTailor(options))).rejects.toThrow('it holds something else');
  await bundle(cwd, psaTailor({ ...options, types: false }));
  expect(readFileSync(join(cwd, 'psa-env.d.ts'), 'utf8')).toBe('mine');
  expect(readdirSync(cwd)).toHaveLength(4);
});
