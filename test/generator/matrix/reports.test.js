// Reports and CI jobs: their shape, and that a user's text stays text in them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, fromDist, ROOT, scratch } from '../../helpers/index.js';

const { formatMatrix, matrixCells, matrixJobs } = fromDist('generator/index.js');

const HOSTILE =
  `-a'b"c</script>]]>*/ \${x} \${{ github.token }} $[[ inputs.x ]] ` +
  `$(touch run) \`touch run\` | [l](u) & # : \\ \u001b\n.h`;

describe('reports', () => {
  const cell = {
    ...{
      id: `${HOSTILE} @node`,
      config: HOSTILE,
      target: 'es5',
      optimize: 'size',
      format: 'iife',
      drivers: [],
      engine: 'node',
    },
    ...{ status: 'failed', messages: [`\`\`\`\n${HOSTILE}`], warnings: [], untested: [], cached: false, seconds: 1 },
    cases: { passed: 0, failed: 0, leftOut: 0 },
  };
  const result = { ok: false, cells: [cell, { ...cell, status: 'refused' }], builds: 0, seconds: 2 };
  const shown = HOSTILE.replace('\u001b', '\\x1b');
  const decode = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

  test('XML has no markup but its own', () => {
    const xml = formatMatrix(result, 'junit');
    const tags = [...xml.matchAll(/<[/?]?(\w*)/g)].map(([, name]) => name).join(' ');
    expect(tags).toBe(
      'xml testsuites testsuite testcase failure failure testcase ' +
        'testcase skipped skipped testcase testsuite testsuites',
    );
    expect(xml).not.toMatch(/&(?!#\d+;)|\]\]>/);
    expect(decode(/classname="([^"]*)"/.exec(xml)[1])).toBe(shown);
  });

  test("Markdown keeps it within one table cell, and within a block's fence", () => {
    const lines = formatMatrix(result, 'markdown').split('\n');
    const [titles, , row] = lines.filter((line) => line.startsWith('|')).map((line) => line.split('|'));
    expect(row).toHaveLength(titles.length);
    expect(row[1]).not.toMatch(/[<>[\]`*$\\]/);
    expect(decode(row[1].trim())).toBe(shown.replace('\n', '\\x0a'));
    expect(lines.filter((line) => line.startsWith('````'))).toEqual(['````text', '````']);
  });

  test('the table has one line for each cell, and JSON loses nothing', () => {
    expect(formatMatrix(result).split('\n')).toHaveLength(6);
    expect(formatMatrix(result)).not.toContain('\u001b');
    expect(JSON.parse(formatMatrix(result, 'json'))).toEqual(result);
  });
});

describe.each(['github', 'gitlab'])('jobs for %s', (service) => {
  /** The job's command, out of its double-quoted scalar. */
  const commandIn = (yaml) => JSON.parse(/^ +- (?:run: )?("npx psa-tailor matrix .*")$/m.exec(yaml)[1]);
  const shardOf = (index, count) => (service === 'github' ? `${index}/${count}` : `${index}`);
  const runWith = (npx, command, SHARD) =>
    execFileSync('sh', ['-c', `npx() { shift; ${npx}; }; ${command}`], {
      cwd: scratch(),
      env: { SHARD, NODE: process.execPath, CLI },
      encoding: 'utf8',
    });

  test('pass hostile words to the command as they are, and none to the service', async () => {
    const command = commandIn(await matrixJobs({ service, configs: [HOSTILE], defines: [`X=${HOSTILE}`] }));
    expect(command).not.toMatch(/\$[{[(]/);
    const words = runWith('printf "%s\\0" "$@"', command, shardOf(1, 1)).split('\0').slice(0, -1);
    expect(words.slice(0, 3)).toEqual(['matrix', `--define=X=${HOSTILE}`, '--shard=1/1']);
    expect(words.slice(-2)).toEqual(['--', HOSTILE]);
  });

  test('run each cell exactly once', async () => {
    const selection = {
      configs: ['sha256', 'aes-ccm'],
      engines: ['node', 'duktape'],
      eachOptionOff: true,
      random: { count: 1, seed: 5 },
    };
    const yaml = await matrixJobs({ ...selection, service, shards: 2, cache: false, timeout: 9 });
    expect(yaml).toMatch(/(shard|SHARD): \["?1"?, "?2"?\]/);
    const command = commandIn(yaml).replace(/--junit=.* -- /, '--list -- ');
    const listed = [1, 2].flatMap((index) =>
      runWith('"$NODE" "$CLI" "$@"', command, shardOf(index, 2)).trimEnd().split('\n'),
    );
    expect(listed.sort()).toEqual((await matrixCells(selection)).map(({ id }) => id).sort());
  });
});

test("the project's workflow is the one that its matrix file gives", async () => {
  const workflow = readFileSync(join(ROOT, '.github/workflows/matrix.yml'), 'utf8');
  expect(workflow).toBe(await matrixJobs({ service: 'github', file: '.ci/matrix.json', cwd: ROOT }));
});
