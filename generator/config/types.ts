/** The types of the library functions that work on configs alone. */
import type { Diagnostic } from '../../config-schema/diagnostics.js';
import type { Explanation } from '../../config-schema/explain.js';
import type { ConfigInput, Resolution } from '../../config-schema/types.js';

export interface ResolveOptions extends ConfigInput {
  /** Resolve as a build with these drivers would: what they provide replaces the config's `MBEDTLS_PSA_ACCEL_*`. */
  drivers?: readonly string[];
  /** Treat warnings as errors. */
  strict?: boolean;
}

export interface ResolveResult {
  resolution: Resolution;
  /** With `drivers`: the prefixes of those that are asked for each `PSA_WANT_*`, in order. */
  drivers?: Record<string, string[]>;
  warnings: Diagnostic[];
}

export interface ExplainOptions extends ResolveOptions {
  /** An option's name, with or without its prefixes. */
  why: string;
}

export interface ExplainResult {
  explanation: Explanation;
  /** The explanation as the command prints it. */
  text: string;
  warnings: Diagnostic[];
}

export interface InitOptions {
  /** The preset to start from. The default is `sha256`. */
  preset?: string;
  /** The file to write, whose name picks the format: `.json`, `.conf`, or else a C header. It must not exist. */
  out?: string;
  /** What a relative `out` starts from. The default is the process's working directory. */
  cwd?: string;
}

export interface InitResult {
  /** The absolute path of the new file. */
  path: string;
}
