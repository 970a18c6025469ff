/** What `npm start` and `npm test` do first. A stand-in for npm notes what it is asked. */
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, utimesSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratch } from '../../helpers/index.js';

const SCRIPT = 'generator/package/ensure-built.js';
const INSTALLED = { 'node_modules/vitest/package.json': '{}' };
const BUILT = { ...INSTALLED, 'dist/api-index.json': '{}' };
const IN_A_MINUTE = Date.now() / 1000 + 60;

test.each([
  ['a fresh clone', {}, [], ['ci', 'run']],
  ['a clone that is not built', INSTALLED, [], ['run']],
  ['a built clone', BUILT, ['dist/api-index.json'], []],
  ['a clone whose source is newer than its build', BUILT, ['modules/a.ts'], ['run']],
])('%s', (_, files, newest, commands) => {
  const root = scratch({
    'package.json': '{ "type": "module" }',
    [SCRIPT]: readFileSync(join(ROOT, SCRIPT)),
    'config-schema/a.ts': '',
    'modules/a.ts': '',
    'bin/npm': '#!/bin/sh\necho "$1"\n',
    ...files,
  });
  chmodSync(join(root, 'bin', 'npm'), 0o755);
  for (const file of newest) utimesSync(join(root, file), IN_A_MINUTE, IN_A_MINUTE);
  const env = { PATH: [join(root, 'bin'), process.env.PATH].join(delimiter) };
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, SCRIPT)], { env, encoding: 'utf8' });
  expect({ status, stdout, commands: stderr.split('\n').filter(Boolean) }).toEqual({ status: 0, stdout: '', commands });
});
