/**
 * Runs the checks of the folder `shared` beside this checkout: `node .ci/checks/run.mjs [--whole] [TEXT...]`.
 * To fit CI's time the longest are sampled, unless `--whole` is given. TEXT picks checks by name.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { configChecks } from './configs.mjs';
import { replayChecks } from './replays.mjs';
import { scanChecks } from './scans.mjs';
import { sizeChecks } from './sizes.mjs';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { whole: { type: 'boolean' } } });
const scratch = mkdtempSync(join(tmpdir(), 'psa-tailor-checks-'));
const checks = [sizeChecks, configChecks, replayChecks, scanChecks]
  .flatMap((list) => list(scratch, values.whole))
  .filter(({ name }) => !positionals.length || positionals.some((text) => name.includes(text)));

const queue = checks.values();
let failed = 0;

async function work() {
  for (const { name, run } of queue) {
    const start = Date.now();
    const [verdict, text] = await run().then(
      (summary) => ['ok  ', summary],
      (error) => ['FAIL', error.message],
    );
    if (verdict === 'FAIL') failed++;
    console.log(`${verdict} ${name} (${Math.round((Date.now() - start) / 1000)} s): ${text}`);
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
rmSync(scratch, { recursive: true });
console.log(`${checks.length - failed} passed, ${failed} failed`);
process.exitCode = failed || !checks.length ? 1 : 0;
