/** Reads configs from a scratch folder, and gives the result in a form that is easy to compare. */
import { formatDiagnostic } from '../../../config-schema/diagnostics.js';
import { readConfig } from '../../../config-schema/read/index.js';
import { scratch } from '../../helpers/cli.js';

/** `files` is one header's text, or contents by path. The first is the config, unless `input` names others. */
export function read(files, input = {}) {
  const contents = typeof files === 'string' ? { 'a.h': files } : files;
  const cwd = scratch(contents);
  const result = readConfig({ configs: Object.keys(contents).slice(0, 1), cwd, ...input });
  return {
    ...result,
    cwd,
    names: [...result.defines.keys()].sort(),
    values: Object.fromEntries([...result.defines].map(([name, { value }]) => [name, value])),
    codes: result.diagnostics.map(({ code }) => code),
    printed: result.diagnostics.map(formatDiagnostic).join('\n'),
  };
}

export function lines(count, line) {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
}
