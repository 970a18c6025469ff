/** The types of the bundler plugin. They name no bundler's own, so a project needs only the one that it uses. */
import type { BuildOptions } from '../types.js';

/** Relative paths start from `cwd`, which is the bundler's root by default. */
export interface PluginOptions extends Omit<BuildOptions, 'out' | 'format'> {
  /**
   * The declaration file to write, or false for none. The default is `src/psa-env.d.ts`, or `psa-env.d.ts` where there
   * is no `src` folder.
   */
  types?: string | false;
}
