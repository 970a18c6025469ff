/** Runs the cells of one build, taking what it can from the cache. */
import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../emit/write.js';
import { type Cache, changedSince, fingerprint } from './cache.js';
import { type InstalledEngine, moduleFolders } from './engines/find.js';
import { type PlannedBuild, type PlannedCell, publicCell } from './plan.js';
import type { Verdict } from './self-test/index.js';
import type { Built, Tasks } from './tasks.js';
import type { CellResult } from './types.js';

export interface Run {
  pool: Tasks;
  cache: Cache;
  engines: readonly InstalledEngine[];
  /** A temporary folder. */
  folder: string;
  strict?: boolean;
  exhaustive?: boolean;
  /** The text of the setup script. */
  setup?: string;
  budgetOf(cell: PlannedCell): number | undefined;
  onBuild(): void;
  onCell(result: CellResult): void;
}

const NO_CASES = { passed: 0, failed: 0, leftOut: 0 };

export const secondsSince = (start: number): number => Math.round(performance.now() - start) / 1000;

/** A build is found in two steps: its options give the files that it read, and their contents give the build. */
export async function buildOf(
  { options, tolerance }: PlannedBuild,
  { pool, cache, strict, onBuild }: Pick<Run, 'pool' | 'cache' | 'strict' | 'onBuild'>,
): Promise<{ built: Built; cached: boolean }> {
  const task = { options: { ...options, strict }, tolerance };
  const keyOf = (inputs: string[]): unknown => ['build', task, inputs, inputs.map(fingerprint)];
  const earlierInputs = cache.get<string[]>(['inputs', task]);
  const earlier = earlierInputs && cache.get<Built>(keyOf(earlierInputs));
  if (earlier) return { built: earlier, cached: true };

  const start = Date.now();
  const built = await pool
    .build(task)
    .catch(({ message }: Error): Built => ({ status: 'failed', messages: [message] }));
  if (built.status === 'built') onBuild();
  const { inputs } = built;
  const key = inputs && keyOf(inputs);
  if (inputs && !inputs.some((path) => changedSince(path, start))) {
    cache.set(key, built);
    cache.set(['inputs', task], inputs);
  }
  return { built, cached: false };
}

/** Only a pass is kept: a failure may be the machine's. */
async function verdictOf(
  { options }: PlannedBuild,
  { files, drivers, service }: Extract<Built, { status: 'built' }>,
  engine: InstalledEngine,
  { pool, cache, folder, exhaustive, setup }: Run,
): Promise<Verdict & { cached: boolean }> {
  const test = { engine, trimmed: Boolean(options.apps?.length), exhaustive, setup, drivers };
  const { size, mtimeMs } = statSync(engine.path);
  const key = ['test', sha256(JSON.stringify([files, service])), test, size, mtimeMs];
  const earlier = cache.get<Verdict>(key);
  if (earlier) return { ...earlier, cached: true };

  const modules = drivers ? moduleFolders(options.cwd).find(existsSync) : undefined;
  const verdict = await pool
    .test({ ...test, files, service, modules, folder: join(folder, randomUUID()) })
    .catch(({ message }: Error): Verdict => ({ messages: [message], cases: NO_CASES, untested: [] }));
  if (verdict.messages.length === 0) cache.set(key, verdict);
  return { ...verdict, cached: false };
}

export async function runCells(planned: PlannedBuild, run: Run): Promise<void> {
  const start = performance.now();
  const { built, cached } = await buildOf(planned, run);
  const buildSeconds = secondsSince(start);

  async function outcomeOf(cell: PlannedCell): Promise<Omit<CellResult, keyof PlannedCell | 'seconds'>> {
    if (built.status !== 'built') {
      return { status: built.status, messages: built.messages, warnings: [], cases: NO_CASES, untested: [], cached };
    }
    const { bytes, gzipBytes, warnings } = built;
    const [engine] = run.engines.filter(({ name }) => name === cell.engine);
    const verdict = await verdictOf(planned, built, engine, run);
    const budget = run.budgetOf(cell);
    const isOver = budget !== undefined && bytes > budget;
    const over = isOver ? [`the bundle has ${bytes} bytes, ${bytes - budget} over its budget of ${budget}`] : [];
    const messages = [...over, ...verdict.messages];
    const status = messages.length > 0 ? 'failed' : 'passed';
    return { status, ...verdict, messages, warnings, bytes, gzipBytes, budget, cached: cached && verdict.cached };
  }

  await Promise.all(
    planned.cells.map(async (cell, position) => {
      const cellStart = performance.now();
      const outcome = await outcomeOf(cell);
      // The first cell bears the time of the build.
      const seconds = secondsSince(cellStart - (position === 0 ? buildSeconds * 1000 : 0));
      run.onCell({ ...publicCell(cell), ...outcome, seconds });
    }),
  );
}
