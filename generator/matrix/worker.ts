/** The program of a pool's child process: it does one task at a time, as its parent asks. */
import { endProcessTree, type Reply, type Request } from './pool.js';
import { tasks } from './tasks.js';

const reply = (message: Reply): void => void (process.connected && process.send?.(message));

process.on('message', async (request: Request) => {
  try {
    const result = await (request.kind === 'build'
      ? tasks.build(request.task)
      : tasks.test(request.task, (doing) => reply({ doing })));
    reply({ result, memory: process.memoryUsage.rss() });
  } catch (error) {
    const trace = process.env.PSA_TAILOR_DEBUG && error instanceof Error ? error.stack : undefined;
    reply({ error: trace ?? String(error) });
  }
});

// Its parent is gone, and an engine that hangs must not outlive them both.
process.on('disconnect', () => endProcessTree(process.pid));
