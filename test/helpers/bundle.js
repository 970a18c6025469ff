/** Builds bundles for tests through `dist/`, with a cache on disk that test files share. */
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

// Node's own loader, so that the code runs as users get it, with no transform by the test runner.
const require = createRequire(import.meta.url);
const CACHE = join(ROOT, '.psa-tailor-cache', 'test');
const BUNDLE_NAMES = { esm: 'psa.mjs', cjs: 'psa.cjs', iife: 'psa.js' };

/** A module of the compiled package: `fromDist('generator/index.js')`. */
export const fromDist = (path) => require(join(ROOT, 'dist', path));

const readOrNothing = (file) => (existsSync(file) ? readFileSync(file) : 'absent');

function digest(parts) {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('hex').slice(0, 24);
}

let packageDigest;

/** The folder for this version of the package. Those of other versions are removed. */
function cacheFolder() {
  if (!packageDigest) {
    const files = ['dist', 'dist-templates', 'presets']
      .filter((folder) => existsSync(join(ROOT, folder)))
      .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true }))
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    packageDigest = digest(
      [...files.sort(), join(ROOT, 'package-lock.json')].flatMap((file) => [file, readFileSync(file)]),
    );
    mkdirSync(join(CACHE, packageDigest), { recursive: true });
    for (const name of readdirSync(CACHE)) {
      if (name !== packageDigest) rmSync(join(CACHE, name), { recursive: true, force: true });
    }
  }
  return join(CACHE, packageDigest);
}

/** Builds, or finds the same build in the cache. Takes the options of `build`, less `out`. */
export async function buildBundle(options) {
  const key = join(cacheFolder(), digest([JSON.stringify(options), process.cwd()]));
  const folderFor = (inputs) => `${key}-${digest(inputs.map(readOrNothing))}`;
  let dir = existsSync(key) && folderFor(JSON.parse(readFileSync(key, 'utf8')));
  if (!dir || !existsSync(dir)) {
    const out = mkdtempSync(`${key}.`);
    const { inputs } = await fromDist('generator/index.js').build({ configs: [], ...options, out });
    dir = folderFor(inputs);
    writeFileSync(`${out}.inputs`, JSON.stringify(inputs));
    renameSync(`${out}.inputs`, key);
    try {
      renameSync(out, dir);
    } catch (error) {
      // Another test file may have finished the same build first.
      if (!existsSync(dir)) throw error;
      rmSync(out, { recursive: true });
    }
  }
  const manifest = JSON.parse(readFileSync(join(dir, 'psa.manifest.json'), 'utf8'));
  const file = join(dir, BUNDLE_NAMES[manifest.format]);
  return { manifest, dir, file, code: readFileSync(file, 'utf8') };
}

let instances = 0;

/** A fresh, uninitialised instance of a bundle. */
export function loadCode(code, format) {
  if (format === 'iife') return new Function(`${code}\nreturn psa;`)();
  // Node keeps one instance of each file, so every load gets a copy of its own.
  const copy = join(cacheFolder(), `${process.pid}-${digest([`${performance.now()} ${instances++}`])}`);
  const path = `${copy}.${format === 'esm' ? 'mjs' : 'cjs'}`;
  writeFileSync(path, code);
  try {
    return require(path);
  } finally {
    rmSync(path);
  }
}

/**
 * Builds a bundle and loads it.
 *
 *     const { psa, manifest } = await loadBundle({ defines: ['PSA_WANT_ALG_SHA_256'], optimize: 'size' });
 */
export async function loadBundle(options) {
  const built = await buildBundle(options);
  return { ...built, psa: loadCode(built.code, built.manifest.format) };
}
