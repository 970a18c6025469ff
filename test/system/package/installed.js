/** Projects that have the packed package and the tools installed, and Chromium to look at what they make. */
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { inject, onTestFinished } from 'vitest';

export const INSTALLED = inject('installed');

/** A module of the installation, such as `esbuild` or `psa-tailor/vite`. */
export const installed = createRequire(join(INSTALLED, 'package.json'));

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** A new project, which finds its dependencies in the folder above, as in a workspace. */
export function project(files) {
  const folder = mkdtempSync(join(INSTALLED, 'project-'));
  write(folder, { 'package.json': { private: true, type: 'module' }, ...files });
  return folder;
}

/** Runs a command, with the installation's on the path. Gives `{ status, output }`. */
export function run(cwd, command, ...args) {
  const PATH = [join(INSTALLED, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  return new Promise((resolve) => {
    execFile(command, args, { cwd, env: { ...process.env, PATH, NO_COLOR: '1' } }, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? error.signal) : 0, output: stdout + stderr });
    });
  });
}

/** A page that is closed when the running test ends, and the errors that it has had. */
export async function openPage(options) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('these tests need chromium on the PATH, or its path in CHROMIUM');
  const quiet = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((what) => `--disable-${what}`);
  const browser = await installed('playwright-core').chromium.launch({
    executablePath,
    args: [...quiet, '--no-first-run'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage(options);
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  return { page, errors };
}
