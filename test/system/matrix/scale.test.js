// What keeps the memory of a matrix from growing with its cells. It reads /proc, so it needs Linux.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromDist, scratch } from '../../helpers/index.js';

const { createPool } = fromDist('generator/matrix/pool.js');

const childrenOf = (pid) =>
  readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  );

test('a pool has no more workers than its size, and replaces them as they age', async () => {
  const pool = createPool(2, 120);
  const seen = new Set();
  // A config that enables nothing is refused at once, which keeps this quick.
  const task = { options: { configs: [], cwd: scratch() }, tolerance: 'config' };
  try {
    await Promise.all(
      Array.from({ length: 200 }, async () => {
        expect((await pool.build(task)).status).toBe('refused');
        const workers = childrenOf(process.pid);
        // One that was just retired may not be gone yet.
        expect(workers.length).toBeLessThanOrEqual(4);
        for (const pid of workers) seen.add(pid);
      }),
    );
  } finally {
    pool.close();
  }
  expect(seen.size).toBeGreaterThanOrEqual(5);
});
