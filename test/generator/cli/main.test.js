import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { CLI, fromDist, runCli, scratch } from '../../helpers/index.js';

test('--version prints that of the package', () => {
  const { version } = fromDist('../package.json');
  expect(runCli(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('the help of every command has an example', () => {
  let help;
  const program = new Command('psa-tailor').configureOutput({ writeOut: (text) => (help += text) });
  for (const { register } of fromDist('generator/cli/commands/index.js').commands) register(program);
  expect(program.commands.length).toBeGreaterThan(0);
  for (const command of program.commands) {
    help = '';
    command.outputHelp();
    expect(help).toContain(`$ psa-tailor ${command.name()}`);
  }
});

test.each([
  '',
  'biuld',
  'build sha256',
  'build --out out',
  'build sha256 -o out --target es6',
  'build sha256 -o out --max-size 1k',
])('wrong usage exits with 2: %j', (line) => {
  const { status, stdout, stderr } = runCli(line.split(' ').filter(Boolean), { cwd: scratch() });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/error: |Usage: /);
});

test('a bad config exits with 1, with its place and a fix and no stack trace', () => {
  const cwd = scratch({ 'config.h': '\n#define PSA_WANT_ALG_SHA256 1\n' });
  const { status, stdout, stderr } = runCli(['build', 'config.h', '--out', 'out'], { cwd });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^config\.h:2:9: error: .*\n {2}fix: .*PSA_WANT_ALG_SHA_256.*\n$/);
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});

test('build takes options as a C compiler does, and prints a summary apart from its warnings', () => {
  const cwd = scratch({
    'config.h': '#include <more.h>\n#warning mind\n',
    'inc/more.h': '#define PSA_WANT_ALG_GCM 1\n',
  });
  const args = [
    'build',
    'config.h',
    '-Iinc',
    '-DPSA_WANT_ALG_SHA_256=1',
    '-U',
    'PSA_WANT_ALG_GCM',
    '--optimize=size',
    '--out',
    'out',
  ];
  const { status, stdout, stderr } = runCli(args, { cwd });
  expect(stderr).toMatch(/^config\.h:2:\d+: warning: .*mind/);
  expect(stdout).toMatch(/^out.psa\.mjs: [\d,]+ bytes, [\d,]+ with gzip\n.*\n {2}context sizes in bytes: hash \d+\n$/);
  expect(status).toBe(0);
});

test('a reader that leaves early is no error', async () => {
  const child = spawn(process.execPath, [CLI, '--help']);
  child.stdout.destroy();
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(stderr).toBe('');
});
