/** For each yardstick job, `scan` leads to a bundle that works and is no larger than its written config's. */
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, resolve, scan } from '../../dist/generator/index.js';
import { SHARED } from './commands.mjs';

const JOBS = join(SHARED, 'yardstick', 'jobs');

const inHex = (_key, value) => (value instanceof Uint8Array ? Buffer.from(value).toString('hex') : value);

async function runCases(job, app) {
  const { run } = await import(pathToFileURL(app));
  for (const { input, output, throws } of JSON.parse(readFileSync(join(JOBS, job, 'case.json'), 'utf8')).cases) {
    const call = () => run(...Object.values(input).map((hex) => Uint8Array.from(Buffer.from(hex, 'hex'))));
    if (throws === undefined) assert.equal(JSON.stringify(call(), inHex), JSON.stringify(output));
    else assert.throws(call, { status: throws });
  }
}

async function check(job, out) {
  const [written, scanned, app] = [join(JOBS, job, 'config.h'), join(out, 'config.h'), join(out, 'app.mjs')];
  cpSync(join(JOBS, job, 'psa-app.js'), app);
  const { header, choices } = await scan({ apps: [app] });
  writeFileSync(scanned, header);

  // Each open choice is made as the written config makes it.
  const { wants } = (await resolve({ configs: [written] })).resolution;
  const defines = wants.filter((want) => choices.some(({ options }) => options.some(({ name }) => name === want)));
  const bytesOf = async (input) => (await build({ ...input, apps: [app], optimize: 'size' })).manifest.bytes;
  const [bytes, limit] = [await bytesOf({ configs: [scanned], defines, out }), await bytesOf({ configs: [written] })];
  assert.ok(bytes <= limit, `${bytes} bytes, but the written config gives ${limit}`);
  await runCases(job, app);
  return `${bytes} bytes, against ${limit}`;
}

export function scanChecks(scratch) {
  return readdirSync(JOBS).map((job) => ({ name: `scan ${job}`, run: () => check(job, join(scratch, job)) }));
}
