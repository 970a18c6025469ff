/** The library's `init`: writes a starter config from a preset. */
import { mkdir, open, readFile, rm } from 'node:fs/promises';
import { dirname, relative, resolve, sep } from 'node:path';
import { readConfig } from '../../config-schema/read/index.js';
import { presetNames, presetPath } from '../../config-schema/read/presets.js';
import { nearest } from '../../config-schema/validate/nearest.js';
import { isKconfig, lineFor } from '../../config-schema/validate/wording.js';
import { fail } from '../checked.js';
import { DEFAULT_CONFIG_FILE, DEFAULT_PRESET, SCHEMA_IN_PROJECT } from './defaults.js';
import type { InitOptions, InitResult } from './types.js';

const ELSEWHERE = 'name another file with --out';
const HINT = 'Add or remove options; `psa-tailor resolve` shows what they bring in.';

/** Each format spells the options out, so that the user can delete some. */
async function starterText(preset: string, path: string, cwd: string): Promise<string> {
  const at = { file: path, line: 1, column: 1 };
  const names = [...readConfig({ configs: [preset] }).defines.keys()];
  if (path.endsWith('.json')) {
    const schema = relative(dirname(path), resolve(cwd, SCHEMA_IN_PROJECT)).replaceAll(sep, '/');
    const entries = [['$schema', schema], ...names.map((name) => [name, true])];
    return `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`;
  }
  if (isKconfig(at)) return `# ${HINT}\n${names.map((name) => `${lineFor(name, at)}\n`).join('')}`;
  return (await readFile(preset, 'utf8')).replace('\n', `\n/* ${HINT} */\n`);
}

/** Never replaces a file, and leaves none behind if writing fails. */
async function writeNewFile(path: string, text: string, shown: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const file = await open(path, 'wx').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error;
    return fail({ code: 'file-exists', message: `${shown} exists already`, fix: ELSEWHERE });
  });
  try {
    await file.writeFile(text).finally(() => file.close());
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
}

export async function init(options: InitOptions = {}): Promise<InitResult> {
  const { preset = DEFAULT_PRESET, out = DEFAULT_CONFIG_FILE, cwd = process.cwd() } = options;
  const source =
    presetPath(preset) ??
    fail({
      code: 'unknown-preset',
      message: `${preset} is not a preset`,
      fix: `the nearest is ${nearest(preset, presetNames())}; \`psa-tailor presets\` lists them all`,
    });
  const path = resolve(cwd, out);
  const text = await starterText(source, path, cwd);
  await writeNewFile(path, text, out).catch((error: NodeJS.ErrnoException) => {
    if (!error.syscall) throw error;
    fail({ code: 'cannot-write', message: `cannot write ${out}: ${error.message}`, fix: ELSEWHERE });
  });
  return { path };
}
