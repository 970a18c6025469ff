/** The package as users get it. It needs git, and npm with a registry. */
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { buildBundle, ROOT, scratch } from '../../helpers/index.js';
import { INSTALLED, project, run } from './installed.js';

const contentsOf = (dir) => readdirSync(dir).map((name) => [name, readFileSync(join(dir, name), 'utf8')]);

async function succeed(...command) {
  const { status, output } = await run(...command);
  expect(status, output).toBe(0);
  return output;
}

/** A repository with the files of this checkout, committed or not, and nothing built or installed. */
async function freshClone() {
  const clone = scratch();
  const files = (await succeed(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split(
    '\0',
  );
  for (const file of files.filter((each) => each && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(clone, file));
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  await succeed(clone, 'git', 'init');
  await succeed(clone, 'git', 'add', '.');
  await succeed(clone, 'git', ...author, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Test');
  return clone;
}

async function expectToBuildAsHere(folder) {
  await succeed(folder, 'npx', '--no', 'psa-tailor', 'build', 'secure-boot', '--out', 'out');
  expect(contentsOf(join(folder, 'out'))).toEqual(contentsOf((await buildBundle({ configs: ['secure-boot'] })).dir));
}

test('npm pack gives a working package, which CommonJS can require too', async () => {
  const folder = project({
    'api.cjs': `require('psa-tailor').build({ configs: ['sha256'], target: 'es5', apps: ['app.js'] })
      .then(({ manifest }) => console.log(manifest.exports.join()));`,
    'app.js': 'psa.psa_hash_compute();',
  });
  await expectToBuildAsHere(folder);
  expect(await succeed(folder, process.execPath, 'api.cjs')).toBe('psa_hash_compute\n');
  expect(await succeed(folder, 'psa-tailor', 'matrix', 'sha256', '--optimize', 'size')).toContain('1 passed, 0 failed');
});

test('a git URL gives the same package, built from a fresh clone', async () => {
  const folder = scratch({ 'package.json': '{ "private": true }' });
  const url = `git+${pathToFileURL(await freshClone())}`;
  await succeed(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', url);
  const filesIn = (root) =>
    readdirSync(join(root, 'node_modules', 'psa-tailor'), { recursive: true })
      .filter((path) => !path.startsWith('node_modules'))
      .sort();
  expect(filesIn(folder)).toEqual(filesIn(INSTALLED));
  await expectToBuildAsHere(folder);
});

test('publint finds nothing', () => succeed(INSTALLED, 'publint', 'run', 'psa-tailor.tgz', '--strict'));

test('the types are right for every entry point', () =>
  succeed(INSTALLED, 'attw', 'psa-tailor.tgz', '--config-path', join(ROOT, '.attw.json'), '--no-definitely-typed'));
