/** Writes a build's files so that a failure leaves the folder as it was. */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Diagnostic } from '../../config-schema/diagnostics.js';
import { fail } from '../checked.js';
import type { Format, Manifest } from '../types.js';
import { FILE_NAMES, MANIFEST_NAME, REPORT_NAME, SBOM_NAME } from './names.js';

export const sha256 = (content: string | Buffer): string => createHash('sha256').update(content).digest('hex');

/** The format of the build that the folder holds, if its bundle is still the one that its manifest describes. */
function earlierFormat(folder: string): Format | undefined {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, MANIFEST_NAME), 'utf8')) as Manifest;
    const bundle = readFileSync(join(folder, FILE_NAMES[manifest.format].bundle));
    return sha256(bundle) === manifest.sha256 ? manifest.format : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Formats may share a folder, but only while they are built alike: a bundle of another format stays, and gets a warning
 * if the new manifest no longer describes what it holds.
 */
export function staleBundleWarnings(folder: string, manifest: Manifest): Diagnostic[] {
  const format = earlierFormat(folder);
  if (!format || format === manifest.format) return [];
  const earlier = JSON.parse(readFileSync(join(folder, MANIFEST_NAME), 'utf8')) as Manifest;
  const content = ({ wants, options, exports }: Manifest): string => JSON.stringify([wants, options, exports]);
  if (content(earlier) === content(manifest)) return [];
  const message = `${join(folder, FILE_NAMES[format].bundle)} is left from a build of another config`;
  return [
    { severity: 'warning', code: 'stale-bundle', message, fix: `delete it, or build it with --format ${format}` },
  ];
}

function replaceAll(folder: string, files: Readonly<Record<string, string>>, obsolete: readonly string[]): void {
  mkdirSync(folder, { recursive: true });
  // The manifest goes last: once it is new, so is all that it describes.
  const names = Object.keys(files).sort((a, b) => Number(a === MANIFEST_NAME) - Number(b === MANIFEST_NAME));
  const suffix = `.${randomUUID()}.tmp`;
  const paths = names.map((name) => join(folder, name));
  try {
    for (const [position, path] of paths.entries()) {
      if (lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${names[position]} is a folder`);
      writeFileSync(path + suffix, files[names[position]], { flag: 'wx', flush: true });
    }
    for (const path of paths) renameSync(path + suffix, path);
    for (const name of obsolete) rmSync(join(folder, name), { force: true });
  } finally {
    for (const path of paths) if (existsSync(path + suffix)) rmSync(path + suffix);
  }
}

/** Each file is written in full under another name before the first takes its place. */
export function writeFiles(folder: string, files: Readonly<Record<string, string>>): void {
  const maps = Object.values(FILE_NAMES).filter(({ bundle, map }) => bundle in files && !(map in files));
  // These describe the build that the manifest does, so they go when a new manifest comes without them.
  const extras = MANIFEST_NAME in files ? [REPORT_NAME, SBOM_NAME].filter((name) => !(name in files)) : [];
  try {
    replaceAll(folder, files, [...maps.map(({ map }) => map), ...extras]);
  } catch (error) {
    const message = `cannot write to ${folder}: ${(error as Error).message}`;
    fail({ code: 'cannot-write', message, fix: 'give --out a folder that you can write to' });
  }
}
