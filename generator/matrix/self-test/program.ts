/** Puts a bundle, the interpreter and the cases together as a program for one engine. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FILE_NAMES } from '../../emit/names.js';
import { TEMPLATES } from '../../package/paths.js';
import type { Format } from '../../types.js';
import type { Engine } from '../engines/catalogue.js';
import type { Program } from '../engines/launch.js';
import { type Case, serialise } from './expression.js';

export interface Bundle {
  code: string;
  format: Format;
  /** For a thin client, what `serviceFor` gives. */
  service?: string;
}

/** A script that leaves the bundle's exports in `psa`. Only an ES module has to be rewritten for that. */
async function asScript({ code, format }: Bundle): Promise<string> {
  if (format === 'iife') return code;
  if (format === 'cjs') return `var psa = {};\n(function (exports) {\n${code}\n})(psa);`;
  const { toFormat } = await import('../../bundle/format.js');
  return (await toFormat({ code }, 'iife')).code;
}

/** `setup` is the user's script, which runs before the bundle is loaded. */
export async function programOf(bundle: Bundle, cases: readonly Case[], engine: Engine, setup = ''): Promise<Program> {
  const { code, format, service = '' } = bundle;
  const interpreter = readFileSync(join(TEMPLATES, 'self-test.js'), 'utf8');
  const test = `${interpreter}\nrunSelfTest(${service}(psa), ${serialise(cases)}, print);\n`;
  if (format === 'iife' || !engine.loads.includes(format)) {
    return { main: 'main.js', files: { 'main.js': `${setup}\n;${await asScript(bundle)}\n;${test}` } };
  }
  const name = FILE_NAMES[format].bundle;
  const imports = `import './setup.mjs';\nimport ${format === 'esm' ? '* as psa' : 'psa'} from './${name}';`;
  const main = `${imports}\nexport default function () {\n${test}}\n`;
  return { main: 'main.mjs', files: { 'main.mjs': main, 'setup.mjs': setup, [name]: code } };
}
