/** From config files to a `Resolution`. Nothing that this imports is slow to load. */
import { findMechanism, findSetting, hasCode } from './catalogue/index.js';
import { BUILTIN, idOf } from './catalogue/names.js';
import { isImplemented } from './catalogue/row.js';
import { hasErrors } from './diagnostics.js';
import { readConfig } from './read/index.js';
import { resolveDefines, type ResolveSettings } from './resolve/index.js';
import { SIZE_NAMES } from './resolve/sizes.js';
import type { ConfigInput, ReadResult, Resolution } from './types.js';

export { findMechanism, findSetting, hasCode, IMPLEMENTED, MECHANISMS } from './catalogue/index.js';
export type { Kind, Mechanism, Provider } from './catalogue/row.js';
export { type Setting, SETTINGS } from './catalogue/settings.js';
export { randomConfig } from './random-config.js';
export { whyUnbuildable } from './validate/outcome.js';
export { resolveDefines, type ResolveSettings };

const ABOUT_GAPS = ['missing-prerequisite', 'partial-acceleration', 'unusable-mechanism'];

export interface ResolvedConfig extends ReadResult {
  resolution: Resolution;
}

/** Reads, validates and resolves. It never throws on bad input: look for errors in `diagnostics`. */
export function resolveConfig(input: ConfigInput, settings: ResolveSettings = {}): ResolvedConfig {
  const read = readConfig(input);
  const { resolution, diagnostics } = resolveDefines(read.defines, { undefines: input.undefines, ...settings });
  // What seems to be missing from a config that was not read in full may be in the rest of it.
  const doubtful = hasErrors(read.diagnostics) ? ABOUT_GAPS : [];
  const certain = diagnostics.filter(({ code }) => !doubtful.includes(code));
  return { ...read, resolution, diagnostics: [...read.diagnostics, ...certain] };
}

/** Whether a resolution can hold this name, given in full: a want, built-in, accelerator, setting or size. */
export function isKnownName(name: string): boolean {
  const row = findMechanism(idOf(name) ?? '');
  if (row) return name.startsWith(BUILTIN) ? hasCode(row) : isImplemented(row);
  return findSetting(name) !== undefined || SIZE_NAMES.includes(name);
}
