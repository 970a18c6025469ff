/** Writes one file so that a failure leaves the old one as it was. */
import { randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { presetPath } from '../../config-schema/read/presets.js';
import { fail } from '../checked.js';

const REPORT_OPENING = /^($|\{\s*"ok":|<\?xml[^>]*>\s*<testsuites|## psa-tailor matrix)/;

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

/** Refuses a report's path if it holds anything but an earlier report, as a config after a bare `--json` would. */
export function checkReportPath(path: string): void {
  const isFile = existsSync(path) && statSync(path).isFile();
  if (isFile ? REPORT_OPENING.test(readFileSync(path, 'utf8')) : !presetPath(path)) return;
  const message = `${path} is ${isFile ? 'not a report, and would be overwritten' : "a preset's name"}`;
  fail({ code: 'cannot-write', message, fix: '--junit, --json and --markdown each take the path of a file to write' });
}

export function writeWhole(path: string, text: string): void {
  try {
    replace(path, text);
  } catch (error) {
    const message = `cannot write ${path}: ${(error as Error).message}`;
    fail({ code: 'cannot-write', message, fix: 'give a path that you can write to' });
  }
}
