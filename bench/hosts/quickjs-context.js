/** QuickJS, compiled to WebAssembly, with modules that it loads from disk. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { getQuickJS } from 'quickjs-emscripten';

/** The code gets the global `now`. */
export async function startQuickJs(now) {
  const context = (await getQuickJS()).newContext();
  const { runtime } = context;
  runtime.setModuleLoader(
    (path) => readFileSync(path, 'utf8'),
    (importer, specifier) => createRequire(importer).resolve(specifier),
  );
  context.setProp(context.global, 'now', context.newFunction('now', () => context.newNumber(now())));
  return {
    /** Runs a module, and returns what it leaves in the global `result`. */
    evaluate(code) {
      const { error } = context.evalCode(code, `${fileURLToPath(import.meta.url)}.main`, { type: 'module' });
      if (error) throw new Error(`QuickJS: ${JSON.stringify(context.dump(error))}`);
      return context.dump(context.getProp(context.global, 'result'));
    },
    heapBytes: () => context.dump(runtime.computeMemoryUsage()).memory_used_size,
  };
}
