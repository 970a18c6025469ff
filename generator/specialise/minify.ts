/** The last step of a build: terser, with the settings that are safe for any bundle. */
import { minify as terser } from 'terser';
import type { Format, Optimize, Target } from '../types.js';
import { mendForDuktape } from './duktape.js';
import type { Printed } from './syntax/print.js';

export interface MinifySettings {
  target: Target;
  format: Format;
  optimize: Optimize;
  sourcemap: boolean;
  /** The `$` properties that code other than ours uses. They keep their names. */
  foreign?: readonly string[];
}

/** Beyond this many characters a second pass takes long, and saves about one byte in 2,000. */
const LARGE_CODE = 30_000;

export async function minify(code: string, settings: MinifySettings): Promise<Printed> {
  const { target, format, optimize, sourcemap, foreign = [] } = settings;
  const isLarge = code.length >= LARGE_CODE;
  const result = await terser(code, {
    ecma: target === 'es5' ? 5 : 2020,
    module: format === 'esm',
    // The top level of a script holds the global that it defines.
    toplevel: format !== 'iife',
    compress: {
      passes: isLarge ? 1 : 2,
      keep_fargs: false,
      // This would move a function to its only call, and make a closure each time that call runs.
      reduce_funcs: false,
      // After the specialiser this saves about one byte in 500, for a seventh of terser's time.
      reduce_vars: optimize === 'size' || !isLarge,
    },
    // Our objects are never a built-in's, so their properties may have the short names of one, such as `x`.
    mangle: { properties: { regex: /^\$/, builtins: true, reserved: [...foreign] } },
    format: { comments: false, wrap_func_args: false, preserve_annotations: format === 'esm' },
    sourceMap: sourcemap && { asObject: true },
  });
  const minified = { code: result.code ?? '', map: result.map as object | undefined };
  return target === 'es5' ? mendForDuktape(minified) : minified;
}
