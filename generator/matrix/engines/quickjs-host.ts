/** A program that runs one file on QuickJS: `node quickjs-host.js QUICKJS_MODULE FILE`. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** The part of quickjs-emscripten that is used. It is no dependency, so its own types are not at hand. */
interface Context {
  global: unknown;
  runtime: { setModuleLoader(load: (name: string) => string): void; executePendingJobs(): unknown };
  newFunction(name: string, body: (...handles: unknown[]) => void): unknown;
  setProp(target: unknown, name: string, value: unknown): void;
  evalCode(code: string, name: string, options: { type: 'module' | 'global' }): unknown;
  unwrapResult(result: unknown): unknown;
  getPromiseState(handle: unknown): { type: string; error?: unknown };
  dump(handle: unknown): unknown;
}

const [modulePath, file] = process.argv.slice(2);
const { getQuickJS } = createRequire(import.meta.url)(modulePath) as {
  getQuickJS(): Promise<{ newContext(): Context }>;
};

const context = (await getQuickJS()).newContext();
const print = context.newFunction('print', (line) => void process.stdout.write(`${String(context.dump(line))}\n`));
context.setProp(context.global, 'print', print);
context.runtime.setModuleLoader((name) => readFileSync(name, 'utf8'));
try {
  const type = file.endsWith('.mjs') ? 'module' : 'global';
  const outcome = context.unwrapResult(context.evalCode(readFileSync(file, 'utf8'), file, { type }));
  context.runtime.executePendingJobs();
  const { type: state, error } = context.getPromiseState(outcome);
  if (state === 'rejected') throw new Error(JSON.stringify(context.dump(error)));
} catch (error) {
  process.stderr.write(`${String(error)}\n`);
  process.exitCode = 1;
}
