/** Turns the ES module into CommonJS, or into a script with one global. */
import { rollup } from 'rollup';
import type { Format } from '../types.js';
import { advance, type Stage } from './stage.js';

export const GLOBAL_NAME = 'psa';

const INPUT = 'bundle.js';

export async function toFormat(stage: Stage, format: Format): Promise<Stage> {
  if (format === 'esm') return stage;
  const build = await rollup({
    input: INPUT,
    plugins: [{ name: 'psa-tailor', resolveId: (id) => id === INPUT && id, load: () => stage.code }],
    treeshake: false,
    logLevel: 'silent',
  });
  try {
    const { output } = await build.generate({
      format,
      name: GLOBAL_NAME,
      exports: 'named',
      esModule: false,
      generatedCode: 'es5',
      indent: false,
      sourcemap: stage.maps ? 'hidden' : false,
    });
    const [{ code, map }] = output;
    return advance(stage, { code, map: map && String(map) });
  } finally {
    await build.close();
  }
}
