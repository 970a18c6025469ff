/** Runs the compiled command line, and makes scratch folders for it. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from './bundle.js';

export const CLI = join(ROOT, 'dist', 'generator', 'cli', 'main.js');

/** Gives `{ status, stdout, stderr }`. `options` are those of `spawnSync`. */
export function runCli(args, options) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** A folder that holds `files`, by relative path, and is removed when the running test ends. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'psa-tailor-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
