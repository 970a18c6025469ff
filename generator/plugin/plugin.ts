/** The bundler plugin, written once for unplugin, with the little that each bundler needs of its own. */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createUnplugin, type UnpluginBuildContext, type UnpluginOptions } from 'unplugin';
import { formatDiagnostic } from '../../config-schema/diagnostics.js';
import { PLUGIN_MODULES } from '../app/specifiers.js';
import { writeFiles } from '../emit/write.js';
import { type Outcome, Rebuilder } from '../watch/rebuilder.js';
import { serve, type Served } from './served.js';
import type { PluginOptions } from './types.js';

const NAME = 'psa-tailor';
const [VIRTUAL, PACKAGE_PATH] = PLUGIN_MODULES;
const SPECIFIER = new RegExp(`^(${PLUGIN_MODULES.join('|')})$`);

function watchInputs(context: UnpluginBuildContext, inputs: readonly string[]): void {
  const native = context.getNativeBuildContext?.();
  const loader = native?.framework === 'webpack' ? native.loaderContext : undefined;
  for (const path of inputs) {
    // webpack would take a file that was never there for one that has just been removed.
    if (loader && !existsSync(path)) loader.addMissingDependency(path);
    else context.addWatchFile(path);
  }
}

export const plugins = createUnplugin<PluginOptions, false>((options, { framework }): UnpluginOptions => {
  // A NUL is Rollup's mark for a module that other plugins should leave alone, but source maps leave it out too.
  const isMarked = (framework === 'vite' || framework === 'rollup') && !options?.sourcemap;
  const id = isMarked ? `\0${VIRTUAL}` : `${NAME}-bundle`;
  let root = process.cwd();
  let isDevServer = false;
  let stopWatching = (): void => undefined;
  /** What `load` last gave out. */
  let loaded: Outcome<Served> | undefined;
  const rebuilder = new Rebuilder(() => serve(options ?? {}, root));

  return {
    name: NAME,
    enforce: 'pre',

    // The types are written even if nothing imports the module yet. An error waits for `load`, which can watch files.
    async buildStart() {
      const { result } = await rebuilder.current();
      if (isDevServer || framework === 'esbuild') return;
      for (const [fileName, source] of Object.entries(result?.assets ?? {}))
        this.emitFile({ type: 'asset', fileName, source });
    },

    resolveId: (specifier) => (SPECIFIER.test(specifier) ? id : undefined),

    load: {
      filter: { id: new RegExp(`^${id}$`) },
      async handler() {
        const { result, error, inputs } = (loaded = await rebuilder.current());
        if (!isDevServer) watchInputs(this, inputs);
        if (error) {
          this.error(error.message);
          // esbuild and webpack note the error and go on.
          return `throw new Error(${JSON.stringify(error.message)});`;
        }
        for (const warning of result.warnings) this.warn(formatDiagnostic(warning));
        return { code: result.code, map: result.map && JSON.parse(result.map) };
      },
    },

    vite: {
      configResolved(config) {
        root = config.root;
        isDevServer = config.command === 'serve';
      },
      // The server's own watcher takes a watched file for an import, which one that is absent cannot be.
      configureServer(server) {
        const stop = new AbortController();
        stopWatching = () => stop.abort();
        void (async () => {
          for await (const outcome of rebuilder.outcomes(stop.signal, false)) {
            if (!loaded || outcome === loaded) continue;
            const module = server.moduleGraph.getModuleById(id);
            if (module) server.moduleGraph.invalidateModule(module);
            server.ws.send({ type: 'full-reload' });
          }
        })();
      },
      closeBundle: () => stopWatching(),
    },

    esbuild: {
      onResolveFilter: SPECIFIER,
      onLoadFilter: new RegExp(`^${id}$`),
      loader: 'js',
      setup({ initialOptions: { absWorkingDir, outdir, outfile, write }, onEnd }) {
        root = absWorkingDir ?? root;
        const folder = outdir ?? (outfile && dirname(outfile));
        onEnd(async ({ errors }: { errors: unknown[] }) => {
          const { result } = await rebuilder.current();
          if (result && folder && write !== false && errors.length === 0)
            writeFiles(resolve(root, folder), result.assets);
        });
      },
    },

    webpack(compiler) {
      root = compiler.context;
      // webpack takes `virtual:` for a URL's scheme, and never asks a resolver about it.
      new compiler.webpack.NormalModuleReplacementPlugin(new RegExp(`^${VIRTUAL}$`), PACKAGE_PATH).apply(compiler);
    },
  };
});
