// Running a matrix: the cache, cells that crash or hang, budgets, refusals and the command.
import { appendFileSync, chmodSync, cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fromDist, ROOT, runCli, scratch } from '../../helpers/index.js';

const { matrix } = fromDist('generator/index.js');

const SHA_256 = '#define PSA_WANT_ALG_SHA_256 1\n';
const QUICK = { optimizations: ['size'], jobs: 1 };

test('the cache is missed by a change to a config, an include, a missing include, or the package', async () => {
  const cwd = scratch({ 'app.h': '#include "wants.h"\n#include "later.h"\n', 'wants.h': SHA_256 });
  const copy = scratch();
  for (const name of ['dist', 'dist-templates', 'presets', 'package.json'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  const installed = createRequire(import.meta.url)(join(copy, 'dist/generator/index.js'));
  const run = async () => {
    const { ok, builds, cells } = await installed.matrix({ ...QUICK, cwd, configs: ['app.h'] });
    expect(ok).toBe(true);
    expect(cells[0].cached).toBe(builds === 0);
    return builds;
  };

  expect([await run(), await run()]).toEqual([1, 0]);
  for (const path of [
    join(cwd, 'app.h'),
    join(cwd, 'wants.h'),
    join(cwd, 'later.h'),
    join(copy, 'dist/modules/core/hash.js'),
  ]) {
    appendFileSync(path, '/* changed */\n');
    expect([await run(), await run()], path).toEqual([1, 0]);
  }

  const cache = join(cwd, '.psa-tailor-cache/matrix');
  for (const name of readdirSync(cache)) writeFileSync(join(cache, name), '{"value":[]}');
  expect(await run()).toBe(1);
});

test('a hang, a crash and a worker that dies stop no other cell, and all share one build', async () => {
  const cwd = scratch({
    hangs: '#!/bin/sh\nexec sleep 600',
    crashes: '#!/bin/sh\necho oops >&2; exit 3',
    kills: '#!/bin/sh\nkill -9 $PPID',
  });
  onTestFinished(() => vi.unstubAllEnvs());
  for (const [engine, script] of Object.entries({ DUKTAPE: 'hangs', HERMES: 'crashes', BUN: 'kills' })) {
    chmodSync(join(cwd, script), 0o755);
    vi.stubEnv(`PSA_TAILOR_ENGINE_${engine}`, script);
  }
  const engines = ['duktape', 'hermes', 'bun', 'node'];
  const { ok, builds, cells } = await matrix({
    cwd,
    configs: ['sha256'],
    targets: ['es5'],
    engines,
    jobs: 2,
    timeout: 20,
  });
  expect({ ok, builds }).toEqual({ ok: false, builds: 1 });
  expect(cells.map(({ status, messages }) => messages[0] ?? status)).toEqual([
    'the test timed out after 20 s',
    'hermes exited with status 3 while it loaded the bundle\n  oops',
    'the test crashed (SIGKILL)',
    'passed',
  ]);
});

test('a driver gets the same tests, and a change to its code misses the cache', async () => {
  const capabilities = [{ entry_points: ['hash_compute'], algorithms: ['PSA_ALG_SHA_256'], fallback: true }];
  const cwd = scratch({
    'driver.json': JSON.stringify({
      version: 1,
      prefix: 'host',
      type: 'transparent',
      module: 'driver.js',
      capabilities,
    }),
    'driver.js': "export { host_hash_compute } from './inner.js';",
    'inner.js': 'export const host_hash_compute = (alg, input) => globalThis.sha256(input);',
    'setup.js': `globalThis.sha256 = (input) =>
      new Uint8Array(process.getBuiltinModule('crypto').createHash('sha256').update(input).digest());`,
  });
  const run = async () =>
    (await matrix({ ...QUICK, cwd, configs: ['sha256'], drivers: ['driver.json'], setup: 'setup.js' })).cells[0];
  expect(await run()).toMatchObject({ status: 'passed', messages: [], cached: false });
  expect(await run()).toMatchObject({ status: 'passed', cached: true });
  writeFileSync(join(cwd, 'inner.js'), 'export const host_hash_compute = () => new Uint8Array(32);');
  expect((await run()).messages[0]).toMatch(/^SHA_256 compute: psa_hash_compute gave bytes 0000/);
});

test('turning an option off may be refused, but a named config may not', async () => {
  const cwd = scratch({ 'app.h': SHA_256, 'bad.h': '#define PSA_WANT_ALG_GCM 1\n' });
  const { ok, cells } = await matrix({ ...QUICK, cwd, configs: ['app.h', 'bad.h'], eachOptionOff: true });
  expect(ok).toBe(false);
  expect(cells.map(({ config, status }) => [config, status])).toEqual([
    ['app.h', 'passed'],
    ['app.h -U PSA_WANT_ALG_SHA_256', 'refused'],
    ['bad.h', 'failed'],
  ]);
  expect(cells[2].messages[0]).toMatch(/^bad\.h:1:9: error: /);
});

test('the command checks budgets, writes reports, and refreshes the budgets', () => {
  const text = `{
  // A comment, which stays.
  "configs": ["sha256"], "optimizations": ["size"], "formats": ["esm", "cjs"],
  "budgets": [{ "format": "esm", "bytes": 100 }]
}`;
  const cwd = scratch({ 'matrix.json': text });
  const run = (...args) => runCli(['matrix', '--file', 'matrix.json', '--jobs', '1', ...args], { cwd });
  const read = (name) => readFileSync(join(cwd, name), 'utf8');

  const over = run('--json', 'out/r.json', '--junit', 'out/r.xml', '--markdown', 'out/r.md');
  expect(over.status).toBe(1);
  expect(over.stderr).toMatch(/\[1\/2\] FAILED sha256 .*\n.* over its budget of 100\n\[2\/2\] passed/);
  expect(over.stdout).toMatch(/^config +target.*\nsha256 .* FAILED\nsha256 .* passed\n\n1 passed, 1 failed/);
  expect(read('out/r.xml')).toContain('tests="2" failures="1"');
  expect(read('out/r.md')).toContain('| sha256 | es2020 | size | cjs |');

  expect(run('--update-budgets').status).toBe(0);
  expect(read('matrix.json')).toContain('// A comment, which stays.');
  expect(run('--json', 'out/r.json').status).toBe(0);
  for (const { bytes, budget } of JSON.parse(read('out/r.json')).cells) {
    expect(budget).toBeGreaterThan(bytes);
    expect(budget).toBeLessThan(bytes * 1.01);
  }
});
