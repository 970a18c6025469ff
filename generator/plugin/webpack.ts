/** `psa-tailor/webpack`: the plugin for webpack. */
import { plugins } from './plugin.js';
import type { PluginOptions } from './types.js';

export type { PluginOptions };

/** Serves the tailored bundle as `virtual:psa` and `psa-tailor/psa`. */
export function psaTailor(options: PluginOptions): { apply(compiler: object): void } {
  return plugins.webpack(options);
}

export default psaTailor;
