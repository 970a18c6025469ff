/** The declaration file that gives the plugin's module its types. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { PublicName } from '../api/api-index.js';
import { PLUGIN_MODULES } from '../app/specifiers.js';
import { fail } from '../checked.js';
import { typesFile } from '../emit/types.js';

const FILE_NAME = 'psa-env.d.ts';
const FIRST_LINE = '// Written by the psa-tailor plugin at each build.';

function declarations(names: readonly PublicName[]): string {
  // All that is in an ambient module is declared already, and may not say so again.
  const body = typesFile(names, 'esm')
    .replace(/^(export )?declare /gm, '$1')
    .replace(/^(?=.)/gm, '  ');
  const [main, other] = PLUGIN_MODULES;
  const alias = `declare module '${other}' {\n  export * from '${main}';\n}`;
  return `${FIRST_LINE}\ndeclare module '${main}' {\n${body}}\n\n${alias}\n`;
}

/** An unchanged file is left alone, for the sake of whatever watches it, and so is a file that is not ours. */
export function writeDeclarations(names: readonly PublicName[], root: string, file?: string): void {
  const path = resolve(root, file ?? join(existsSync(join(root, 'src')) ? 'src' : '', FILE_NAME));
  const text = declarations(names);
  let earlier = '';
  try {
    if (existsSync(path)) earlier = readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
    if (earlier === text) return;
    if (earlier && !earlier.startsWith(FIRST_LINE)) throw new Error('it holds something else');
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    const fix = "set the plugin's `types` option to another path, or to false";
    fail({ code: 'cannot-write', message: `cannot write the types to ${path}: ${(error as Error).message}`, fix });
  }
}
