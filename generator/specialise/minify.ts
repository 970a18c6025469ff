/** The last step of a build: terser, with the settings that are safe for any bundle. */
import { minify as terser } from 'terser';
import type { Format, Target } from '../types.js';

export interface MinifySettings {
  target: Target;
  format: Format;
  sourcemap: boolean;
  /** The `$` properties that code other than ours uses. They keep their names. */
  foreign?: readonly string[];
}

export interface Minified {
  code: string;
  /** From the output to the input. */
  map?: object;
}

export async function minify(code: string, settings: MinifySettings): Promise<Minified> {
  const { target, format, sourcemap, foreign = [] } = settings;
  const result = await terser(code, {
    ecma: target === 'es5' ? 5 : 2020,
    module: format === 'esm',
    // The top level of a script holds the global that it defines.
    toplevel: format !== 'iife',
    // `reduce_funcs` would move a function to its only call, and make a closure each time that call runs.
    compress: { passes: 2, keep_fargs: false, reduce_funcs: false },
    mangle: { properties: { regex: /^\$/, reserved: [...foreign] } },
    format: { comments: false, wrap_func_args: false, preserve_annotations: format === 'esm' },
    sourceMap: sourcemap && { asObject: true },
  });
  return { code: result.code ?? '', map: result.map as object | undefined };
}
