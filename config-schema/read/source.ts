/** Files on disk: what a path is, its text, and the line and column of an offset in it. */
import { closeSync, constants, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { Location } from '../diagnostics.js';
import { decode } from './decode.js';
import { Fault, LIMITS, LimitFault, excerpt, mebibytes } from './limits.js';

const CHUNK_BYTES = 64 * 1024;
const NOT_THERE = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);

export interface Place {
  /** Absolute. */
  path: string;
  /** As the user would write it. */
  shown: string;
}

export interface Source extends Place {
  /** The same for every link to one file. */
  identity: string;
  text: string;
  bytes: number;
}

export type Locator = (offset: number) => Location;

export function within(folder: Place, name: string): Place {
  return { path: resolve(folder.path, name), shown: isAbsolute(name) ? name : join(folder.shown, name) };
}

export function folderOf(file: Place): Place {
  return { path: dirname(file.path), shown: dirname(file.shown) };
}

function unreadable({ shown }: Place, error: unknown): Fault {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  const reason = getSystemErrorMap().get(errno)?.[1] ?? message;
  return new Fault('unreadable-file', `cannot read ${excerpt(shown)}: ${reason}`, 'check its path and permissions');
}

export function kindOf(place: Place): 'file' | 'directory' | 'special' | 'absent' {
  try {
    const stats = statSync(place.path, { throwIfNoEntry: false });
    if (!stats) return 'absent';
    if (stats.isDirectory()) return 'directory';
    return stats.isFile() ? 'file' : 'special';
  } catch (error) {
    if (NOT_THERE.has((error as NodeJS.ErrnoException).code ?? '')) return 'absent';
    throw unreadable(place, error);
  }
}

export function identityOf({ path }: Place): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path; // Reading it will say what is wrong.
  }
}

/** Stops just past the limit, and does not trust the size that the file system states. */
function readBounded(path: string): Buffer {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= LIMITS.fileBytes; ) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) break;
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

export function loadSource(place: Place): Source {
  const { path, shown } = place;
  if (kindOf(place) === 'special') {
    throw new Fault('not-a-file', `${shown} is a pipe, socket or device, not a file`, 'save the config in a file');
  }
  let bytes: Buffer;
  try {
    bytes = readBounded(path);
  } catch (error) {
    throw unreadable(place, error);
  }
  if (bytes.length > LIMITS.fileBytes) {
    const message = `${shown} is larger than the limit of ${mebibytes(LIMITS.fileBytes)} for a file`;
    throw new LimitFault(message, 'keep the crypto options in a file of their own');
  }
  const text = decode(bytes);
  if (text === undefined) {
    const message = `${shown} is not text: it is binary, cut short, or in a mix of encodings`;
    throw new Fault('not-text', message, 'name a C header, a Kconfig fragment or a JSON file, saved as UTF-8');
  }
  return { path, shown, identity: identityOf(place), text, bytes: bytes.length };
}

export function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  return starts;
}

export function locator(file: string, lineStarts: readonly number[]): Locator {
  return (offset) => {
    let low = 0;
    let high = lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { file, line: low + 1, column: offset - lineStarts[low] + 1 };
  };
}
