/** The file store under processes that are killed, and that race. */
import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { createFileStore } from 'psa-tailor/file-store';
import { expect, onTestFinished, test } from 'vitest';
import { loadBundle, scratch, seededRandom } from '../../helpers/index.js';

async function setUp() {
  const { psa, file } = await loadBundle({ defines: ['MBEDTLS_PSA_CRYPTO_STORAGE_C', 'PSA_WANT_KEY_TYPE_RAW_DATA'] });
  const folder = scratch();
  psa.psa_crypto_init({ storage: createFileStore(folder) });
  return {
    folder,
    holds: (id, mark) => Buffer.alloc(6000, mark).equals(psa.psa_export_key(id)),
    /** Starts writer.js, and waits until it is ready. `next` gives its next line, or undefined at the end. */
    async startWriter(...args) {
      const command = [join(import.meta.dirname, 'writer.js'), file, folder, ...args.map(String)];
      const child = spawn(process.execPath, command, { stdio: ['pipe', 'pipe', 'inherit'] });
      onTestFinished(() => child.kill('SIGKILL'));
      const ended = new Promise((resolve) => child.on('exit', (_, signal) => resolve(signal)));
      const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
      const next = async () => JSON.parse((await lines.next()).value ?? 'null') ?? undefined;
      expect(await next()).toEqual(['ready']);
      return { child, next, ended };
    },
  };
}

test('a writer that is killed at 200 random moments loses no key and leaves no half-written one', async () => {
  const { folder, holds, startWriter } = await setUp();
  const random = seededRandom('kills');
  const lastNews = new Map();
  for (let round = 1; round <= 200; round++) {
    const { child, next, ended } = await startWriter('churn', round * 100_000);
    lastNews.set((await next())[1], 'created');
    // Timers are too coarse to land anywhere within one write.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, random.next() * 8);
    child.kill('SIGKILL');
    for (let line; (line = await next()); ) lastNews.set(line[1], line[0]);
    expect(await ended).toBe('SIGKILL');
  }
  const stored = readdirSync(folder).filter((name) => name.endsWith('.psa_its'));
  const ids = new Set(stored.map((name) => parseInt(name, 16)));
  expect(ids.size).toBeGreaterThanOrEqual(200);
  expect([...ids].filter((id) => !holds(id, id % 256))).toEqual([]);
  expect([...lastNews].filter(([id, news]) => news === (ids.has(id) ? 'destroyed' : 'created'))).toEqual([]);
});

test.each([
  ['different keys', [1, 2, 3, 4]],
  ['the same key', [1, 1, 1, 1]],
])('of processes that create %s under one id, exactly one succeeds', async (_, marks) => {
  const { folder, holds, startWriter } = await setUp();
  const writers = await Promise.all(marks.map((mark) => startWriter('race', mark)));
  for (let id = 1; id <= 200; id++) {
    for (const { child } of writers) child.stdin.write(`${id}\n`);
    const statuses = await Promise.all(writers.map(async ({ next }) => (await next())[1]));
    expect(statuses.toSorted()).toEqual([-139, -139, -139, 0]);
    expect(holds(id, marks[statuses.indexOf(0)])).toBe(true);
  }
  expect(readdirSync(folder)).toHaveLength(200);
});
