/** `psa-tailor matrix`: builds and tests each config, with progress on standard error and a table at the end. */
import { constants } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { printable } from '../../../config-schema/diagnostics.js';
import { FORMATS, OPTIMIZATIONS, TARGETS } from '../../build/settings.js';
import { ENGINE_NAMES } from '../../matrix/engines/catalogue.js';
import { MAX_JOBS, MAX_RANDOM, MAX_SEED, MAX_SHARDS, MAX_TIMEOUT } from '../../matrix/limits.js';
import { oneLine } from '../../matrix/reports/escape.js';
import { failureText, formatMatrix } from '../../matrix/reports/index.js';
import type { CellResult, CiService, MatrixOptions } from '../../matrix/types.js';
import { addConfigOptions, collect, type ConfigFlags, configInput, wholeNumber, withExamples } from '../options.js';
import { EXIT_FAILED, print } from '../output.js';

const REPORTS = ['junit', 'json', 'markdown'] as const;
const EXIT_BY_SIGNAL = 128;

type Passed = 'file' | 'asOne' | 'eachOptionOff' | 'shard' | 'maxSize' | 'setup' | 'exhaustive' | 'jobs' | 'timeout';

interface Flags extends ConfigFlags, Pick<MatrixOptions, Passed | 'cache' | 'updateBudgets'> {
  target?: MatrixOptions['targets'];
  optimize?: MatrixOptions['optimizations'];
  format?: MatrixOptions['formats'];
  engine?: MatrixOptions['engines'];
  driver?: string[];
  app?: string[];
  random?: number;
  seed?: number;
  junit?: string;
  json?: string;
  markdown?: string;
  list?: boolean;
  ci?: CiService;
  shards?: number;
}

/** An option that takes several of its values, repeated or with commas between them. */
function axis(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, `${description}: ${values.join(', ')}`).argParser((text: string, earlier: string[] = []) => {
    const given = text === 'all' ? values : text.split(',');
    if (given.every((value) => values.includes(value))) return [...earlier, ...given];
    throw new InvalidArgumentError(`Choose from ${values.join(', ')}, or all.`);
  });
}

const between =
  (min: number, max: number) =>
  (text: string): number => {
    const value = wholeNumber(text);
    if (value < min || value > max) throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
    return value;
  };

function parseShard(text: string): MatrixOptions['shard'] {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 2/4.');
}

function optionsOf(configs: string[], flags: Flags): MatrixOptions {
  const { file, asOne, eachOptionOff, shard, strict, maxSize, setup, exhaustive, jobs, timeout, cache } = flags;
  return {
    ...configInput(configs, flags),
    ...{ file, asOne, eachOptionOff, shard, strict, maxSize, setup, exhaustive, jobs, timeout, cache },
    targets: flags.target,
    optimizations: flags.optimize,
    formats: flags.format,
    engines: flags.engine,
    drivers: flags.driver,
    apps: flags.app,
    random: flags.random === undefined ? undefined : { count: flags.random, seed: flags.seed },
    updateBudgets: flags.updateBudgets,
  };
}

/** Prints a line for each cell, with its failures, and each warning once. */
function progressPrinter(): MatrixOptions['onProgress'] {
  const warned = new Set<string>();
  return (cell: CellResult, done, total) => {
    const { id, status, cached, seconds, warnings, untested } = cell;
    const lines = warnings.filter((warning) => !warned.has(warning));
    for (const warning of lines) warned.add(warning);
    const outcome = status === 'failed' ? 'FAILED' : status;
    lines.push(`[${done}/${total}] ${outcome} ${oneLine(id)} (${cached ? 'cached' : `${seconds.toFixed(1)} s`})`);
    if (status === 'failed') lines.push(printable(failureText(cell)).replace(/^/gm, '  '));
    else if (untested.length > 0) lines.push(`  no case reaches ${untested.join(', ')}`);
    process.stderr.write(`${lines.join('\n')}\n`);
  };
}

async function run(configs: string[], flags: Flags): Promise<void> {
  const options = optionsOf(configs, flags);
  if (flags.ci) {
    const { matrixJobs } = await import('../../matrix/reports/jobs.js');
    return print((await matrixJobs({ ...options, service: flags.ci, shards: flags.shards })).trimEnd());
  }
  const { listCells, matrix } = await import('../../matrix/matrix.js');
  if (flags.list) return (await listCells(options)).forEach(({ id }) => print(oneLine(id)));

  const { checkReportPath, writeWhole } = await import('../../matrix/write.js');
  const reports = REPORTS.flatMap((format) => (flags[format] === undefined ? [] : { format, path: flags[format] }));
  for (const { path } of reports) checkReportPath(path);

  // Leaving by `exit` ends the workers, which a terminal's signal does not reach.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => process.exit(EXIT_BY_SIGNAL + constants.signals[signal]));
  }
  const result = await matrix({ ...options, onProgress: progressPrinter() });
  if (!result.ok) process.exitCode = EXIT_FAILED;
  print(formatMatrix(result).trimEnd());
  for (const { format, path } of reports) writeWhole(path, formatMatrix(result, format));
}

export function register(program: Command): void {
  const command = program
    .command('matrix')
    .description('build each config, and test the emitted files')
    .argument('[config...]', "config files or presets' names, each tested alone (default: every preset)")
    .option('--as-one', 'read the configs in order as one, as build does')
    .addOption(new Option('--file <matrix>', 'a matrix file; configs and axes pick from its cells').conflicts('asOne'));
  addConfigOptions(command)
    .addOption(axis('--target <list>', 'targets', TARGETS))
    .addOption(axis('--optimize <list>', 'optimizations', OPTIMIZATIONS))
    .addOption(axis('--format <list>', 'formats', FORMATS))
    .addOption(axis('--engine <list>', 'engines', ENGINE_NAMES))
    .option('--driver <driver>', "node, or the path of a driver's manifest; repeatable", collect)
    .option('--app <file>', 'keep only the exports that this source uses; repeatable', collect)
    .option('--each-option-off', 'also test each config with each of its options off in turn')
    .option('--random <count>', 'test this many random configs', between(1, MAX_RANDOM))
    .option('--seed <number>', "the first random config's seed (default: 1)", between(0, MAX_SEED))
    .option('--max-size <bytes>', 'a byte budget for every cell', wholeNumber)
    .option('--update-budgets', "set the matrix file's budgets just above the present sizes")
    .option('--setup <script>', 'run this before the bundle, such as to define the globals that a driver calls')
    .option('--exhaustive', 'run the slow cases too')
    .option('-j, --jobs <count>', 'cells to run at once (default: the processors, up to 8)', between(1, MAX_JOBS))
    .option('--timeout <seconds>', 'the limit for one build or test (default: 300)', between(1, MAX_TIMEOUT))
    .option('--cache <dir>', 'the folder of the cache (default: .psa-tailor-cache)')
    .option('--no-cache', 'neither read nor write the cache')
    .option('--shard <I/N>', 'run the Ith of N parts', parseShard)
    .option('--junit <file>', 'write a JUnit XML report')
    .option('--json <file>', 'write a JSON report')
    .option('--markdown <file>', 'write a Markdown summary')
    .addOption(new Option('--list', 'print the cells, and run nothing').conflicts([...REPORTS, 'updateBudgets']))
    .addOption(
      new Option('--ci <service>', 'print CI jobs that share the cells, and run nothing')
        .choices(['github', 'gitlab'])
        .conflicts([...REPORTS, 'list', 'shard', 'updateBudgets']),
    )
    .option('--shards <count>', 'with --ci: how many jobs (default: 4)', between(1, MAX_SHARDS))
    .action((configs: string[], flags: Flags) => {
      if (flags.seed !== undefined && !flags.random) command.error('error: --seed goes with --random');
      if (flags.shards && !flags.ci) command.error('error: --shards goes with --ci; to run one part, pass --shard I/N');
      if (flags.updateBudgets && flags.file === undefined) command.error('error: --update-budgets goes with --file');
      return run(configs, flags);
    });
  withExamples(
    command,
    'matrix psa_config.h --optimize balanced,size --engine node,quickjs',
    'matrix --file matrix.json --shard 2/4 --junit matrix.xml',
  );
}
