/** Runs the command line and the shared checkers. */
import { execFile } from 'node:child_process';
import { join, resolve } from 'node:path';

export const SHARED = resolve('..', 'shared');

/** Resolves to the standard output. A failure's message holds both streams. */
export function node(args, cwd) {
  return new Promise((done, failed) => {
    execFile(process.execPath, args, { cwd, maxBuffer: 1 << 26 }, (error, stdout, stderr) =>
      error ? failed(new Error(`${stdout}${stderr}`.trim() || error.message)) : done(stdout),
    );
  });
}

export const cli = (args, cwd) => node([resolve('dist/generator/cli/main.js'), ...args], cwd);
export const checker = (path, args = []) => node([join(SHARED, path), ...args]);
export const lastLine = (text) => text.trim().split('\n').at(-1);
