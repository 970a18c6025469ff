/** A content-addressed store of builds and of passed tests. It only saves time: whatever is wrong with it is a miss. */
import { createHash, randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join, relative } from 'node:path';
import { fail } from '../checked.js';
import { sha256 } from '../emit/write.js';
import { PACKAGE_ROOT, packageInfo } from '../package/paths.js';
import { moduleFolders } from './engines/find.js';

const KEPT_DAYS = 14;
const DAY = 86_400_000;
const ENTRY_NAME = /^[0-9a-f]{64}\.json(\.[\w-]+)?$/;
const ABSENT = 'absent';

export interface Cache {
  /** Keys are any data. The package's own content is a part of each. */
  get<Value>(key: unknown): Value | undefined;
  set(key: unknown, value: unknown): void;
}

export const NO_CACHE: Cache = { get: () => undefined, set: () => undefined };

/** What a path holds. Something that cannot be read twice, such as a pipe, is never the same again. */
export function fingerprint(path: string): string {
  try {
    const status = statSync(path);
    if (status.isDirectory()) return 'folder';
    return status.isFile() ? sha256(readFileSync(path)) : randomUUID();
  } catch {
    return ABSENT;
  }
}

/** Whether a file was written at or after a time, so that a build that began then may have read something else. */
export function changedSince(path: string, time: number): boolean {
  try {
    const status = statSync(path);
    return status.isFile() && status.ctimeMs >= time;
  } catch {
    return false;
  }
}

/** The code, templates and presets of this package, the versions of its dependencies, and Node's. */
function packageDigest(): string {
  const hash = createHash('sha256').update(process.version);
  const files = ['dist', 'dist-templates', 'presets']
    .flatMap((folder) => readdirSync(join(PACKAGE_ROOT, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile() && !entry.name.endsWith('.d.ts'))
    .map((entry) => join(entry.parentPath, entry.name));
  for (const path of [join(PACKAGE_ROOT, 'package.json'), ...files.sort()]) {
    hash.update(`\0${relative(PACKAGE_ROOT, path)}\0`).update(readFileSync(path));
  }
  const { dependencies = {} } = packageInfo() as { dependencies?: Record<string, string> };
  for (const name of Object.keys(dependencies)) {
    const folder = moduleFolders(PACKAGE_ROOT)
      .map((each) => join(each, name))
      .find(existsSync);
    hash.update(`\0${name}@${folder && packageInfo(folder).version}`);
  }
  return hash.digest('hex');
}

/** Another run may remove or replace an entry at any time. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function prune(folder: string): void {
  for (const path of readdirSync(folder)
    .filter((name) => ENTRY_NAME.test(name))
    .map((name) => join(folder, name))) {
    attempt(() => Date.now() - statSync(path).mtimeMs > KEPT_DAYS * DAY && rmSync(path));
  }
}

/** Unless the folder is `required`, one that cannot be written means no cache. */
export function openCache(root: string, required: boolean): Cache {
  const folder = join(root, 'matrix');
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, '.gitignore'), '*\n');
    prune(folder);
  } catch (error) {
    if (!required) return NO_CACHE;
    const message = `cannot keep a cache in ${root}: ${(error as Error).message}`;
    fail({ code: 'cannot-write', message, fix: 'give --cache a folder that you can write to, or pass --no-cache' });
  }
  const salt = packageDigest();
  const pathOf = (key: unknown): string => join(folder, `${sha256(JSON.stringify([salt, key]))}.json`);
  return {
    get: <Value>(key: unknown) =>
      attempt(() => {
        const path = pathOf(key);
        const { digest, value } = JSON.parse(readFileSync(path, 'utf8')) as { digest: string; value: Value };
        utimesSync(path, new Date(), new Date());
        return digest === sha256(JSON.stringify(value)) ? value : undefined;
      }),
    set(key, value) {
      const path = pathOf(key);
      const draft = `${path}.${randomUUID()}`;
      attempt(() => {
        writeFileSync(draft, JSON.stringify({ digest: sha256(JSON.stringify(value)), value }));
        renameSync(draft, path);
      });
    },
  };
}
