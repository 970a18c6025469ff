/** Compiles the package to dist/: one file for each source file, with nothing shaken or folded, and declarations. */
import { readdirSync, rmSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import typescript from '@rollup/plugin-typescript';

const sources = ['config-schema', 'generator', 'modules']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.d.ts'));

export default {
  input: Object.fromEntries(sources.sort().map((path) => [path.slice(0, -'.ts'.length), path])),
  external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
  // The generator folds the library's constants for each config, so they must reach it as they are written.
  treeshake: false,
  plugins: [
    { name: 'clean', buildStart: () => rmSync('dist', { recursive: true, force: true }) },
    typescript({
      noEmit: false,
      noEmitOnError: true,
      declaration: true,
      rootDir: '.',
      outDir: 'dist',
      // Under `nodenext` the plugin would pick each dependency's CommonJS types.
      module: 'esnext',
      moduleResolution: 'bundler',
    }),
  ],
  output: { dir: 'dist', format: 'es', preserveModules: true, preserveModulesRoot: '.' },
};
