import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, fromDist, scratch } from '../../helpers/index.js';

const { watch } = fromDist('generator/index.js');
const { Rebuilder } = fromDist('generator/watch/rebuilder.js');

/** Saves as many editors do: to another name, which then takes the file's place. */
function save(folder, name, text) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}~`, text);
  renameSync(`${path}~`, path);
}

function started(options) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const events = watch({ optimize: 'size', ...options, signal: stop.signal });
  const next = async () => {
    const { result, error } = (await events.next()).value;
    return result?.manifest ?? error.message;
  };
  return { events, next, stop };
}

test('a config, an include that was absent, and an application each start a build, after errors too', async () => {
  const cwd = scratch();
  const { events, next, stop } = started({ configs: ['config.h'], includeDirs: ['inc/deep'], apps: ['app.js'], cwd });
  expect(await next()).toContain('config.h is neither a file nor a preset');
  save(cwd, 'config.h', '#include "more.h"\n');
  expect(await next()).toContain('more.h');
  save(cwd, 'inc/deep/more.h', '#define PSA_WANT_ALG_MD5 1\n');
  expect(await next()).toContain('there is no file app.js');
  save(cwd, 'app.js', 'psa.PSA_ALG_SHA_1;');
  expect(await next()).toContain('PSA_ALG_SHA_1 is used here');
  save(cwd, 'more.h', '#define PSA_WANT_ALG_SHA_1 1\n');
  expect(await next()).toMatchObject({ exports: ['PSA_ALG_SHA_1'] });
  rmSync(join(cwd, 'more.h'));
  expect(await next()).toContain('PSA_ALG_SHA_1 is used here');

  const pending = events.next();
  expect(await Promise.race([pending, sleep(600, 'quiet')])).toBe('quiet');
  stop.abort();
  expect(await pending).toMatchObject({ done: true });
});

test("so do a driver's manifest, its module and what that imports", async () => {
  const cwd = scratch();
  const { next } = started({ configs: ['sha256'], drivers: ['driver.json'], cwd });
  expect(await next()).toContain('there is no driver driver.json');
  const capabilities = [{ entry_points: ['hash_compute'], algorithms: ['PSA_ALG_SHA_256'], fallback: true }];
  save(
    cwd,
    'driver.json',
    JSON.stringify({ version: 1, prefix: 'acme', type: 'transparent', module: 'acme.js', capabilities }),
  );
  expect(await next()).toContain('there is no file acme.js');
  save(cwd, 'acme.js', "export * from './hash.js';");
  expect(await next()).toContain('./hash.js');
  save(cwd, 'hash.js', 'export const other = 1;');
  expect(await next()).toContain('does not export acme_hash_compute');
  save(cwd, 'hash.js', 'export const acme_hash_compute = (alg, input) => firmware(input);');
  expect(await next()).toMatchObject({ wants: ['PSA_WANT_ALG_SHA_256'] });
});

test('a change in the course of a build is not missed', async () => {
  const cwd = scratch({ input: '0' });
  let builds = 0;
  const rebuilder = new Rebuilder(async () => {
    await sleep(30);
    if (++builds < 3) save(cwd, 'input', String(builds));
    return { inputs: [join(cwd, 'input')] };
  });
  for (let round = 0; round < 5; round++) await rebuilder.current();
  expect(builds).toBe(3);
});

test('a bad option ends the watch', async () => {
  await expect(started({ configs: ['sha256'], target: 'es6' }).next()).rejects.toThrow("there is no target 'es6'");
});

test('build --watch prints an error, goes on, and writes the bundle once it is mended', async () => {
  const cwd = scratch({ 'config.h': '#error not yet\n' });
  const child = spawn(process.execPath, [CLI, 'build', 'config.h', '--optimize', 'size', '--watch', '--out', '.'], {
    cwd,
  });
  onTestFinished(() => child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const printed = (pattern) => expect.poll(() => output, { timeout: 100_000 }).toMatch(pattern);
  await printed(/config\.h:1:\d+: error: .*not yet[^]*Waiting/);
  save(cwd, 'config.h', '#define PSA_WANT_GENERATE_RANDOM 1\n');
  await printed(/psa\.mjs: [\d,]+ bytes/);
  expect(existsSync(join(cwd, 'psa.mjs'))).toBe(true);
});
