/** The types of the library's `diff`. */
import type { Diagnostic } from '../../config-schema/diagnostics.js';
import type { BuildOptions } from '../types.js';

/** The build options apply to each side that is a config. What they leave open follows the other side's manifest. */
export interface DiffOptions
  extends Omit<BuildOptions, 'configs' | 'out' | 'maxSize' | 'minify' | 'sourcemap' | 'report' | 'sbom'> {
  /** A config, a preset's name, a saved manifest, or a folder that holds one. */
  before: string;
  after: string;
}

/** Both lists are sorted. */
export interface ListChange {
  added: string[];
  removed: string[];
}

/** A side that lacks the value is null. */
export interface ValueChange {
  name: string;
  before: string | number | boolean | null;
  after: string | number | boolean | null;
}

export interface Difference {
  /** Of `target`, `format` and `optimize`. */
  build: ValueChange[];
  wants: ListChange;
  builtin: ListChange;
  accel: ListChange;
  options: ValueChange[];
  exports: ListChange;
  bytes: { before: number; after: number };
  gzipBytes: { before: number; after: number };
  /** Of the `PSA_*_OPERATION_SIZE` constants. */
  contexts: ValueChange[];
  /** Of the other size macros. */
  sizes: ValueChange[];
}

export interface DiffResult {
  difference: Difference;
  /** The difference as the command prints it. */
  text: string;
  /** What `--check` fails on: an error for the exports that have gone, and one for each context that has grown. */
  breaks: Diagnostic[];
  warnings: Diagnostic[];
}
