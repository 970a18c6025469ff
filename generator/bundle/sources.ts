/** Finds noble, and gives each bundled file a name that is the same on every machine. */
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { COMPILED_MODULES, PACKAGE_ROOT } from '../package/paths.js';

/** What the names of the library's own files start with. */
export const OWN_PREFIX = 'psa-tailor/modules/';

const NOBLE_PACKAGE = /^@noble\/[^/]+/;
const ownRequire = createRequire(join(PACKAGE_ROOT, 'package.json'));

/** The noble package that a specifier or a source's name starts with. */
export function noblePackageOf(name: string): string | undefined {
  return NOBLE_PACKAGE.exec(name)?.[0];
}

/** Always our own copy: `@noble/post-quantum` pins others, and a bundle must carry one. */
export function resolveNoble(specifier: string): string {
  return ownRequire.resolve(specifier);
}

/** The folder of a noble package. Its main file is there, and its package.json is not exported. */
export function nobleFolder(name: string): string {
  return dirname(resolveNoble(name));
}

/** `psa-tailor/modules/core/hash.js`, or `@noble/hashes/sha2.js`. Any other file has its base name. */
export function sourceName(path: string, noblePackages: Iterable<string>): string {
  const folders = [
    [COMPILED_MODULES, OWN_PREFIX],
    ...[...noblePackages].map((name) => [nobleFolder(name), `${name}/`]),
  ];
  const home = folders.find(([folder]) => path.startsWith(folder + sep));
  return home ? home[1] + relative(home[0], path).replaceAll(sep, '/') : basename(path);
}
