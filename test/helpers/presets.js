/** Presets are the longest builds, so the tests, the checks and `npm run matrix` all use the matrix's cache. */
import { join } from 'node:path';
import { fromDist, ROOT } from './bundle.js';

/** The options of `matrix` that give its builds the keys that they have in `npm run matrix`. */
export const PROJECT = { cwd: join(ROOT, '.ci'), cache: join(ROOT, '.psa-tailor-cache') };

let cache;

/** Gives the emitted files, by name. `axes` are options of `matrix`, each with one value. */
export async function presetFiles(name, axes) {
  const [{ openCache }, { buildOf }, { planMatrix }, { tasks }] = ['cache', 'cells', 'plan', 'tasks'].map((file) =>
    fromDist(`generator/matrix/${file}.js`),
  );
  cache ??= openCache(PROJECT.cache, true);
  const { builds } = await planMatrix({ ...PROJECT, configs: [name], ...axes });
  const { built } = await buildOf(builds[0], { pool: tasks, cache, onBuild() {} });
  if (!built.files) throw new Error(built.messages.join('\n'));
  return built.files;
}
