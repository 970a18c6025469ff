/** What an application's import specifiers stand for. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { MANIFEST_NAME } from '../emit/names.js';

export type Imported =
  | { kind: 'bundle' }
  /** One of the application's own source files. */
  | { kind: 'local'; path: string }
  /** A package, or data. It is not read. */
  | { kind: 'other'; specifier: string }
  /** Code of the application that cannot be read. */
  | { kind: 'lost'; specifier: string; why: string };

/** The names by which the bundler plugin serves the bundle. */
export const PLUGIN_MODULES: readonly string[] = ['virtual:psa', 'psa-tailor/psa'];
const BUNDLE_FILE = /(^|[/\\])psa(\.[mc]?js)?$/;
const IMPORTS_BUNDLE = /\b(from|require|import)[\s(]*['"]([^'"]*[/:])?psa(\.[mc]?js)?['"]/;
const ALIAS = /^(#|[@~]\/|\$)/;
const SOURCE_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
const COMPONENT_EXTENSIONS = ['.vue', '.svelte', '.astro', '.mdx'];

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The files that a path may mean to Node, a bundler or TypeScript, likeliest first. */
function candidates(path: string): string[] {
  const typed = [path.replace(/\.([mc]?)js$/, '.$1ts'), path.replace(/\.jsx?$/, '.tsx')];
  const completed = [path, join(path, 'index')].flatMap((stem) => SOURCE_EXTENSIONS.map((end) => stem + end));
  return [...new Set([path, ...typed, ...completed])];
}

/** A file that is named like the bundle may be the application's own wrapper around it. */
function isWrapper(file: string): boolean {
  if (!BUNDLE_FILE.test(file)) return true;
  return !existsSync(join(dirname(file), MANIFEST_NAME)) && IMPORTS_BUNDLE.test(readFileSync(file, 'utf8'));
}

/** `tried` gets the paths where a new file would change the answer. */
export function classify(written: string, importer: string, tried: Set<string>): Imported {
  const specifier = written.replace(/\?.*/s, '');
  const namedLikeBundle = PLUGIN_MODULES.includes(specifier) || BUNDLE_FILE.test(specifier);
  if (!/^\.\.?(\/|$)/.test(specifier) && !isAbsolute(specifier)) {
    if (namedLikeBundle) return { kind: 'bundle' };
    return ALIAS.test(specifier) ? { kind: 'lost', specifier, why: 'is an alias' } : { kind: 'other', specifier };
  }
  const path = resolve(dirname(importer), specifier);
  const paths = candidates(path);
  const file = paths.find(isFile);
  // The bundle itself is never an input: a watcher would rebuild for ever.
  if (namedLikeBundle && !(file && isWrapper(file))) return { kind: 'bundle' };
  for (const each of paths.slice(0, file ? paths.indexOf(file) : undefined)) tried.add(each);
  if (!file) {
    const typesOnly = isFile(`${path.replace(/\.js$/, '')}.d.ts`);
    return typesOnly ? { kind: 'other', specifier } : { kind: 'lost', specifier, why: 'was not found' };
  }
  if (SOURCE_EXTENSIONS.includes(extname(file))) return { kind: 'local', path: file };
  if (!COMPONENT_EXTENSIONS.includes(extname(file))) return { kind: 'other', specifier };
  return { kind: 'lost', specifier, why: 'is not JavaScript or TypeScript' };
}
