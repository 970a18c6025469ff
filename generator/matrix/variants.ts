/** The config axis: the configs that were named, each with one option off, and random ones. */
import { LEGACY_OPTIONS } from '../../config-schema/catalogue/index.js';
import { idOf } from '../../config-schema/catalogue/names.js';
import { hasErrors } from '../../config-schema/diagnostics.js';
import { findSetting, randomConfig, resolveConfig } from '../../config-schema/index.js';
import { listPresets } from '../../config-schema/read/presets.js';
import { DEFAULT_WANTS } from '../../config-schema/resolve/want-rules.js';
import { CRYPTO_CONFIG, ENABLE_ALL } from '../../config-schema/catalogue/spellings.js';
import type { BuildOptions } from '../types.js';
import type { Grid } from './file.js';
import { DEFAULT_SEED } from './limits.js';

/** What a build may be refused for without failing: nothing, its target, or any fault of its config. */
export type Tolerance = 'nothing' | 'target' | 'config';

export type Additions = Pick<BuildOptions, 'defines' | 'undefines' | 'includeDirs' | 'apps'>;

export interface Variant {
  name: string;
  /** The name of the config that it was made from. Exclusions and budgets go by either name. */
  base: string;
  input: Additions & { configs: readonly string[]; cwd: string };
  tolerance: Tolerance;
}

/** The options that the config itself turns on, Mbed TLS's defaults among them. A config with errors has none. */
function optionsOf({ input }: Variant): string[] {
  const { resolution, diagnostics } = resolveConfig(input);
  if (hasErrors(diagnostics)) return [];
  return Object.entries(resolution.causes).flatMap(([name, { at, from }]) => {
    const isDefault = DEFAULT_WANTS.includes(name) && (from.includes(CRYPTO_CONFIG) || from.includes(ENABLE_ALL));
    const isOption = idOf(name) || findSetting(name) || LEGACY_OPTIONS.includes(name);
    return isDefault || (at && isOption) ? name : [];
  });
}

function withEachOptionOff(variant: Variant): Variant[] {
  const { name, base, input } = variant;
  return optionsOf(variant).map((option) => ({
    name: `${name} -U ${option}`,
    base,
    input: { ...input, undefines: [...(input.undefines ?? []), option] },
    tolerance: 'config',
  }));
}

export function variantsOf({ configs, eachOptionOff, random }: Grid, cwd: string, added: Additions): Variant[] {
  const make = (name: string, files: readonly string[], own: Additions, tolerance: Tolerance): Variant => {
    const both = (key: keyof Additions): string[] => [...(own[key] ?? []), ...(added[key] ?? [])];
    const input = { defines: both('defines'), undefines: both('undefines'), includeDirs: both('includeDirs') };
    return { name, base: name, input: { configs: files, ...input, apps: both('apps'), cwd }, tolerance };
  };
  const presets = (): Variant[] => listPresets().map(({ name }) => make(name, [name], {}, 'target'));
  const named = configs?.map((each) => make(each.name, each.files ?? [], each, 'nothing')) ?? (random ? [] : presets());
  const drawn = Array.from({ length: random?.count ?? 0 }, (_, offset) => {
    const seed = ((random?.seed ?? DEFAULT_SEED) + offset) >>> 0;
    return { ...make(`random-${seed}`, [], { defines: randomConfig(seed) }, 'target'), base: 'random' };
  });
  return [...named, ...drawn].flatMap((each) => [each, ...(eachOptionOff ? withEachOptionOff(each) : [])]);
}
