/** Links the chosen public names, and all that they reach, into one ES module. */
import { dirname, join, resolve } from 'node:path';
import type { SourceMapInput } from '@jridgewell/remapping';
import { type Plugin, rollup } from 'rollup';
import type { PublicName } from '../api/api-index.js';
import type { Flags } from '../api/flags.js';
import { COMPILED_MODULES } from '../package/paths.js';
import { liveCode } from './live-code.js';
import { editNoble } from './noble-edits.js';
import { noblePackageOf, resolveNoble, sourceName } from './sources.js';
import type { Stage } from './stage.js';
import { parseProgram, walk } from './syntax.js';

const ENTRY = '\0psa';

export interface Linked extends Stage {
  /** The `$` property names that code other than the library's has. They must stay as they are. */
  foreign: string[];
  /** What drivers import from the host. */
  hostImports: string[];
  /** Whether any of noble was linked. */
  hasNoble: boolean;
}

/** What drivers add to the library. Each map has code by absolute path. */
export interface Supplement {
  /** Generated modules that take the place of the library's. */
  replaced: ReadonlyMap<string, string>;
  /** Users' modules. */
  foreign: ReadonlyMap<string, string>;
}

function dollarProperties(code: string): string[] {
  const names: string[] = [];
  walk(parseProgram(code), (node) => {
    const key = node.type === 'MemberExpression' ? node.property : 'key' in node ? node.key : node;
    const name = key.type === 'Literal' ? key.value : key !== node && key.type === 'Identifier' && key.name;
    if (typeof name === 'string' && name.startsWith('$')) names.push(name);
  });
  return names;
}

/** The map always says which file each piece of code is from. Its lines and columns are right if `exactMap` is set. */
export async function link(
  names: readonly PublicName[],
  flags: Flags,
  exactMap: boolean,
  supplement?: Supplement,
): Promise<Linked> {
  const live = liveCode(COMPILED_MODULES, names, flags, supplement?.replaced);
  const entry = names.map(
    ({ name, file }) => `export { ${name} } from ${JSON.stringify(join(COMPILED_MODULES, file))};`,
  );
  const noblePackages = new Set<string>();
  const foreign = new Set<string>();

  const library: Plugin = {
    name: 'psa-tailor',
    resolveId(specifier, importer) {
      if (specifier === ENTRY || live.has(specifier) || supplement?.foreign.has(specifier)) return specifier;
      if (importer && live.has(importer) && specifier.startsWith('.')) return join(dirname(importer), specifier);
      const noble = noblePackageOf(specifier);
      const isFromDriver = importer && (live.has(importer) || supplement?.foreign.has(importer));
      if (supplement && isFromDriver && !noble) return { id: specifier, external: true };
      if (noble) noblePackages.add(noble);
      return noble && resolveNoble(specifier);
    },
    load: (id) => (id === ENTRY ? entry.join('\n') : (live.get(id)?.original ?? supplement?.foreign.get(id))),
    transform(code, id) {
      const edits = live.get(id);
      if (edits) return { code: edits.toString(), map: exactMap ? edits.generateMap({ hires: 'boundary' }) : null };
      const source = sourceName(id, noblePackages);
      if (noblePackageOf(source)) return { code: editNoble(source, code), map: null };
      if (id !== ENTRY && /\$(?!\{)/.test(code)) {
        for (const name of dollarProperties(code)) foreign.add(name);
      }
      return null;
    },
  };

  const build = await rollup({
    input: ENTRY,
    plugins: [library],
    treeshake: { moduleSideEffects: false, propertyReadSideEffects: false, tryCatchDeoptimization: false },
    onLog(_level, { code, message }) {
      if (code === 'UNRESOLVED_IMPORT' || code === 'MISSING_EXPORT') throw new Error(message);
    },
  });
  try {
    const { output } = await build.generate({
      format: 'es',
      sourcemap: 'hidden',
      sourcemapPathTransform: (path, mapPath) => sourceName(resolve(dirname(mapPath), path), noblePackages),
    });
    const [{ code, map, imports }] = output;
    const hasNoble = noblePackages.size > 0;
    return { code, maps: [map as SourceMapInput], foreign: [...foreign].sort(), hostImports: imports, hasNoble };
  } finally {
    await build.close();
  }
}
