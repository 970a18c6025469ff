import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { describe, expect, it, vi } from 'vitest';
import { fromDist, ROOT, statusOf } from '../../helpers/index.js';
import { loadClient, startService } from './service/support.js';

const { connectChannel, createChannel, serveChannel } = fromDist('generator/runtime/worker.js');
const [INSUFFICIENT_MEMORY, COMMUNICATION_FAILURE] = [-141, -145];
const isWiped = (channel) => !new Uint8Array(channel, 16).some(Boolean);

/** Runs `job(psa, transport, statusOf)` as a client in a thread, which posts what it returns and then waits. */
async function inWorker(job, channel) {
  const urls = [(await loadClient()).file, join(ROOT, 'dist/generator/runtime/worker.js')].map(pathToFileURL);
  const code = `const { parentPort, workerData } = require('node:worker_threads');
    Promise.all(${JSON.stringify(urls)}.map((url) => import(url))).then(([psa, { connectChannel }]) => {
      const transport = connectChannel(workerData);
      psa.psa_crypto_init(transport);
      const statusOf = (call) => { try { call(); return 0; } catch (error) { return error.status; } };
      parentPort.postMessage((${job})(psa, transport, statusOf));
      parentPort.on('message', () => parentPort.postMessage(statusOf(() => psa.psa_generate_random(1))));
    });`;
  return new Worker(code, { eval: true, workerData: channel });
}

describe('the worker transport', () => {
  it("carries calls, leaves nothing in the channel, and frees a worker's holdings when it exits", async () => {
    const { service, slotsInUse } = await startService();
    const channel = createChannel({ bytes: 1 << 16 });
    const worker = await inWorker((psa, _, statusOf) => {
      const key = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_RAW_DATA, usage: 1 }, Uint8Array.of(1, 2, 3));
      psa.psa_hash_setup(psa.psa_hash_operation_init(), psa.PSA_ALG_SHA_256);
      const tooLong = () => psa.psa_hash_compute(psa.PSA_ALG_SHA_256, new Uint8Array(1 << 16));
      return [statusOf(tooLong), statusOf(() => psa.psa_generate_random(1 << 16)), ...psa.psa_export_key(key)];
    }, channel);
    serveChannel(channel, service.connect({ owner: 1 }), worker);
    expect((await once(worker, 'message'))[0]).toEqual([INSUFFICIENT_MEMORY, INSUFFICIENT_MEMORY, 1, 2, 3]);
    expect([isWiped(channel), service.stats()]).toEqual([true, { connections: 1, operations: 1, keys: 1 }]);
    await worker.terminate();
    expect([service.stats(), slotsInUse()]).toEqual([{ connections: 0, operations: 0, keys: 0 }, 0]);
  });

  it.each(['client', 'service'])('can be closed by the %s', async (side) => {
    const { service } = await startService();
    const channel = createChannel();
    const worker = await inWorker(side === 'client' ? (_, transport) => transport.close() : () => {}, channel);
    const served = serveChannel(channel, service.connect({ owner: 1 }));
    await once(worker, 'message');
    if (side === 'service') served.close();
    await vi.waitFor(() => expect(service.stats().connections).toBe(0));
    worker.postMessage('again');
    expect(await once(worker, 'message')).toEqual([COMMUNICATION_FAILURE]);
    await worker.terminate();
  });

  it('gives up on a service that does not answer, which then does not run the request', async () => {
    const { psa } = await loadClient();
    const channel = createChannel();
    expect(statusOf(() => psa.psa_crypto_init(connectChannel(channel, { timeout: 20 })))).toBe(COMMUNICATION_FAILURE);
    expect(isWiped(channel)).toBe(true);
    const connection = { call: vi.fn(), close: vi.fn() };
    serveChannel(channel, connection);
    expect([connection.call.mock.calls.length, connection.close.mock.calls.length]).toEqual([0, 1]);
  });

  it('says what is wrong with its arguments', () => {
    expect(() => createChannel({ bytes: 10 })).toThrow('at least');
    expect(() => connectChannel(new ArrayBuffer(1 << 20))).toThrow('createChannel');
    expect(() => connectChannel(createChannel(), { timeout: 0 })).toThrow('positive');
  });
});
