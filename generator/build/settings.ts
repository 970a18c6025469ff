/** Checks a build's options and fills in the defaults. */
import { fail } from '../checked.js';
import type { BuildOptions, Format, Optimize, Target } from '../types.js';

export const TARGETS: readonly Target[] = ['es2020', 'es5'];
export const FORMATS: readonly Format[] = ['esm', 'cjs', 'iife'];
export const OPTIMIZATIONS: readonly Optimize[] = ['balanced', 'size'];

export interface Settings {
  target: Target;
  format: Format;
  optimize: Optimize;
  minify: boolean;
  sourcemap: boolean;
}

function oneOf<Value extends string>(name: string, value: Value, choices: readonly Value[]): Value {
  if (choices.includes(value)) return value;
  return fail({ code: 'bad-option', message: `there is no ${name} '${value}'`, fix: `choose ${choices.join(', ')}` });
}

export function settingsOf(options: BuildOptions): Settings {
  const { maxSize, minify = true, sourcemap = false } = options;
  if (maxSize !== undefined && !(Number.isSafeInteger(maxSize) && maxSize >= 0)) {
    fail({ code: 'bad-option', message: `the size limit ${maxSize} is not a count of bytes` });
  }
  const target = oneOf('target', options.target ?? 'es2020', TARGETS);
  const format = oneOf('format', options.format ?? (target === 'es5' ? 'iife' : 'esm'), FORMATS);
  const optimize = oneOf('optimization', options.optimize ?? 'balanced', OPTIMIZATIONS);
  return { target, format, optimize: target === 'es5' ? 'size' : optimize, minify, sourcemap };
}
