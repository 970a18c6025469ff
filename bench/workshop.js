/** Builds what the measures run, once each, in a folder that goes when the process ends. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from '../dist/generator/index.js';
import { ship } from './ship.js';

const folder = mkdtempSync(join(tmpdir(), 'psa-tailor-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

export const scratchPath = (name) => join(folder, name);
export const benchPath = (name) => fileURLToPath(new URL(name, import.meta.url));

const made = new Map();

/** `make` is given a path that is not in use. */
function once(recipe, make) {
  const key = JSON.stringify(recipe);
  if (!made.has(key)) made.set(key, make(scratchPath(String(made.size))));
  return made.get(key);
}

/** The path of a bundle with these `PSA_WANT_` options. */
export function bundleOf(wants, options) {
  return once([wants, options], async (out) => {
    await build({ defines: wants.map((name) => `PSA_WANT_${name}`), ...options, out });
    return join(out, options.target === 'es5' ? 'psa.js' : 'psa.mjs');
  });
}

/** The path of a job as it would ship, with its library. `side` is `noble`, `balanced` or `size`. */
export async function shipped({ name, wants }, side) {
  const app = benchPath(`jobs/${name}.${side === 'noble' ? 'noble' : 'psa'}.js`);
  const bundle = side === 'noble' ? undefined : await bundleOf(wants, { optimize: side, apps: [app] });
  return once([name, side], async (path) => {
    writeFileSync(`${path}.mjs`, await ship(app, bundle));
    return `${path}.mjs`;
  });
}

/** Runs a program to its end, and returns what it printed. */
export function runProgram(command, args) {
  try {
    return execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
  } catch (error) {
    throw new Error(`${command} ${args[0]} failed: ${error.stderr?.trim() || error.message}`, { cause: error });
  }
}

export const runHost = (name, ...args) => runProgram(process.execPath, [benchPath(`hosts/${name}.js`), ...args]);
