/** The package as users get it. It needs git, and npm with a registry. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { buildBundle, ROOT, scratch } from '../helpers/index.js';

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const contentsOf = (dir) => readdirSync(dir).map((name) => [name, readFileSync(join(dir, name), 'utf8')]);

/** A repository with the files of this checkout, committed or not, and nothing built or installed. */
function freshClone() {
  const clone = scratch();
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((each) => each && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(clone, file));
  run(clone, 'git', 'init');
  run(clone, 'git', 'add', '.');
  run(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Test',
  );
  return clone;
}

async function expectSameAsHere(out) {
  expect(contentsOf(out)).toEqual(contentsOf((await buildBundle({ configs: ['secure-boot'] })).dir));
}

async function expectToWork(source) {
  const project = scratch({
    'package.json': '{ "private": true, "type": "module" }',
    'api.js': `import { build } from 'psa-tailor';
      console.log((await build({ configs: ['sha256'], target: 'es5', apps: ['app.js'] })).manifest.exports.join());`,
    'app.js': 'psa.psa_hash_compute();',
  });
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  run(project, 'npx', '--no', 'psa-tailor', 'build', 'secure-boot', '--out', 'out');
  await expectSameAsHere(join(project, 'out'));
  expect(run(project, process.execPath, 'api.js')).toBe('psa_hash_compute\n');
  const table = run(project, 'npx', '--no', 'psa-tailor', 'matrix', 'sha256', '--optimize', 'size');
  expect(table).toContain('1 passed, 0 failed');
}

test('npm start works on a fresh clone, and npm pack gives a working package', async () => {
  const clone = freshClone();
  run(clone, 'npm', 'start', '--', 'build', 'secure-boot', '--out', 'out');
  await expectSameAsHere(join(clone, 'out'));
  run(clone, 'npm', 'pack');
  await expectToWork(
    join(
      clone,
      readdirSync(clone).find((name) => name.endsWith('.tgz')),
    ),
  );
});

test('a git URL gives a working package', () => expectToWork(`git+${pathToFileURL(freshClone())}`));
