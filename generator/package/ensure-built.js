/**
 * Makes a checkout ready to run: installs the dependencies and builds `dist/` if either is missing or out of date.
 * It is plain JavaScript, since it runs before there is a compiler. It prints to standard error alone.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const SOURCE_FOLDERS = ['config-schema', 'generator', 'modules'];
const BUILD_SETTINGS = ['rollup.config.js', 'tsconfig.json'];

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(...args) {
  // On Windows npm is a batch file, which only a shell can run.
  const { status } = spawnSync('npm', args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** A folder's time changes when a file leaves it, so folders count too. */
function isBuilt() {
  const inFolder = (folder) => readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path));
  const builtAt = changedAt(join('dist', 'api-index.json'));
  return [...BUILD_SETTINGS, ...SOURCE_FOLDERS, ...SOURCE_FOLDERS.flatMap(inFolder)].every(
    (path) => changedAt(path) <= builtAt,
  );
}

// Installing runs `prepare`, which builds.
if (!existsSync(join(root, 'node_modules', 'vitest'))) npm('ci', '--include=dev', '--no-audit', '--no-fund');
if (!isBuilt()) npm('run', 'build');
