/**
 * Tells when a build's inputs have changed. It asks for each path's status, since events from the system miss a file
 * in a folder that is not there yet, one that an editor replaces, and a link that is pointed elsewhere.
 */
import { type Stats, statSync } from 'node:fs';

/** A mark for each path, which changes when its file does. */
export type Snapshot = ReadonlyMap<string, string>;

const ABSENT = 'absent';
const UNSURE = 'unsure';

function statusOf(path: string): Stats | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isDirectory() ? undefined : status;
  } catch {
    return undefined;
  }
}

const markOf = (status?: Stats): string =>
  status ? [status.ino, status.size, status.mtimeMs, status.ctimeMs].join() : ABSENT;

export function snapshotOf(paths: Iterable<string>): Snapshot {
  return new Map([...paths].map((path) => [path, markOf(statusOf(path))]));
}

/**
 * The inputs as a build saw them. `before` was taken as it started, at the time `started`. A file that is new to it
 * and was written since may have been read too early, so it counts as changed.
 */
export function snapshotAfter(inputs: Iterable<string>, before: Snapshot, started: number): Snapshot {
  const fresh = (status?: Stats): string => (status && Math.floor(status.ctimeMs) > started ? UNSURE : markOf(status));
  return new Map([...inputs].map((path) => [path, before.get(path) ?? fresh(statusOf(path))]));
}

export function hasChanged(snapshot: Snapshot): boolean {
  return [...snapshot].some(([path, mark]) => markOf(statusOf(path)) !== mark);
}
