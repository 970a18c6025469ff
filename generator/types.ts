/** The types of the build API. */
import type { Diagnostic } from '../config-schema/diagnostics.js';
import type { ConfigInput, Resolution } from '../config-schema/types.js';

export type Target = 'es2020' | 'es5';
export type Format = 'esm' | 'cjs' | 'iife';
export type Optimize = 'balanced' | 'size';

export interface BuildOptions extends ConfigInput {
  /** The folder to write to. Without it nothing is written. */
  out?: string;
  target?: Target;
  format?: Format;
  optimize?: Optimize;
  /** `node`, or paths of drivers' manifests, in the order that they are tried. */
  drivers?: readonly string[];
  /** Source files: only the exports that they use are kept. */
  apps?: readonly string[];
  /** Fail, and write nothing, when the minified bundle has more bytes. */
  maxSize?: number;
  /** Treat warnings as errors. */
  strict?: boolean;
  /** The default is true. */
  minify?: boolean;
  sourcemap?: boolean;
  /** Also emit `psa.report.html`, which shows where the bytes go. */
  report?: boolean;
  /** Also emit `psa.cdx.json`, a CycloneDX 1.6 bill of materials. */
  sbom?: boolean;
}

export interface WatchOptions extends BuildOptions {
  /** Ends the watch, as leaving the loop does. */
  signal?: AbortSignal;
}

/** The outcome of one build. `inputs` are the files that are now watched. */
export type WatchEvent = { inputs: string[] } & (
  | { result: BuildResult; error?: undefined }
  | { result?: undefined; error: Error }
);

/** Where a primitive's code comes from. */
export interface Primitive {
  name: string;
  source: 'noble' | 'psa-tailor' | 'driver';
  /** The package and its version, or the driver's prefix. */
  from: string;
}

/** `psa.manifest.json`. */
export interface Manifest extends Omit<Resolution, 'causes'> {
  manifestVersion: 1;
  target: Target;
  format: Format;
  optimize: Optimize;
  exports: string[];
  bytes: number;
  gzipBytes: number;
  sha256: string;
  primitives: Primitive[];
}

export interface BuildResult {
  manifest: Manifest;
  /** The resolution as built, with the cause of each name. */
  resolution: Resolution;
  /** The text of each emitted file, by its name. */
  files: Record<string, string>;
  /** The absolute path of each of the user's files on which the result depends, present or not. */
  inputs: string[];
  warnings: Diagnostic[];
}
