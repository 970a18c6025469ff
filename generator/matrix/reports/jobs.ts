/** Writes the jobs that share a matrix among a CI service's machines. */
import { fail } from '../../checked.js';
import { checkCount, DEFAULT_SHARDS, MAX_SHARDS } from '../limits.js';
import { planMatrix } from '../plan.js';
import type { CiService, MatrixJobsOptions } from '../types.js';
import { shell, yaml } from './escape.js';

const HEADER = '# Written by `psa-tailor matrix --ci`. Change the matrix and write it again.';
const DEFAULT_BEFORE = ['npm ci'];
const DEFAULT_COMMAND = 'npx psa-tailor';
const JUNIT = 'matrix-report.xml';
const JSON_REPORT = 'matrix-report.json';
const SUMMARY = 'matrix-report.md';

interface Jobs {
  shards: number;
  /** Commands that prepare a machine. */
  before: readonly string[];
  /** The command of one job, given shell text for more of its flags. */
  command(flags: string): string;
}

/** The flags that give the same options. A value is joined to its flag, so that it cannot be taken for another. */
function flagsOf(options: MatrixJobsOptions): string[] {
  const { random, cache } = options;
  const values: Record<string, unknown> = {
    file: options.file,
    'as-one': options.asOne,
    define: options.defines,
    undefine: options.undefines,
    'include-dir': options.includeDirs,
    app: options.apps,
    target: options.targets,
    optimize: options.optimizations,
    format: options.formats,
    driver: options.drivers,
    engine: options.engines,
    'each-option-off': options.eachOptionOff,
    random: random?.count,
    seed: random?.seed,
    strict: options.strict,
    'max-size': options.maxSize,
    setup: options.setup,
    exhaustive: options.exhaustive,
    jobs: options.jobs,
    timeout: options.timeout,
    cache,
    'no-cache': cache === false,
  };
  return Object.entries(values).flatMap(([flag, given]) =>
    [given].flat().flatMap((value) => {
      if (value === undefined || value === false) return [];
      return value === true ? `--${flag}` : `--${flag}=${shell(String(value))}`;
    }),
  );
}

function github({ shards, before, command }: Jobs): string {
  const flags = `--shard="$SHARD" --junit=${JUNIT} --json=${JSON_REPORT} --markdown=${SUMMARY}`;
  return `${HEADER}
name: psa-tailor matrix
on: [push, pull_request]
permissions:
  contents: read
jobs:
  matrix:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [${Array.from({ length: shards }, (_, index) => index + 1).join(', ')}]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
${before.map((line) => `      - run: ${yaml(line)}\n`).join('')}      - run: ${yaml(command(flags))}
        env:
          SHARD: \${{ matrix.shard }}/${shards}
      - if: always() && hashFiles('${SUMMARY}') != ''
        run: cat ${SUMMARY} >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: matrix-\${{ matrix.shard }}
          path: |
            ${JUNIT}
            ${JSON_REPORT}
`;
}

function gitlab({ shards, before, command }: Jobs): string {
  const flags = `--shard="$SHARD/${shards}" --junit=${JUNIT} --json=${JSON_REPORT}`;
  return `${HEADER}
psa-tailor-matrix:
  image: node:22
  parallel:
    matrix:
      - SHARD: [${Array.from({ length: shards }, (_, index) => `"${index + 1}"`).join(', ')}]
  script:
${[...before, command(flags)].map((line) => `    - ${yaml(line)}\n`).join('')}  artifacts:
    when: always
    paths: [${JUNIT}, ${JSON_REPORT}]
    reports:
      junit: ${JUNIT}
`;
}

const WRITERS: Record<CiService, (jobs: Jobs) => string> = { github, gitlab };

export async function matrixJobs(options: MatrixJobsOptions): Promise<string> {
  const { service, configs = [] } = options;
  if (!Object.hasOwn(WRITERS, service)) {
    fail({ code: 'bad-option', message: `there is no CI service '${service}'`, fix: 'choose github or gitlab' });
  }
  checkCount('the count of shards', options.shards, 1, MAX_SHARDS);
  const { file, builds } = await planMatrix({ ...options, shard: undefined });
  const { before = DEFAULT_BEFORE, command = DEFAULT_COMMAND, shards = DEFAULT_SHARDS } = file?.ci ?? {};
  const operands = configs.length > 0 ? ['--', ...configs.map(shell)] : [];
  return WRITERS[service]({
    // A job with no build of its own would have nothing to do.
    shards: Math.min(options.shards ?? shards, builds.length),
    before,
    command: (flags) => [command, 'matrix', ...flagsOf(options), flags, ...operands].join(' '),
  });
}
