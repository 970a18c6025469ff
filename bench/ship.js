/** What an application does to ship: plain rollup, then terser. Both sides of a comparison go through it. */
import { createRequire } from 'node:module';
import { rollup } from 'rollup';
import { minify } from 'terser';

/** `bundle` is the file that `./psa.mjs` stands for. Returns the code. */
export async function ship(app, bundle) {
  const resolveId = (specifier, importer = app) =>
    specifier === './psa.mjs'
      ? bundle
      : { id: createRequire(importer).resolve(specifier), moduleSideEffects: !specifier.startsWith('@noble/') };
  const build = await rollup({ input: app, plugins: [{ name: 'resolve', resolveId }], logLevel: 'silent' });
  const { output } = await build.generate({ format: 'es' }).finally(() => build.close());
  const { code } = await minify(output[0].code, { module: true, ecma: 2020, format: { comments: false } });
  return code;
}
