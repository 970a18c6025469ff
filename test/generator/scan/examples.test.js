/** The config that `scan` prints for each example serves as well as the one that was written for it. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildBundle, fromDist, ROOT, scratch } from '../../helpers/index.js';

const { build, resolve, scan } = fromDist('generator/index.js');
const EXAMPLES = join(ROOT, 'examples');
const names = readdirSync(EXAMPLES).filter((name) => name !== 'driver' && existsSync(join(EXAMPLES, name, 'app.js')));

test.each(names)('%s', async (name) => {
  const [config, app] = ['config.h', 'app.js'].map((file) => join(EXAMPLES, name, file));
  const cwd = scratch({ 'package.json': '{ "type": "module" }' });
  const { header } = await scan({ apps: [app], strict: true });
  writeFileSync(join(cwd, 'scanned.h'), header);
  const contentOf = async (file) => ({
    ...(await resolve({ configs: [file], cwd, strict: true })).resolution,
    causes: {},
  });
  const [scanned, written] = [await contentOf('scanned.h'), await contentOf(config)];

  // A bundle depends on the resolution alone, and the examples' own test runs the written config's.
  if (String(scanned.wants) === String(written.wants)) return expect(scanned).toEqual(written);
  const options = { apps: [app], optimize: 'size', strict: true };
  cpSync(join(EXAMPLES, name), cwd, { recursive: true });
  const { manifest } = await build({ configs: ['scanned.h'], ...options, cwd, out: '.' });
  expect(manifest.bytes).toBeLessThanOrEqual((await buildBundle({ configs: [config], ...options })).manifest.bytes);
  execFileSync(process.execPath, ['app.js'], { cwd });
});
