/** A thin client computes nothing, so it is tested against a service of the same config, in the same program. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rollup } from 'rollup';
import { CLIENT } from '../../../config-schema/catalogue/settings.js';
import { build } from '../../build/build.js';
import { FILE_NAMES } from '../../emit/names.js';
import { TEMPLATES } from '../../package/paths.js';
import type { BuildOptions } from '../../types.js';

const RUNTIME = fileURLToPath(new URL('../../runtime/service/index.js', import.meta.url));

async function runtimeScript(): Promise<string> {
  const linked = await rollup({ input: RUNTIME, treeshake: { moduleSideEffects: false } });
  try {
    return (await linked.generate({ format: 'iife', name: 'runtime' })).output[0].code;
  } finally {
    await linked.close();
  }
}

/** An expression for a function that takes the client's exports, and gives them joined to the service. */
export async function serviceFor(options: BuildOptions): Promise<string> {
  const { configs, defines, includeDirs, cwd } = options;
  const undefines = [...(options.undefines ?? []), CLIENT];
  const { files } = await build({ configs, defines, undefines, includeDirs, cwd, format: 'iife' });
  const parts = [
    files[FILE_NAMES.iife.bundle],
    await runtimeScript(),
    readFileSync(join(TEMPLATES, 'self-test-service.js'), 'utf8'),
    'return withService(client, psa, runtime.createService);',
  ];
  return `(function (client) {\n${parts.join('\n;')}\n})`;
}
