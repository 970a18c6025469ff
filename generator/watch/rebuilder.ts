/** Keeps the outcome of a build, and builds again once an input has changed. */
import { setTimeout as sleep } from 'node:timers/promises';
import { TailorError } from '../../config-schema/diagnostics.js';
import { hasChanged, type Snapshot, snapshotAfter, snapshotOf } from './snapshot.js';

const POLL_MS = 150;
/** An editor may save in several steps, so the files must have been still for this long. */
const SETTLE_MS = 50;

export type Outcome<Result> = { inputs: string[] } & (
  { result: Result; error?: undefined } | { result?: undefined; error: Error }
);

export class Rebuilder<Result extends { inputs: readonly string[] }> {
  private readonly build: () => Promise<Result>;
  private snapshot: Snapshot = new Map();
  private latest?: Promise<Outcome<Result>>;
  private building = false;

  constructor(build: () => Promise<Result>) {
    this.build = build;
  }

  /** The outcome for the files as they are. It never rejects, and callers share a build that is under way. */
  current(): Promise<Outcome<Result>> {
    if (!this.latest || (!this.building && hasChanged(this.snapshot))) this.latest = this.attempt();
    return this.latest;
  }

  /** Each new outcome, the present one first, until the signal is aborted. */
  async *outcomes(signal: AbortSignal, keepAlive = true): AsyncGenerator<Outcome<Result>> {
    const pause = (ms: number): Promise<void> =>
      sleep(ms, undefined, { signal, ref: keepAlive }).catch(() => undefined);
    let last: Outcome<Result> | undefined;
    while (!signal.aborted) {
      const outcome = await this.current();
      if (outcome !== last && !signal.aborted) yield (last = outcome);
      await pause(POLL_MS);
      for (let seen = this.snapshot; hasChanged(seen) && !signal.aborted; await pause(SETTLE_MS)) {
        seen = snapshotOf(seen.keys());
      }
    }
  }

  private async attempt(): Promise<Outcome<Result>> {
    const before = snapshotOf(this.snapshot.keys());
    const started = Date.now();
    let outcome: Outcome<Result>;
    this.building = true;
    try {
      const result = await this.build();
      outcome = { result, inputs: [...result.inputs] };
    } catch (error) {
      // A build that fails stops early, so what the one before it read still counts.
      const inputs = [...new Set([...before.keys(), ...(error instanceof TailorError ? error.inputs : [])])];
      outcome = { error: error as Error, inputs };
    }
    this.snapshot = snapshotAfter(outcome.inputs, before, started);
    this.building = false;
    return outcome;
  }
}
