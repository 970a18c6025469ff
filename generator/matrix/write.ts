/** Writes one file so that a failure leaves the old one as it was. */
import { randomUUID } from 'node:crypto';
import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fail } from '../checked.js';

function replace(path: string, text: string): void {
  const status = statSync(path, { throwIfNoEntry: false });
  // Such as /dev/stdout, which must not be replaced.
  if (status && !status.isFile()) return writeFileSync(path, text);
  const real = status ? realpathSync(path) : path;
  const draft = `${real}.${randomUUID()}.tmp`;
  mkdirSync(dirname(real), { recursive: true });
  try {
    writeFileSync(draft, text, { flag: 'wx', mode: status?.mode });
    renameSync(draft, real);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function writeWhole(path: string, text: string): void {
  try {
    replace(path, text);
  } catch (error) {
    const message = `cannot write ${path}: ${(error as Error).message}`;
    fail({ code: 'cannot-write', message, fix: 'give a path that you can write to' });
  }
}
