/** The two things that a worker does: make a build, and test one on an engine. */
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CLIENT } from '../../config-schema/catalogue/settings.js';
import { formatDiagnostic, TailorError } from '../../config-schema/diagnostics.js';
import { resolveConfig, type ResolvedConfig } from '../../config-schema/index.js';
import { refusals } from '../build/refusals.js';
import type { BuildOptions } from '../types.js';
import type { SelfTest, Verdict } from './self-test/index.js';
import type { Drivers } from './self-test/subject.js';
import type { Tolerance } from './variants.js';

export interface BuildTask {
  options: BuildOptions;
  tolerance: Tolerance;
}

export interface TestTask extends SelfTest {
  /** The `node_modules` in which a driver's imports are found. */
  modules?: string;
}

export type Built =
  | {
      status: 'built';
      files: Record<string, string>;
      bytes: number;
      gzipBytes: number;
      warnings: string[];
      inputs: string[];
      drivers?: Drivers;
      /** For a thin client, what `serviceFor` gives. */
      service?: string;
    }
  /** Without `inputs`, what it depends on is not known. */
  | { status: 'refused' | 'failed'; messages: string[]; inputs?: string[] };

export interface Tasks {
  build(task: BuildTask): Promise<Built>;
  test(task: TestTask, onCase?: (name: string) => void): Promise<Verdict>;
}

/** The config as `build` resolves it, or nothing if a driver's manifest is at fault. */
async function resolveAsBuilt(options: BuildOptions): Promise<ResolvedConfig | undefined> {
  if (!options.drivers?.length) return resolveConfig(options, { accelerated: [] });
  const { resolveWithDrivers } = await import('../drivers/index.js');
  try {
    return resolveWithDrivers(options, options.drivers);
  } catch (error) {
    if (error instanceof TailorError) return undefined;
    throw error;
  }
}

/** Only the config's own faults count, so that a bug in the generator cannot pass for a refusal. */
function isRightlyRefused({ options, tolerance }: BuildTask, config: ResolvedConfig, error: TailorError): boolean {
  const ownFaults = [...config.diagnostics, ...refusals(config.resolution, options.target ?? 'es2020')];
  const foreseen = [...ownFaults.map(({ code }) => code), 'left-out'];
  const tolerated = { nothing: [], target: foreseen.filter((code) => code === 'not-for-target'), config: foreseen }[
    tolerance
  ];
  return error.diagnostics.every(
    ({ severity, code }) => severity !== 'error' || tolerated.some((each) => each === code),
  );
}

async function driversOf({ drivers = [], cwd }: BuildOptions): Promise<Drivers | undefined> {
  if (drivers.length === 0) return undefined;
  const { readDrivers } = await import('../drivers/manifest.js');
  return { locations: readDrivers(drivers, cwd).flatMap(({ location }) => location || []) };
}

async function build(task: BuildTask): Promise<Built> {
  const { options } = task;
  try {
    const { manifest, files, inputs, warnings } = await (await import('../build/build.js')).build(options);
    const { bytes, gzipBytes } = manifest;
    const drivers = await driversOf(options);
    const served = manifest.options[CLIENT] ? await import('./self-test/service.js') : undefined;
    const service = await served?.serviceFor(options);
    const messages = warnings.map(formatDiagnostic);
    return { status: 'built', files, bytes, gzipBytes, warnings: messages, inputs, drivers, service };
  } catch (error) {
    if (!(error instanceof TailorError)) throw error;
    const messages = error.diagnostics.map(formatDiagnostic);
    const config = await resolveAsBuilt(options);
    if (!config || !isRightlyRefused(task, config, error)) return { status: 'failed', messages };
    const isConfigAlone = !options.drivers?.length && !options.apps?.length;
    return { status: 'refused', messages, inputs: isConfigAlone ? [...config.files, ...config.absent] : undefined };
  }
}

async function test(task: TestTask, onCase?: (name: string) => void): Promise<Verdict> {
  const { selfTest } = await import('./self-test/index.js');
  mkdirSync(task.folder, { recursive: true });
  if (task.modules) symlinkSync(task.modules, join(task.folder, 'node_modules'), 'junction');
  try {
    return await selfTest(task, onCase);
  } finally {
    rmSync(task.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

export const tasks: Tasks = { build, test };
