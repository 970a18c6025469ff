/** `psa-tailor/esbuild`: the plugin for esbuild. */
import { plugins } from './plugin.js';
import type { PluginOptions } from './types.js';

export type { PluginOptions };

/** Serves the tailored bundle as `virtual:psa` and `psa-tailor/psa`. */
export function psaTailor(options: PluginOptions): { name: string; setup(build: object): void | Promise<void> } {
  return plugins.esbuild(options);
}

export default psaTailor;
