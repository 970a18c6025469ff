/** The plain data that flows from the readers through the resolver to the generator. */
import type { Diagnostic, Location } from './diagnostics.js';

/** Where a config comes from. */
export interface ConfigInput {
  /** Files or, where no such file exists, presets' names. They are read in order, as one. */
  configs: readonly string[];
  /** `NAME` or `NAME=VALUE`, as a C compiler's `-D` takes them. */
  defines?: readonly string[];
  /** Names to undefine after the files are read. */
  undefines?: readonly string[];
  includeDirs?: readonly string[];
  /** What relative paths start from. The default is the process's working directory. */
  cwd?: string;
}

/** An object-like macro that is defined when reading ends. */
export interface Define {
  name: string;
  /** Its text with macros expanded; empty when it has none. */
  value: string;
  /** The value of that text, if it is an integer expression. */
  number?: number;
  at: Location;
}

export interface ReadResult {
  defines: Map<string, Define>;
  /** The absolute path of every file that was read. */
  files: string[];
  /** Absolute paths that were tried and not found: a file appearing there changes the result. */
  absent: string[];
  diagnostics: Diagnostic[];
}

/** Why a name is on: the user's own line, or a rule and the names that set it off. */
export interface Cause {
  because: string;
  from: string[];
  at?: Location;
}

/** Lists are sorted. */
export interface Resolution {
  wants: string[];
  builtin: string[];
  accel: string[];
  /** The other settings that shape the bundle. One that is off is absent. */
  options: Record<string, true | number>;
  sizes: Record<string, number>;
  causes: Record<string, Cause>;
}
