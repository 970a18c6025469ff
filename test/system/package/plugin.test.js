/** The plugin in fresh projects, from the packed package. It needs Chromium. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { installed, openPage, project, run, write } from './installed.js';

const DIGEST = createHash('sha256').update('abc').digest('hex');
const OPTIONS = { configs: ['config.h'], optimize: 'size' };
const CONFIG = {
  'config.h': '#include "hashes.h"\n#if __has_include("extra.h")\n#include "extra.h"\n#endif\n',
  'hashes.h': '#define PSA_WANT_ALG_SHA_256 1\n',
};
const WITH_MD5 = '#define PSA_WANT_ALG_MD5 1\n';
const BROKEN = '\n#define PSA_WANT_ALG_SHA256 1\n';
const DIAGNOSTIC = /hashes\.h:2:9: error: PSA_WANT_ALG_SHA256[^]*fix: /;
const PATIENCE = { timeout: 120_000 };

const hashing = (specifier, show) => `import { PSA_ALG_SHA_256, psa_hash_compute } from '${specifier}';
const digest = psa_hash_compute(PSA_ALG_SHA_256, Uint8Array.of(97, 98, 99));
${show}(Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join(''));`;

/** Shows which algorithms the bundle has. */
const listing = (show) => `import * as psa from 'virtual:psa';
${show}(Object.keys(psa).filter((name) => /^PSA_ALG_(MD5|SHA)/.test(name)).sort().join());`;

const PAGE = '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/src/main.ts"></script>';
const VITE_CONFIG = `import { defineConfig } from 'vite';
import psaTailor from 'psa-tailor/vite';
export default defineConfig({ plugins: [psaTailor(${JSON.stringify(OPTIONS)})] });`;

const succeeded = (output) => ({ status: 0, output: output ?? expect.any(String) });
const importInstalled = (name) => import(/* @vite-ignore */ pathToFileURL(installed.resolve(name)).href);

/** The project's own files must pass, so that the one error is the left-out algorithm's. */
async function expectTypeError(folder, specifier, ...files) {
  write(folder, {
    'src/left-out.ts': `import { PSA_ALG_SHA_512 } from '${specifier}';\nconsole.log(PSA_ALG_SHA_512);`,
    'tsconfig.json': {
      compilerOptions: { strict: true, noEmit: true, target: 'es2022', module: 'preserve', types: ['node'] },
      include: ['src', ...files],
    },
  });
  const { output } = await run(folder, 'tsc');
  expect(output.trim().split('\n')).toEqual([
    expect.stringMatching(/^src\/left-out\.ts\(1,10\): error .*'PSA_ALG_SHA_512'/),
  ]);
}

test('a Vite project builds and runs in Chromium, and a left-out algorithm is a type error', async () => {
  const root = project({
    ...CONFIG,
    'index.html': PAGE,
    'vite.config.ts': VITE_CONFIG,
    'src/main.ts': hashing('virtual:psa', 'document.body.append'),
  });
  expect(await run(root, 'vite', 'build')).toEqual(succeeded());
  expect(existsSync(join(root, 'dist', 'psa.LICENSE.txt'))).toBe(true);
  const server = await (
    await importInstalled('vite')
  ).preview({ root, configFile: false, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const { page, errors } = await openPage();
  await page.goto(server.resolvedUrls.local[0]);
  expect({ text: (await page.innerText('body')).trim(), errors }).toEqual({ text: DIGEST, errors: [] });
  await expectTypeError(root, 'virtual:psa', 'vite.config.ts');

  write(root, { 'hashes.h': BROKEN });
  expect(await run(root, 'vite', 'build')).toEqual({ status: 1, output: expect.stringMatching(DIAGNOSTIC) });
});

test("Vite's dev server reloads the page when an include changes or appears, and shows errors", async () => {
  const root = project({
    ...CONFIG,
    'index.html': PAGE,
    'vite.config.ts': VITE_CONFIG,
    'src/main.ts': listing('document.body.append'),
  });
  const { createServer } = await importInstalled('vite');
  const server = await createServer({ root, logLevel: 'silent', server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  const { page } = await openPage();
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByText('PSA_ALG_SHA_256').waitFor();
  write(root, { 'hashes.h': BROKEN });
  await page.getByText(DIAGNOSTIC).first().waitFor();
  write(root, { ...CONFIG, 'extra.h': WITH_MD5 });
  await page.getByText('PSA_ALG_MD5,PSA_ALG_SHA_256').waitFor();
  expect(readFileSync(join(root, 'src', 'psa-env.d.ts'), 'utf8')).toContain('PSA_ALG_MD5');
});

test('an esbuild project builds and runs, and a left-out algorithm is a type error', async () => {
  const script = `import { build } from 'esbuild';
    import psaTailor from 'psa-tailor/esbuild';
    const plugins = [psaTailor(${JSON.stringify(OPTIONS)})];
    await build({ entryPoints: ['src/main.ts'], bundle: true, outfile: 'dist/main.js', plugins });`;
  const root = project({
    ...CONFIG,
    'build.js': script,
    'typed-build.ts': script.replace(/plugins = \[(.*)\];/, 'plugins: import("esbuild").Plugin[] = [$1];'),
    'src/main.ts': hashing('psa-tailor/psa', 'console.log'),
  });
  expect(await run(root, process.execPath, 'build.js')).toEqual(succeeded(''));
  expect(await run(root, process.execPath, 'dist/main.js')).toEqual(succeeded(`${DIGEST}\n`));
  expect(existsSync(join(root, 'dist', 'psa.LICENSE.txt'))).toBe(true);
  await expectTypeError(root, 'psa-tailor/psa', 'typed-build.ts');
});

/** Each starts a watch that builds `main.js` into `dist/main.js`, and calls `done` with each build's errors. */
const WATCHERS = {
  async esbuild(root, plugin, done) {
    const report = {
      name: 'report',
      setup: ({ onEnd }) => onEnd(({ errors }) => done(errors.map(({ text }) => text))),
    };
    const settings = {
      absWorkingDir: root,
      entryPoints: ['main.js'],
      bundle: true,
      outdir: 'dist',
      logLevel: 'silent',
    };
    const context = await installed('esbuild').context({ ...settings, plugins: [plugin(OPTIONS), report] });
    onTestFinished(() => context.dispose());
    await context.watch();
  },
  rollup(root, plugin, done) {
    const plugins = [plugin({ ...OPTIONS, cwd: root })];
    const watcher = installed('rollup').watch({
      input: join(root, 'main.js'),
      output: { dir: join(root, 'dist') },
      plugins,
    });
    onTestFinished(() => watcher.close());
    watcher.on('event', ({ code, error }) => {
      if (code === 'ERROR' || code === 'BUNDLE_END') done(error ? [error.message] : []);
    });
  },
  webpack(root, plugin, done) {
    const output = { path: join(root, 'dist') };
    const compiler = installed('webpack')({
      context: root,
      mode: 'none',
      entry: './main.js',
      output,
      plugins: [plugin(OPTIONS)],
    });
    const watching = compiler.watch({}, (error, stats) =>
      done((error ? [error] : stats.compilation.errors).map(({ message }) => message)),
    );
    onTestFinished(() => new Promise((resolve) => watching.close(resolve)));
  },
};

test.each(Object.keys(WATCHERS))(
  '%s reports diagnostics, and rebuilds when an include changes or appears',
  async (name) => {
    const root = project({ ...CONFIG, 'hashes.h': BROKEN, 'main.js': listing('console.log') });
    let errors;
    await WATCHERS[name](root, installed(`psa-tailor/${name}`).psaTailor, (latest) => (errors = latest));
    const printed = async () =>
      errors.length > 0 ? errors : (await run(root, process.execPath, 'dist/main.js')).output;
    await expect.poll(() => errors, PATIENCE).toEqual([expect.stringMatching(DIAGNOSTIC)]);
    write(root, { 'hashes.h': CONFIG['hashes.h'] });
    await expect.poll(printed, { ...PATIENCE, interval: 500 }).toBe('PSA_ALG_SHA_256\n');
    expect(existsSync(join(root, 'dist', 'psa.LICENSE.txt'))).toBe(true);
    write(root, { 'extra.h': WITH_MD5 });
    await expect.poll(printed, { ...PATIENCE, interval: 500 }).toBe('PSA_ALG_MD5,PSA_ALG_SHA_256\n');
  },
);
