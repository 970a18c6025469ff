/** Reads a driver's module, with the local files that it imports, and checks its exports. It is never run. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { type Plugin, rollup, type RollupError } from 'rollup';
import { type Diagnostic, type Location, TailorError } from '../../config-schema/diagnostics.js';
import { kindOf } from '../../config-schema/read/source.js';
import { nearest } from '../../config-schema/validate/nearest.js';
import { listedName, parseProgram } from '../bundle/syntax.js';
import { COMPILED_MODULES } from '../package/paths.js';
import type { Driver } from './manifest.js';

export interface DriverModule {
  /** One ES module. A driver that ships with the package has none: it is linked as the library is. */
  code?: string;
  exports: string[];
  /** The absolute path of each of its files. */
  files: string[];
}

const TYPESCRIPT = /\.[cm]?tsx?$/;
/** TypeScript's numbers for syntax errors are below this. Types are for the driver's own build to check. */
const FIRST_SEMANTIC_ERROR = 2000;

function readShipped(path: string): DriverModule {
  const exports = parseProgram(readFileSync(path, 'utf8')).body.flatMap((node) =>
    node.type === 'ExportNamedDeclaration' ? node.specifiers.map(({ exported }) => listedName(exported)) : [],
  );
  return { exports, files: [] };
}

async function typescriptPlugin(path: string, folder: string): Promise<Plugin> {
  const { default: plugin } = await import('@rollup/plugin-typescript');
  const compilerOptions = {
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    rewriteRelativeImportExtensions: true,
    rootDir: dirname(path).split(sep)[0] + sep,
    noCheck: true,
    noLib: true,
    types: [],
  };
  const tsconfig = join(folder, 'tsconfig.json');
  writeFileSync(tsconfig, JSON.stringify({ compilerOptions, files: [path] }));
  const tslib = createRequire(import.meta.url).resolve('tslib/tslib.es6.js');
  return (plugin as unknown as (options: object) => Plugin)({
    tsconfig,
    tslib,
    filterRoot: false,
    include: TYPESCRIPT,
  });
}

function placeOf({ loc, id }: RollupError, { module, at }: Driver): Location {
  const path = loc?.file ?? id;
  if (!path) return at.module;
  const file = join(dirname(module.shown), relative(dirname(module.path), path));
  return { file, line: loc?.line ?? 1, column: (loc?.column ?? 0) + 1 };
}

function isFatal({ code, pluginCode }: RollupError): boolean {
  const number = Number(/^TS(\d+)$/.exec(String(pluginCode))?.[1]);
  return code === 'MISSING_EXPORT' || number < FIRST_SEMANTIC_ERROR;
}

async function bundled(driver: Driver): Promise<DriverModule> {
  const { path } = driver.module;
  const folder = TYPESCRIPT.test(path) ? mkdtempSync(join(tmpdir(), 'psa-tailor-')) : undefined;
  const tried = new Set([path]);
  const noteImports: Plugin = {
    name: 'note-imports',
    resolveId: (id, importer) => void (importer && id.startsWith('.') && tried.add(resolve(dirname(importer), id))),
  };
  try {
    const build = await rollup({
      input: path,
      plugins: [noteImports, ...(folder ? [await typescriptPlugin(path, folder)] : [])],
      external: (id) => !id.startsWith('.') && !isAbsolute(id) && !(folder && id === 'tslib'),
      treeshake: false,
      onLog(level, log, report) {
        if (isFatal(log)) report('error', log);
      },
    });
    const { output } = await build.generate({ format: 'es', inlineDynamicImports: true });
    await build.close();
    const [{ code, exports }] = output;
    const files = build.watchFiles.filter((file) => !folder || !file.startsWith(folder));
    return { code, exports, files };
  } catch (error) {
    const reason = (error as Error).message.replace(
      /^(\[plugin \w+\] )?(.*?\(\d+:\d+\): )?(@rollup\/plugin-typescript )?/,
      '',
    );
    const message = `the module of the driver ${driver.prefix} cannot be read: ${reason}`;
    const fix = 'write it as an ES module whose local imports exist';
    const at = placeOf(error as RollupError, driver);
    throw new TailorError([{ severity: 'error', code: 'bad-driver-module', at, message, fix }], [...tried]);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

function missingEntryPoints({ capabilities, module }: Driver, exports: readonly string[]): Diagnostic[] {
  const claims = new Map(
    capabilities.flatMap(({ functions }) => [...functions.values()]).map(({ name, at }) => [name, at]),
  );
  const spare = exports.filter((name) => !claims.has(name));
  return [...claims]
    .filter(([name]) => !exports.includes(name))
    .map(([name, at]) => {
      const hint = spare.length > 0 ? ` (it has ${nearest(name, spare)})` : '';
      const fix = `export a function of that name${hint}, or remove the entry point`;
      return {
        severity: 'error',
        code: 'missing-entry-point',
        at,
        message: `${module.shown} does not export ${name}`,
        fix,
      };
    });
}

export async function readModule(driver: Driver): Promise<DriverModule> {
  const { module, at } = driver;
  if (kindOf(module) !== 'file') {
    const fix = "give a JavaScript or TypeScript file's path, from the manifest's folder";
    const fault = { code: 'bad-driver-module', at: at.module, message: `there is no file ${module.shown}`, fix };
    throw new TailorError([{ severity: 'error', ...fault }], [module.path]);
  }
  const read = module.path.startsWith(COMPILED_MODULES + sep) ? readShipped(module.path) : await bundled(driver);
  const missing = missingEntryPoints(driver, read.exports);
  if (missing.length > 0) throw new TailorError(missing, read.files);
  return read;
}
