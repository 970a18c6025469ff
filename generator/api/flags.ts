/** The values that the build-time constants of `modules/config.ts` have in one build. */
import type { Resolution } from '../../config-schema/types.js';
import type { Settings } from '../build/settings.js';

export const FLAG_GROUPS = ['WANT', 'BUILTIN', 'OPTION', 'VALUE', 'USES', 'DRIVER', 'BUILD'] as const;
export type FlagGroup = (typeof FLAG_GROUPS)[number];

/** The value of `GROUP.name`. A name that is not known is false, or 0. */
export type Flags = (group: FlagGroup, name: string) => boolean | number;

export function isFlagGroup(name: string): name is FlagGroup {
  return (FLAG_GROUPS as readonly string[]).includes(name);
}

export interface FlagSources {
  resolution: Pick<Resolution, 'wants' | 'builtin' | 'options' | 'sizes'>;
  settings: Pick<Settings, 'target' | 'optimize'>;
  /** The bundle's exports. Absent while they are being chosen. */
  exports?: readonly string[];
  /** The `DRIVER` flags that are on. */
  entryPoints?: readonly string[];
}

export function flagsOf({ resolution, settings, exports, entryPoints = [] }: FlagSources): Flags {
  const { wants, builtin, options, sizes } = resolution;
  const on = new Set([...wants, ...builtin, ...Object.keys(options)]);
  const numbers = new Map(Object.entries({ ...options, ...sizes }));
  const used = new Set(exports);
  const build = new Map([
    ['es5', settings.target === 'es5'],
    ['size', settings.optimize === 'size'],
    ['drivers', entryPoints.length > 0],
  ]);
  const groups: Record<FlagGroup, (name: string) => boolean | number> = {
    WANT: (name) => on.has(`PSA_WANT_${name}`),
    BUILTIN: (name) => on.has(`MBEDTLS_PSA_BUILTIN_${name}`),
    OPTION: (name) => on.has(name),
    VALUE: (name) => Number(numbers.get(name) ?? 0),
    USES: (name) => used.has(name),
    DRIVER: (name) => entryPoints.includes(name),
    BUILD: (name) => build.get(name) ?? false,
  };
  return (group, name) => groups[group](name);
}
