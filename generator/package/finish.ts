/** The last step of building the package: writes what is generated from the source. */
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { TailorError } from '../../config-schema/diagnostics.js';
import { writeStubs } from '../client/stubs.js';
import { API_INDEX, PACKAGE_ROOT } from './paths.js';
import { readApi } from './read-api.js';

const EXECUTABLE = 0o755;

function librarySources(): Map<string, string> {
  const folder = join(PACKAGE_ROOT, 'modules');
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll(sep, '/'));
  const sources = paths.filter((path) => path.endsWith('.ts')).sort();
  return new Map(sources.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

try {
  writeFileSync(API_INDEX, JSON.stringify(readApi(librarySources())));
  writeStubs();
  chmodSync(join(PACKAGE_ROOT, 'dist', 'generator', 'cli', 'main.js'), EXECUTABLE);
} catch (error) {
  if (!(error instanceof TailorError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
