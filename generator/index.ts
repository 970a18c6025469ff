/** The library API: all that the commands do. Heavy tools load on the first call that needs them. */
import type {
  ExplainOptions, ExplainResult, InitOptions, InitResult, ResolveOptions, ResolveResult,
} from './config/types.js';
import type { DiffOptions, DiffResult } from './diff/types.js';
import type { Cell, MatrixJobsOptions, MatrixOptions, MatrixResult, MatrixSelection } from './matrix/types.js';
import type { ScanOptions, ScanResult } from './scan/types.js';
import type { BuildOptions, BuildResult, WatchEvent, WatchOptions } from './types.js';

export { formatDiagnostic, TailorError } from '../config-schema/diagnostics.js';
export type { Diagnostic, Location } from '../config-schema/diagnostics.js';
export type { Advice, Explanation, Finding, Reason } from '../config-schema/explain.js';
export { listPresets, type Preset } from '../config-schema/read/presets.js';
export type * from './config/types.js';
export type * from './diff/types.js';
export type * from './scan/types.js';
export { formatMatrix } from './matrix/reports/index.js';
export type * from './matrix/types.js';
export type { Cause, ConfigInput, Resolution } from '../config-schema/types.js';
export type * from './types.js';

/** Builds a bundle, and writes it if `out` is given. Rejects with a `TailorError` for bad input or a failed check. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  return (await import('./build/build.js')).build(options);
}

/** Builds, and again after each change to an input. A build that fails is an event too, and the watch goes on. */
export async function* watch(options: WatchOptions): AsyncGenerator<WatchEvent> {
  yield* (await import('./watch/watch.js')).watch(options);
}

/** Finds the smallest config for an application's source, and the choices that the source leaves open. */
export async function scan(options: ScanOptions): Promise<ScanResult> {
  return (await import('./scan/scan.js')).scan(options);
}

/** Compares two builds, each given as a config or as a saved manifest. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  return (await import('./diff/diff.js')).diff(options);
}

/** Checks a config, and says what is in and who provides it. Rejects with a `TailorError` if it has errors. */
export async function resolve(options: ResolveOptions): Promise<ResolveResult> {
  return (await import('./config/resolve.js')).resolve(options);
}

/** Says why an option is on or built in, or what would turn it on. */
export async function explain(options: ExplainOptions): Promise<ExplainResult> {
  return (await import('./config/resolve.js')).explain(options);
}

/** Writes a starter config from a preset. It never replaces a file. */
export async function init(options?: InitOptions): Promise<InitResult> {
  return (await import('./config/init.js')).init(options);
}

/** Builds each config and tests the emitted files. A cell that fails is in the result; bad input is a `TailorError`. */
export async function matrix(options: MatrixOptions = {}): Promise<MatrixResult> {
  return (await import('./matrix/matrix.js')).matrix(options);
}

/** The cells that `matrix` would run. */
export async function matrixCells(selection: MatrixSelection = {}): Promise<Cell[]> {
  return (await import('./matrix/matrix.js')).listCells(selection);
}

/** The YAML of CI jobs that share a matrix's cells among them. */
export async function matrixJobs(options: MatrixJobsOptions): Promise<string> {
  return (await import('./matrix/reports/jobs.js')).matrixJobs(options);
}
