/** Compares two builds, each given as a config or as a saved manifest. */
import { resolve } from 'node:path';
import type { Diagnostic } from '../../config-schema/diagnostics.js';
import { inWords } from '../../config-schema/validate/wording.js';
import { fail } from '../checked.js';
import { contextFamily } from '../emit/figures.js';
import { type Compared, savedManifest } from './saved.js';
import { formatDifference } from './text.js';
import type { Difference, DiffOptions, DiffResult, ListChange, ValueChange } from './types.js';

type Values = Readonly<Record<string, string | number | boolean>>;

function listChange(before: readonly string[], after: readonly string[]): ListChange {
  const onlyIn = (one: readonly string[], other: Set<string>): string[] =>
    one.filter((name) => !other.has(name)).sort();
  return { added: onlyIn(after, new Set(before)), removed: onlyIn(before, new Set(after)) };
}

function valueChanges(before: Values, after: Values): ValueChange[] {
  const [old, now] = [before, after].map((values) => new Map(Object.entries(values)));
  return [...new Set([...old.keys(), ...now.keys()])]
    .sort()
    .map((name) => ({ name, before: old.get(name) ?? null, after: now.get(name) ?? null }))
    .filter((change) => change.before !== change.after);
}

function compare(before: Compared, after: Compared): Difference {
  const settings = ({ target, format, optimize }: Compared): Values => ({ target, format, optimize });
  const sizes = valueChanges(before.sizes, after.sizes);
  return {
    build: valueChanges(settings(before), settings(after)),
    wants: listChange(before.wants, after.wants),
    builtin: listChange(before.builtin, after.builtin),
    accel: listChange(before.accel, after.accel),
    options: valueChanges(before.options, after.options),
    exports: listChange(before.exports, after.exports),
    bytes: { before: before.bytes, after: after.bytes },
    gzipBytes: { before: before.gzipBytes, after: after.gzipBytes },
    contexts: sizes.filter(({ name }) => contextFamily(name)),
    sizes: sizes.filter(({ name }) => !contextFamily(name)),
  };
}

function breaksIn({ exports: { removed }, contexts }: Difference): Diagnostic[] {
  const grown = contexts.filter(({ before, after }) => before !== null && Number(after) > Number(before));
  const gone: Diagnostic = {
    severity: 'error',
    code: 'export-gone',
    message: `${inWords(removed, 'and')} ${removed.length > 1 ? 'are' : 'is'} no longer exported`,
    fix: 'restore the options that went, or save the new manifest once nothing uses what has gone',
  };
  return [
    ...(removed.length > 0 ? [gone] : []),
    ...grown.map(({ name, before, after }): Diagnostic => ({
      severity: 'error',
      code: 'context-grown',
      message: `${name} has grown from ${before} to ${after} bytes`,
      fix: 'enlarge the memory that is set aside for these operations, and save the new manifest',
    })),
  ];
}

export async function diff({ before, after, ...options }: DiffOptions): Promise<DiffResult> {
  const sides = [before, after];
  if (sides.some((name) => typeof name !== 'string')) {
    fail({ code: 'bad-option', message: 'diff takes two names', fix: 'give `before` and `after`' });
  }
  const saved = sides.map((name) => savedManifest(name, { path: resolve(options.cwd ?? ''), shown: '' }));
  const model = saved.find(Boolean);
  const { target = model?.target, format = model?.format, optimize = model?.optimize } = options;
  const warnings: Diagnostic[] = [];
  const built = async (config: string): Promise<Compared> => {
    const { build } = await import('../build/build.js');
    const result = await build({ ...options, configs: [config], target, format, optimize });
    warnings.push(...result.warnings);
    return result.manifest;
  };
  const difference = compare(saved[0] ?? (await built(before)), saved[1] ?? (await built(after)));
  return { difference, text: formatDifference(difference), breaks: breaksIn(difference), warnings };
}
