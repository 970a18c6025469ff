/** From public names and build-time constants to the bundle's code: link, specialise, lower, wrap, minify. */
import type { PublicName } from '../api/api-index.js';
import type { Flags } from '../api/flags.js';
import { deferNoble } from '../bundle/defer-noble.js';
import { toFormat } from '../bundle/format.js';
import { link, type Supplement } from '../bundle/link.js';
import { sourceFinder, sourcesOf } from '../bundle/origins.js';
import { noblePackageOf } from '../bundle/sources.js';
import { advance, type Stage } from '../bundle/stage.js';
import { fail } from '../checked.js';
import { lower, modernGlobal } from '../lower/index.js';
import { specialise } from '../specialise/index.js';
import { minify } from '../specialise/minify.js';
import type { Settings } from './settings.js';

export interface Compiled {
  /** The code as the settings ask for it. It has maps if they ask for one. */
  bundle: Stage;
  /** The bytes that it has, or would have, when minified. */
  minifiedBytes: () => Promise<number>;
  /** The names of the files that have code in it. */
  sources: string[];
  /** The values of the names that are constant numbers. */
  constants: Record<string, number>;
}

/** The catalogue should have refused such a config; this keeps a gap in it from reaching a device. */
function ensureEs5Runtime(stage: Stage, sources: readonly string[]): void {
  const noble = sources.find(noblePackageOf);
  const global = noble ? undefined : modernGlobal(stage);
  if (!noble && !global) return;
  const need = global ? `${global.name}, in ${sourceFinder(stage)(global.start)}` : noble;
  const fix = 'leave out the mechanism that it serves, or build for es2020';
  fail({ code: 'not-for-target', message: `this config needs ${need}, which es5 cannot have`, fix });
}

function ensureImportable([specifier]: readonly string[], { target, format }: Settings): void {
  if (specifier === undefined || format === 'cjs' || (format === 'esm' && target !== 'es5')) return;
  const message = `a driver imports ${specifier}, and an ${target} ${format} bundle cannot import anything`;
  const formats = target === 'es5' ? 'cjs' : 'esm or cjs';
  fail({ code: 'not-for-format', message, fix: `pass --format ${formats}, or have the driver take it from a global` });
}

/** `measured` are names whose values are wanted, though the bundle does not export them. */
export async function compile(
  exports: readonly PublicName[],
  measured: readonly PublicName[],
  flags: Flags,
  settings: Settings,
  supplement?: Supplement,
): Promise<Compiled> {
  const { target, format, optimize, sourcemap } = settings;
  const linked = await link([...exports, ...measured], flags, sourcemap, supplement);
  ensureImportable(linked.hostImports, settings);
  const { foreign } = linked;
  // Up to here there are always maps: they tell noble's code from ours, and which primitives are left.
  const readOnlyExports = measured.map(({ name }) => name);
  // The library checks its arguments first and throws its own errors, so no user reads noble's.
  const sourceAt = sourceFinder(linked);
  const isSilent = (offset: number): boolean => noblePackageOf(sourceAt(offset) ?? '') !== undefined;
  const specialised = specialise(linked.code, { target, sourcemap: true, readOnlyExports, foreign, isSilent });
  let stage = advance(linked, specialised);
  if (linked.hasNoble) stage = deferNoble(stage);
  const sources = sourcesOf(stage);
  if (target === 'es5') ensureEs5Runtime(stage, sources);

  const finish = (minified: boolean): Promise<Stage> =>
    lower(sourcemap ? stage : { code: stage.code }, target, async (lowered) => {
      const readable = await toFormat(lowered, format);
      return minified
        ? advance(readable, await minify(readable.code, { target, format, optimize, sourcemap, foreign }))
        : readable;
    });
  const minifiedBytes = async (): Promise<number> => Buffer.byteLength((await finish(true)).code);
  return { bundle: await finish(settings.minify), minifiedBytes, sources, constants: specialised.constants };
}
