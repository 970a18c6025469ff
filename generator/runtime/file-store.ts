/**
 * Storage for persistent keys in a folder of Mbed TLS's `.psa_its` files, for Node, Bun and Deno. It imports built-ins
 * alone, so that an application can bundle it.
 */
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { platform } from 'node:process';
import { fileURLToPath } from 'node:url';

/** A bundle's `platform.storage`. A uid is from 1 to 2^64 - 1, and must be a bigint above 2^53 - 1. */
export interface FileStore {
  /** The record, or `undefined` if there is none. */
  get(uid: number | bigint): Uint8Array | undefined;
  /** Creates a record, and throws if the uid has one. When it returns, the record is on the disk. */
  set(uid: number | bigint, data: Uint8Array): void;
  /** Removes the record, if there is one. */
  remove(uid: number | bigint): void;
}

const PSA_ERROR_ALREADY_EXISTS = -139;
const PSA_ERROR_INSUFFICIENT_STORAGE = -142;
const PSA_ERROR_STORAGE_FAILURE = -146;
const PSA_ERROR_DATA_CORRUPT = -152;

/** The header is this, the record's length in 32 little-endian bits, and 32 bits of flags that keys do not use. */
const MAGIC = 'PSA\0ITS\0';
const HEADER_SIZE = 16;
/** Far more than any key needs. It keeps a damaged length from using up the memory. */
const MAX_RECORD_SIZE = 1 << 24;

const TEMPORARY_NAME = /^\.[0-9a-f]{16}\.psa_its\.[0-9a-f-]{36}\.tmp$/;
/** A temporary file of this age has no writer any more. */
const STALE_AFTER_MS = 60 * 60 * 1000;

function codeOf(error: unknown): string | undefined {
  return (error as { code?: string }).code;
}

/** `storageStatus` tells a bundle that nothing was changed, and which status to give. */
function refusal(storageStatus: number, message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, { cause }), { storageStatus });
}

function fileName(uid: number | bigint): string {
  const isWhole = typeof uid === 'bigint' || Number.isSafeInteger(uid);
  if (!isWhole || uid < 1 || uid >= 2 ** 64) throw new RangeError('a uid must be a whole number from 1 to 2^64 - 1');
  return `${uid.toString(16).padStart(16, '0')}.psa_its`;
}

function withFile<Result>(path: string, flags: string | number, use: (descriptor: number) => Result): Result {
  const descriptor = openSync(path, flags, 0o600);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes a change of the folder's entries durable. Windows cannot open a folder for that. */
function syncFolder(folder: string): void {
  if (platform !== 'win32') withFile(folder, 'r', fsyncSync);
}

function makeFolder(folder: string): void {
  const outermost = mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (outermost === undefined) return;
  for (let made = folder; made.length >= outermost.length; made = dirname(made)) syncFolder(dirname(made));
}

function readRecord(path: string, descriptor: number): Uint8Array {
  const damaged = (): Error => refusal(PSA_ERROR_DATA_CORRUPT, `${path} is damaged`);
  const read = (length: number): Uint8Array => {
    const bytes = new Uint8Array(length);
    for (let at = 0, count; at < length; at += count) {
      count = readSync(descriptor, bytes, at, length - at, null);
      if (count === 0) {
        bytes.fill(0);
        throw damaged();
      }
    }
    return bytes;
  };
  if (!fstatSync(descriptor).isFile()) throw damaged();
  const header = read(HEADER_SIZE);
  const length = new DataView(header.buffer).getUint32(MAGIC.length, true);
  if (String.fromCharCode(...header.subarray(0, MAGIC.length)) !== MAGIC || length > MAX_RECORD_SIZE) throw damaged();
  return read(length);
}

function writeRecord(descriptor: number, record: Uint8Array): void {
  const header = new Uint8Array(HEADER_SIZE);
  header.set(Array.from(MAGIC, (letter) => letter.charCodeAt(0)));
  new DataView(header.buffer).setUint32(MAGIC.length, record.length, true);
  for (const part of [header, record]) {
    for (let at = 0; at < part.length; ) at += writeSync(descriptor, part, at, part.length - at);
  }
  fsyncSync(descriptor);
}

/** For tidying up, which must not change the outcome of a call. */
function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // What is left over is never read, and a later sweep removes it.
  }
}

/** Removes what killed writers left behind, for it holds keys: all that is old, and all that is for the file `name`. */
function sweep(folder: string, name?: string): void {
  for (const entry of readdirSync(folder).filter((found) => TEMPORARY_NAME.test(found))) {
    const path = join(folder, entry);
    attempt(() => {
      const isForName = name !== undefined && entry.startsWith(`.${name}`);
      if (isForName || Date.now() - statSync(path).mtimeMs > STALE_AFTER_MS) unlinkSync(path);
    });
  }
}

/** Writes the whole file under another name, then links it: unlike a rename, that fails if the name is taken. */
function createFile(folder: string, name: string, record: Uint8Array): void {
  const path = join(folder, name);
  const temporary = join(folder, `.${name}.${randomUUID()}.tmp`);
  let written = false;
  let linked = false;
  try {
    makeFolder(folder);
    withFile(temporary, 'wx', (descriptor) => writeRecord(descriptor, record));
    written = true;
    linkSync(temporary, path);
    linked = true;
    attempt(() => unlinkSync(temporary));
    syncFolder(folder);
  } catch (error) {
    attempt(() => unlinkSync(temporary));
    if (linked) unlinkSync(path);
    if (written && codeOf(error) === 'EEXIST') throw refusal(PSA_ERROR_ALREADY_EXISTS, `${path} exists`, error);
    const isFull = codeOf(error) === 'ENOSPC' || codeOf(error) === 'EDQUOT';
    throw refusal(isFull ? PSA_ERROR_INSUFFICIENT_STORAGE : PSA_ERROR_STORAGE_FAILURE, `cannot write ${path}`, error);
  }
}

/**
 * Keeps keys in a folder, which is made when the first key is stored. New files and folders are for their owner alone.
 * Several processes may share the folder. Its file system must have hard links.
 */
export function createFileStore(directory: string | URL): FileStore {
  if (directory === '') throw new TypeError('the directory must not be empty: write "." for the current one');
  const folder = resolve(typeof directory === 'string' ? directory : fileURLToPath(directory));
  let swept = false;
  return {
    get(uid) {
      const path = join(folder, fileName(uid));
      try {
        // Opening a pipe of that name must not wait for a writer.
        return withFile(path, constants.O_RDONLY | constants.O_NONBLOCK, (descriptor) => readRecord(path, descriptor));
      } catch (error) {
        if (codeOf(error) === 'ENOENT') return undefined;
        throw error;
      }
    },

    set(uid, data) {
      if (data?.[Symbol.toStringTag] !== 'Uint8Array') throw new TypeError('a record must be a Uint8Array');
      if (data.length > MAX_RECORD_SIZE) throw refusal(PSA_ERROR_INSUFFICIENT_STORAGE, 'the record is too large');
      createFile(folder, fileName(uid), data);
      if (!swept) attempt(() => sweep(folder));
      swept = true;
    },

    remove(uid) {
      const name = fileName(uid);
      attempt(() => sweep(folder, name));
      try {
        unlinkSync(join(folder, name));
      } catch (error) {
        if (codeOf(error) === 'ENOENT') return;
        throw error;
      }
      syncFolder(folder);
    },
  };
}
