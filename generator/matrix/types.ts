/** The types of the library's `matrix`. */
import type { Format, Optimize, Target } from '../types.js';

export type EngineName = 'node' | 'quickjs' | 'duktape' | 'xs' | 'hermes' | 'workerd' | 'bun' | 'deno' | 'chromium';
export type ReportFormat = 'text' | 'junit' | 'json' | 'markdown';
export type CiService = 'github' | 'gitlab';

/** Which cells there are. With `file`, the configs and axes that are given here pick from the file's cells. */
export interface MatrixSelection {
  /** Files or presets' names, each tested alone. The default is every preset. */
  configs?: readonly string[];
  /** Read `configs` in order as one config, as `build` does. */
  asOne?: boolean;
  /** The path of a matrix file. */
  file?: string;
  /** These four apply to every config, as they do in `build`. */
  defines?: readonly string[];
  undefines?: readonly string[];
  includeDirs?: readonly string[];
  apps?: readonly string[];
  targets?: readonly Target[];
  optimizations?: readonly Optimize[];
  formats?: readonly Format[];
  /** The drivers of every build, in the order that they are tried. */
  drivers?: readonly string[];
  engines?: readonly EngineName[];
  /** Also test each config with each of its options turned off in turn. */
  eachOptionOff?: boolean;
  /** Also test random configs, with consecutive seeds. */
  random?: { count: number; seed?: number };
  /** Run one of `count` parts. `index` counts from 1. */
  shard?: { index: number; count: number };
  /** What relative paths start from. The default is the process's working directory. */
  cwd?: string;
}

export interface MatrixOptions extends MatrixSelection {
  /** Treat a build's warnings as errors. */
  strict?: boolean;
  /** A byte budget for every cell. */
  maxSize?: number;
  /** A script that each engine runs before the bundle, such as one that defines the globals that a driver calls. */
  setup?: string;
  /** Run the slow cases too, however long they take. */
  exhaustive?: boolean;
  /** How many cells run at once. The default is the number of processors, up to 8. */
  jobs?: number;
  /** The seconds that one build or one engine's run may take. The default is 300. */
  timeout?: number;
  /** The cache's folder, or false for none. The default is `.psa-tailor-cache`. */
  cache?: string | false;
  /** Write budgets just above the measured sizes to the matrix file, in place of checking them. */
  updateBudgets?: boolean;
  /** Called as each cell ends. */
  onProgress?: (cell: CellResult, done: number, total: number) => void;
}

/** One bundle on one engine. */
export interface Cell {
  /** Unique in its matrix. */
  id: string;
  /** The config's name, with the option that is turned off if there is one. */
  config: string;
  target: Target;
  optimize: Optimize;
  format: Format;
  drivers: string[];
  engine: EngineName;
}

export interface CellResult extends Cell {
  /** `refused` is a config that the matrix made up and that rightly cannot be built. It is not a failure. */
  status: 'passed' | 'failed' | 'refused';
  /** Why it failed or was refused. */
  messages: string[];
  warnings: string[];
  bytes?: number;
  gzipBytes?: number;
  budget?: number;
  /** `leftOut` counts the cases that were too slow for this engine. */
  cases: { passed: number; failed: number; leftOut: number };
  /** The wants that no case reached, such as those whose functions `apps` dropped. */
  untested: string[];
  /** Whether the cache had both the build and the result. */
  cached: boolean;
  seconds: number;
}

export interface MatrixResult {
  /** Whether no cell failed. */
  ok: boolean;
  cells: CellResult[];
  /** How many builds were made, and not taken from the cache. */
  builds: number;
  seconds: number;
}

export interface MatrixJobsOptions extends Omit<MatrixOptions, 'shard' | 'updateBudgets' | 'onProgress'> {
  service: CiService;
  /** How many jobs share the cells. The default is the matrix file's `ci.shards`, or 4. */
  shards?: number;
}
