/** Runs tasks in child processes, so that a crash or a hang takes one task with it, and memory does not build up. */
import { type ChildProcess, fork, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { BuildTask, Tasks, TestTask } from './tasks.js';

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));
/** A worker is replaced when it has done this many tasks, or holds this many bytes. */
const MAX_TASKS = 40;
const MAX_MEMORY = 512 * 1024 * 1024;
const KEPT_ERROR_TEXT = 1500;
const IS_WINDOWS = process.platform === 'win32';

export type Request = { kind: 'build'; task: BuildTask } | { kind: 'test'; task: TestTask };
export type Reply = { doing: string } | { result: unknown; memory: number } | { error: string };

interface Worker {
  child: ChildProcess;
  done: number;
  /** The end of what it wrote to standard error. */
  errors: string;
}

/** A task that crashes or times out rejects with an `Error` that says so. */
export interface Pool extends Tasks {
  close(): void;
}

/** Ends a worker and the engine that it runs. Each worker leads a process group of its own. */
export function endProcessTree(pid: number | undefined): void {
  if (pid === undefined) return;
  try {
    if (IS_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended by itself.
  }
}

function startWorker(): Worker {
  // The parent's own flags, such as --eval or --inspect, are not for its children.
  const child = fork(WORKER, { execArgv: [], detached: !IS_WINDOWS, stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
  const worker = { child, done: 0, errors: '' };
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    worker.errors = (worker.errors + text).slice(-KEPT_ERROR_TEXT);
  });
  // While it has a task, that task hears of the error.
  child.on('error', () => undefined);
  return worker;
}

function ask(worker: Worker, request: Request, seconds: number): Promise<{ result: unknown; memory: number }> {
  const { child } = worker;
  return new Promise((resolve, reject) => {
    let where = '';
    const stopListening = (): void => {
      clearTimeout(timer);
      child.off('message', onMessage).off('exit', onExit).off('error', onError);
    };
    const onError = (error: Error): void => {
      stopListening();
      reject(error);
    };
    const giveUp = (what: string): void => onError(new Error(`the ${request.kind} ${what}`));
    const onExit = (status: number | null, signal: string | null): void =>
      giveUp(`crashed (${signal ?? `status ${status}`})${where}\n${worker.errors}`.trimEnd());
    const onMessage = (reply: Reply): void => {
      if ('doing' in reply) where = ` in or after the case "${reply.doing}"`;
      else if ('error' in reply) giveUp(`broke down: ${reply.error}`);
      else {
        stopListening();
        resolve(reply);
      }
    };
    const timer = setTimeout(() => giveUp(`timed out after ${seconds} s${where}`), seconds * 1000);
    child.on('message', onMessage).on('exit', onExit).on('error', onError).send(request);
  });
}

export function createPool(size: number, timeoutSeconds: number): Pool {
  const workers = new Set<Worker>();
  const idle: Worker[] = [];
  const waiting: (() => void)[] = [];
  let busy = 0;
  let closed = false;

  function retire(worker: Worker): void {
    if (workers.delete(worker)) endProcessTree(worker.child.pid);
  }

  function take(): Worker {
    if (closed) throw new Error('the matrix was stopped');
    const worker = idle.pop();
    if (worker?.child.connected) return worker;
    if (worker) retire(worker);
    const fresh = startWorker();
    workers.add(fresh);
    return fresh;
  }

  async function run<Result>(request: Request): Promise<Result> {
    if (busy < size) busy++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    let worker: Worker | undefined;
    try {
      worker = take();
      const { result, memory } = await ask(worker, request, timeoutSeconds);
      if (++worker.done < MAX_TASKS && memory < MAX_MEMORY) idle.push(worker);
      else retire(worker);
      return result as Result;
    } catch (error) {
      if (worker) retire(worker);
      throw error;
    } finally {
      // Its place passes straight to the next in line.
      const next = waiting.shift();
      if (next) next();
      else busy--;
    }
  }

  return {
    build: (task) => run({ kind: 'build', task }),
    test: (task) => run({ kind: 'test', task }),
    close() {
      closed = true;
      workers.forEach(retire);
    },
  };
}
