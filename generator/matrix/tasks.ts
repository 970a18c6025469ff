/** The two things that a worker does: make a build, and test one on an engine. */
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { formatDiagnostic, hasErrors, TailorError } from '../../config-schema/diagnostics.js';
import { resolveConfig, whyUnbuildable } from '../../config-schema/index.js';
import { refusals } from '../build/refusals.js';
import type { BuildOptions } from '../types.js';
import type { SelfTest, Verdict } from './self-test/index.js';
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
    }
  /** Without `inputs`, what it depends on is not known. */
  | { status: 'refused' | 'failed'; messages: string[]; inputs?: string[] };

export interface Tasks {
  build(task: BuildTask): Promise<Built>;
  test(task: TestTask, onCase?: (name: string) => void): Promise<Verdict>;
}

/** Only the config's own faults count, so that a bug in the generator cannot pass for a refusal. */
function isRightlyRefused({ options, tolerance }: BuildTask, { diagnostics }: TailorError): boolean {
  if (tolerance === 'nothing') return false;
  const codes = diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  const config = resolveConfig(options, { accelerated: [] });
  const unserved = refusals(config.resolution, options.target ?? 'es2020').length > 0;
  if (unserved && codes.every((code) => code === 'not-for-target')) return true;
  if (tolerance === 'target') return false;
  const isInvalid = options.strict ? config.diagnostics.length > 0 : hasErrors(config.diagnostics);
  return isInvalid || whyUnbuildable(config.resolution) !== undefined || codes.every((code) => code === 'left-out');
}

async function build(task: BuildTask): Promise<Built> {
  const { options } = task;
  try {
    const { manifest, files, inputs, warnings } = await (await import('../build/build.js')).build(options);
    const { bytes, gzipBytes } = manifest;
    return { status: 'built', files, bytes, gzipBytes, warnings: warnings.map(formatDiagnostic), inputs };
  } catch (error) {
    if (!(error instanceof TailorError)) throw error;
    const messages = error.diagnostics.map(formatDiagnostic);
    if (!isRightlyRefused(task, error)) return { status: 'failed', messages };
    const { files, absent } = resolveConfig(options);
    const isConfigAlone = !options.drivers?.length && !options.apps?.length;
    return { status: 'refused', messages, inputs: isConfigAlone ? [...files, ...absent] : undefined };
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
