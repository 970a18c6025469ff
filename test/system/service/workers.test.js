import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { loadClient, startService } from '../../generator/runtime/service/support.js';
import { fromDist } from '../../helpers/index.js';

const { createChannel, serveChannel } = fromDist('generator/runtime/worker.js');

const OWNERS = [0, 1, 2, 3, 0x7fffffff, -1, -2, -0x80000000];
const ENDINGS = ['free', 'terminate', 'exit', 'throw'];
const CALLS_PER_WORKER = 3125;

it('eight workers at a time make 100,000 mixed calls on one service', async () => {
  const { service, storage, slotsInUse } = await startService();
  const bundle = pathToFileURL((await loadClient()).file).href;
  const errors = [];
  let answered = 0;

  function run(owner, ending, seed) {
    const channel = createChannel();
    const workerData = { bundle, channel, owner, seed, calls: CALLS_PER_WORKER, ending };
    const worker = new Worker(new URL('client.js', import.meta.url), { workerData });
    const { call, close } = service.connect({ owner });
    serveChannel(channel, { call: (request) => (answered++, call(request)), close }, worker);
    worker.on('message', () => ending === 'terminate' && setImmediate(() => worker.terminate()));
    worker.on('error', (error) => errors.push(error.message));
    return new Promise((resolve) => worker.on('exit', resolve));
  }

  // Each owner has four workers in turn, so some end while the others are at work.
  await Promise.all(
    OWNERS.map(async (owner, lane) => {
      for (let turn = 0; turn < ENDINGS.length; turn++) {
        await run(owner, ENDINGS[(lane + turn) % ENDINGS.length], 1 + 10 * lane + turn);
      }
    }),
  );

  expect(errors).toEqual(OWNERS.map(() => 'planned'));
  expect(answered).toBeGreaterThanOrEqual(100_000);
  expect([service.stats(), slotsInUse()]).toEqual([{ connections: 0, operations: 0, keys: 0 }, 0]);
  expect(storage.records.size).toBeGreaterThan(0);
  for (const [uid, record] of storage.records) {
    const [owner, id] = [BigInt.asIntN(32, BigInt(uid) >> 32n), BigInt(uid) & 0xffffffffn];
    expect(Buffer.from(record.subarray(36)).toString()).toBe(`owner ${owner}, key ${id}`);
  }
});
