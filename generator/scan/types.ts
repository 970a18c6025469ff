/** The types of the library's `scan`. */
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';

export interface ScanOptions {
  /** JavaScript or TypeScript files. What they import by relative paths is read too. */
  apps: readonly string[];
  /** What relative paths start from. The default is the process's working directory. */
  cwd?: string;
  /** Treat warnings, and so open choices, as errors. */
  strict?: boolean;
}

/** An option that the source needs. */
export interface ScannedOption {
  name: string;
  /** The use that needs it, in words. */
  because: string;
  at: Location;
}

/** Something that the source does not settle. */
export interface OpenChoice {
  question: string;
  at: Location;
  options: { name: string; description: string }[];
}

export interface ScanResult {
  /** The config as a C header, with each open choice as lines to uncomment. */
  header: string;
  options: ScannedOption[];
  choices: OpenChoice[];
  /** One for each open choice, and for each access that cannot be followed. */
  warnings: Diagnostic[];
}
