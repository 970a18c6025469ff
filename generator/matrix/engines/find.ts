/** Finds an engine: by its setting, in the user's project, or on the PATH. */
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import type { Diagnostic } from '../../../config-schema/diagnostics.js';
import { checkDiagnostics } from '../../checked.js';
import type { EngineName } from '../types.js';
import { ENGINES } from './catalogue.js';

/** A folder whose `node_modules` holds engines. */
const FOLDER_SETTING = 'PSA_TAILOR_ENGINES';

export interface InstalledEngine {
  name: EngineName;
  /** Its executable; for QuickJS, the module that loads it. */
  path: string;
}

const settingOf = (name: EngineName): string => `PSA_TAILOR_ENGINE_${name.toUpperCase()}`;

function isUsable(name: EngineName, path: string): boolean {
  try {
    accessSync(path, name === 'quickjs' ? constants.R_OK : constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Each `node_modules` that an import in this folder would search, the nearest first. */
export function moduleFolders(folder: string): string[] {
  const parent = dirname(folder);
  return [join(folder, 'node_modules'), ...(parent === folder ? [] : moduleFolders(parent))];
}

function candidates(name: EngineName, cwd: string): string[] {
  const { env } = process;
  const chosen = env[settingOf(name)];
  if (chosen) return [resolve(cwd, chosen)];
  if (name === 'node') return [process.execPath];
  const { npm, commands } = ENGINES[name];
  const shared = env[FOLDER_SETTING] ? [resolve(cwd, env[FOLDER_SETTING], 'node_modules')] : [];
  const fromNpm = npm ? [...shared, ...moduleFolders(cwd)].map((folder) => join(folder, npm.name, npm.file)) : [];
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  const files = commands.map((command) => (process.platform === 'win32' ? `${command}.exe` : command));
  return [...fromNpm, ...files.flatMap((file) => folders.map((folder) => resolve(folder, file)))];
}

function missing(name: EngineName): Diagnostic {
  const setting = settingOf(name);
  const { npm, install } = ENGINES[name];
  const chosen = process.env[setting];
  const [message, fix] = chosen
    ? [`${setting} is ${chosen}, which cannot be run`, `correct or unset ${setting}`]
    : [
        `the engine ${name} is not installed`,
        `run ${install ?? `\`npm install --save-dev ${npm?.name}\``}, or set ${setting} to its path`,
      ];
  return { severity: 'error', code: 'missing-engine', message, fix };
}

/** Throws one error for each engine that is missing. */
export function findEngines(names: readonly EngineName[], cwd = process.cwd()): InstalledEngine[] {
  const found = names.map((name) => ({ name, path: candidates(name, cwd).find((path) => isUsable(name, path)) ?? '' }));
  checkDiagnostics(found.filter(({ path }) => !path).map(({ name }) => missing(name)));
  return found;
}
