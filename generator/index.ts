/** The library API: all that the commands do. Heavy tools load on the first call that needs them. */
import type { BuildOptions, BuildResult } from './types.js';

export { formatDiagnostic, TailorError } from '../config-schema/diagnostics.js';
export type { Diagnostic, Location } from '../config-schema/diagnostics.js';
export type { Cause, ConfigInput, Resolution } from '../config-schema/types.js';
export type { BuildOptions, BuildResult, Format, Manifest, Optimize, Primitive, Target } from './types.js';

/** Builds a bundle, and writes it if `out` is given. Rejects with a `TailorError` for bad input or a failed check. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  return (await import('./build/build.js')).build(options);
}
