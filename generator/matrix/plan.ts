/** Works out a matrix's cells, and groups them by the build that they share. */
import { resolve } from 'node:path';
import type { Diagnostic } from '../../config-schema/diagnostics.js';
import { settingsOf } from '../build/settings.js';
import { checkDiagnostics, fail } from '../checked.js';
import type { BuildOptions } from '../types.js';
import { ENGINE_NAMES, ENGINES } from './engines/catalogue.js';
import type { Grid, MatrixFile, Pattern } from './file.js';
import { checkCount, MAX_RANDOM, MAX_SEED } from './limits.js';
import type { Cell, MatrixSelection } from './types.js';
import { type Additions, type Tolerance, type Variant, variantsOf } from './variants.js';

export interface PlannedCell extends Cell {
  variant: Variant;
}

export interface PlannedBuild {
  options: BuildOptions & { cwd: string };
  tolerance: Tolerance;
  cells: PlannedCell[];
}

export interface Plan {
  cwd: string;
  file?: MatrixFile;
  builds: PlannedBuild[];
}

const sameList = (a: readonly string[], b: readonly string[]): boolean => JSON.stringify(a) === JSON.stringify(b);

export function matches(cell: PlannedCell, { config, drivers, ...axes }: Pattern): boolean {
  if (config !== undefined && config !== cell.config && config !== cell.variant.base) return false;
  if (drivers && !sameList(drivers, cell.drivers)) return false;
  return (['target', 'optimize', 'format', 'engine'] as const).every((key) => !axes[key] || axes[key] === cell[key]);
}

export const publicCell = ({ id, config, target, optimize, format, drivers, engine }: Cell): Cell => ({
  id,
  config,
  target,
  optimize,
  format,
  drivers,
  engine,
});

/** An engine that cannot run es2020 gets es5 by default, and no es2020 cell. */
function* cross(grid: Grid, variant: Variant): Generator<PlannedCell> {
  for (const drivers of grid.drivers ?? [[]]) {
    for (const engine of grid.engines ?? (['node'] as const)) {
      const { es2020 } = ENGINES[engine];
      for (const wanted of grid.targets ?? [es2020 ? 'es2020' : 'es5']) {
        for (const optimization of grid.optimizations ?? [undefined]) {
          for (const wantedFormat of grid.formats ?? [undefined]) {
            const asked = { configs: [], target: wanted, optimize: optimization, format: wantedFormat };
            const { target, optimize, format } = settingsOf(asked);
            const id = [
              variant.name,
              target,
              optimize,
              format,
              ...drivers.map((name) => `+${name}`),
              `@${engine}`,
            ].join(' ');
            if (es2020 || target === 'es5')
              yield { id, config: variant.name, target, optimize, format, drivers, engine, variant };
          }
        }
      }
    }
  }
}

function gridOf(selection: MatrixSelection): Grid {
  const { configs = [], asOne, defines = [], targets, optimizations, formats, drivers, engines } = selection;
  const list = <Item>(items?: readonly Item[]): Item[] | undefined => (items?.length ? [...items] : undefined);
  const groups = asOne && configs.length > 0 ? [[...configs]] : configs.map((name) => [name]);
  const named = groups.map((files) => ({ name: files.join(' '), files }));
  return {
    // As in `build`, -D alone is a config.
    configs: list(named) ?? (defines.length > 0 && !selection.random ? [{ name: '<command line>' }] : undefined),
    targets: list(targets),
    optimizations: list(optimizations),
    formats: list(formats),
    drivers: drivers?.length ? [[...drivers]] : undefined,
    engines: list(engines),
  };
}

/** An included grid takes each axis that it does not name from the top of the file. */
function gridsOf(file: MatrixFile): Grid[] {
  const { configs, targets, optimizations, formats, drivers, engines } = file;
  const axes = { targets, optimizations, formats, drivers, engines };
  return [file, ...(file.include ?? []).map((grid) => ({ ...axes, ...(grid.random ? {} : { configs }), ...grid }))];
}

function isPicked(
  cell: PlannedCell,
  { configs, targets, optimizations, formats, drivers, engines }: MatrixSelection,
): boolean {
  const allows = (values: readonly string[] | undefined, ...own: string[]): boolean =>
    !values?.length || own.some((value) => values.includes(value));
  return (
    allows(configs, cell.config, cell.variant.base) &&
    allows(targets, cell.target) &&
    allows(optimizations, cell.optimize) &&
    allows(formats, cell.format) &&
    allows(engines, cell.engine) &&
    (!drivers?.length || sameList(drivers, cell.drivers))
  );
}

/** A budget that a misspelt name keeps from applying would hold nothing. */
function idlePatterns(file: MatrixFile, cells: readonly PlannedCell[]): Diagnostic[] {
  return (['exclude', 'budgets'] as const).flatMap((key) =>
    (file[key] ?? []).flatMap((pattern, index): Diagnostic[] => {
      if (cells.some((cell) => matches(cell, pattern))) return [];
      const message = `this ${key === 'budgets' ? 'budget' : 'exclusion'} matches no cell`;
      return [
        { severity: 'error', code: 'bad-matrix', at: file.locate([key, index]), message, fix: 'correct or remove it' },
      ];
    }),
  );
}

function distinct(cells: readonly PlannedCell[]): PlannedCell[] {
  const inputs = new Map<string, string>();
  const byId = new Map<string, PlannedCell>();
  for (const cell of cells) {
    const input = JSON.stringify(cell.variant.input);
    if ((inputs.get(cell.config) ?? input) !== input) {
      fail({
        code: 'bad-matrix',
        message: `two different configs are named ${cell.config}`,
        fix: 'rename one of them',
      });
    }
    inputs.set(cell.config, input);
    if (!byId.has(cell.id)) byId.set(cell.id, cell);
  }
  return [...byId.values()];
}

function checkSelection({ engines = [], random, shard }: MatrixSelection): void {
  const unknown = engines.find((name) => !ENGINE_NAMES.includes(name));
  if (unknown !== undefined) {
    fail({ code: 'bad-option', message: `there is no engine '${unknown}'`, fix: `choose ${ENGINE_NAMES.join(', ')}` });
  }
  checkCount('the count of random configs', random && (random.count ?? NaN), 1, MAX_RANDOM);
  checkCount('the seed', random?.seed, 0, MAX_SEED);
  checkCount('the count of shards', shard && (shard.count ?? NaN), 1, Number.MAX_SAFE_INTEGER);
  checkCount("the shard's index", shard && (shard.index ?? NaN), 1, shard?.count ?? 1);
}

function cellsOf(selection: MatrixSelection, cwd: string, file?: MatrixFile): PlannedCell[] {
  const { defines, undefines, includeDirs, apps, eachOptionOff, random } = selection;
  const fromCwd = (paths?: readonly string[]): readonly string[] | undefined =>
    file ? paths?.map((path) => resolve(cwd, path)) : paths;
  const added: Additions = { defines, undefines, includeDirs: fromCwd(includeDirs), apps: fromCwd(apps) };
  const [first, ...others] = file ? gridsOf(file) : [gridOf(selection)];
  const grids = [
    { ...first, eachOptionOff: eachOptionOff ?? first.eachOptionOff, random: random ?? first.random },
    ...others,
  ];
  const crossed = grids.flatMap((grid) =>
    variantsOf(grid, file?.folder ?? cwd, added).flatMap((variant) => [...cross(grid, variant)]),
  );
  const cells = distinct(crossed);
  if (!file) return cells;
  checkDiagnostics(idlePatterns(file, cells));
  return cells.filter((cell) => !file.exclude?.some((pattern) => matches(cell, pattern)) && isPicked(cell, selection));
}

export async function planMatrix(selection: MatrixSelection): Promise<Plan> {
  checkSelection(selection);
  const cwd = resolve(selection.cwd ?? '');
  const file =
    selection.file === undefined ? undefined : (await import('./file.js')).readMatrixFile(selection.file, cwd);
  const cells = cellsOf(selection, cwd, file);

  const idle = selection.engines?.find((name) => !cells.some(({ engine }) => engine === name));
  if (idle && !file) fail({ code: 'empty-matrix', message: `${idle} cannot run es2020`, fix: 'pass --target es5' });
  if (cells.length === 0) {
    fail({
      code: 'empty-matrix',
      message: 'the matrix has no such cell',
      fix: 'see its cells with --file and --list alone',
    });
  }

  const builds = new Map<string, PlannedBuild>();
  for (const cell of cells) {
    const { target, optimize, format, drivers, variant } = cell;
    const options = { ...variant.input, target, optimize, format, drivers };
    const key = JSON.stringify(options);
    const build: PlannedBuild = builds.get(key) ?? { options, tolerance: variant.tolerance, cells: [] };
    builds.set(key, build);
    build.cells.push(cell);
  }
  // Whole builds are dealt out in turn, so that no two shards make the same one.
  const { index, count } = selection.shard ?? { index: 1, count: 1 };
  return { cwd, file, builds: [...builds.values()].filter((_, position) => position % count === index - 1) };
}
