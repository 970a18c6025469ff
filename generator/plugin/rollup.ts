/** `psa-tailor/rollup`: the plugin for Rollup. */
import { plugins } from './plugin.js';
import type { PluginOptions } from './types.js';

export type { PluginOptions };

/** Serves the tailored bundle as `virtual:psa` and `psa-tailor/psa`. */
export function psaTailor(options: PluginOptions): { name: string } {
  return plugins.rollup(options);
}

export default psaTailor;
