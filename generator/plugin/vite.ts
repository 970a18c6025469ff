/** `psa-tailor/vite`: the plugin for Vite. */
import { plugins } from './plugin.js';
import type { PluginOptions } from './types.js';

export type { PluginOptions };

/** Serves the tailored bundle as `virtual:psa` and `psa-tailor/psa`. */
export function psaTailor(options: PluginOptions): { name: string } {
  return plugins.vite(options);
}

export default psaTailor;
