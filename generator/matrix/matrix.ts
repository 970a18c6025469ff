/** The library's `matrix`: plans the cells, runs them in a pool, and gathers the results. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fail } from '../checked.js';
import { NO_CACHE, openCache } from './cache.js';
import { type Run, runCells, secondsSince } from './cells.js';
import { findEngines } from './engines/find.js';
import { checkCount, DEFAULT_CACHE, DEFAULT_MAX_JOBS, DEFAULT_TIMEOUT, MAX_JOBS, MAX_TIMEOUT } from './limits.js';
import { matches, type Plan, planMatrix, type PlannedCell, publicCell } from './plan.js';
import { createPool } from './pool.js';
import type { Cell, CellResult, MatrixOptions, MatrixResult, MatrixSelection } from './types.js';

const cellsIn = ({ builds }: Plan): PlannedCell[] => builds.flatMap(({ cells }) => cells);

export async function listCells(selection: MatrixSelection): Promise<Cell[]> {
  return cellsIn(await planMatrix(selection)).map(publicCell);
}

function checkOptions(options: MatrixOptions): void {
  const { jobs, maxSize, timeout = DEFAULT_TIMEOUT } = options;
  checkCount('the count of jobs', jobs, 1, MAX_JOBS);
  checkCount('the size limit', maxSize, 0, Number.MAX_SAFE_INTEGER);
  if (!(timeout > 0 && timeout <= MAX_TIMEOUT)) {
    fail({ code: 'bad-option', message: `the timeout cannot be ${timeout}`, fix: `give up to ${MAX_TIMEOUT} seconds` });
  }
  if (!options.updateBudgets) return;
  // A budget may match cells that a part of the file leaves out, and other defines make other bundles.
  const { file, shard, configs, targets, optimizations, formats, drivers, engines } = options;
  const { defines, undefines, includeDirs, apps } = options;
  const lists = [configs, targets, optimizations, formats, drivers, engines, defines, undefines, includeDirs, apps];
  if (file === undefined || shard || lists.some((list) => list?.length)) {
    const fix = 'pass --file, and nothing that picks from its cells or changes them';
    fail({ code: 'bad-option', message: 'budgets are refreshed from the whole of a matrix file', fix });
  }
}

function readSetup({ setup }: MatrixOptions, { cwd, file }: Plan): string | undefined {
  const path = setup === undefined ? file?.setup && resolve(file.folder, file.setup) : resolve(cwd, setup);
  try {
    return path && readFileSync(path, 'utf8');
  } catch (error) {
    return fail({ code: 'missing-setup', message: `cannot read the setup script: ${(error as Error).message}` });
  }
}

/** The tightest of the budgets that match. */
function budgetOf(cell: PlannedCell, { maxSize, updateBudgets }: MatrixOptions, { file }: Plan): number | undefined {
  const budgets = updateBudgets ? [] : (file?.budgets ?? []);
  const limits = [...budgets.filter((budget) => matches(cell, budget)).map(({ bytes }) => bytes), maxSize ?? Infinity];
  return Math.min(...limits) === Infinity ? undefined : Math.min(...limits);
}

export async function matrix(options: MatrixOptions): Promise<MatrixResult> {
  const start = performance.now();
  checkOptions(options);
  const plan = await planMatrix(options);
  const { cwd, file } = plan;
  const planned = cellsIn(plan);
  const {
    jobs = Math.min(availableParallelism(), DEFAULT_MAX_JOBS),
    cache = DEFAULT_CACHE,
    strict,
    exhaustive,
  } = options;
  const results = new Map<string, CellResult>();
  let builds = 0;

  const settings = {
    engines: findEngines([...new Set(planned.map(({ engine }) => engine))], cwd),
    setup: readSetup(options, plan),
    cache: cache === false ? NO_CACHE : openCache(resolve(cwd, cache), options.cache !== undefined),
    strict,
    exhaustive,
  };
  const pool = createPool(jobs, options.timeout ?? file?.timeout ?? DEFAULT_TIMEOUT);
  const folder = mkdtempSync(join(tmpdir(), 'psa-tailor-matrix-'));
  const run: Run = {
    ...settings,
    pool,
    folder,
    budgetOf: (cell) => budgetOf(cell, options, plan),
    onBuild: () => builds++,
    onCell(result) {
      results.set(result.id, result);
      options.onProgress?.(result, results.size, planned.length);
    },
  };
  const cleanUp = (): void => {
    pool.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };

  // The lanes share one iterator, so that no more bundles are in memory than there are jobs.
  const queue = plan.builds.values();
  const lane = async (): Promise<void> => {
    for (const build of queue) await runCells(build, run);
  };
  process.on('exit', cleanUp);
  try {
    await Promise.all(Array.from({ length: jobs }, lane));
  } finally {
    process.off('exit', cleanUp);
    cleanUp();
  }

  const cells = planned.flatMap(({ id }) => results.get(id) ?? []);
  const ok = cells.every(({ status }) => status !== 'failed');
  if (file && options.updateBudgets && ok) {
    const sizes = planned.flatMap((cell, index): [PlannedCell, number][] => {
      const { bytes } = cells[index];
      return bytes === undefined ? [] : [[cell, bytes]];
    });
    (await import('./budgets.js')).updateBudgets(file, new Map(sizes));
  }
  return { ok, cells, builds, seconds: secondsSince(start) };
}
