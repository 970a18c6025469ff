/** Where the package's own files are, whether this code runs from `dist/` or, in a test, from its source. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const fromSource = import.meta.url.endsWith('.ts');

export const PACKAGE_ROOT = fileURLToPath(new URL(fromSource ? '../..' : '../../..', import.meta.url));
export const COMPILED_MODULES = join(PACKAGE_ROOT, 'dist', 'modules');
export const TEMPLATES = join(PACKAGE_ROOT, 'dist-templates');
export const API_INDEX = join(PACKAGE_ROOT, 'dist', 'api-index.json');

export interface PackageInfo {
  name: string;
  version: string;
  description: string;
  license: string;
}

/** The package.json in a folder; ours by default. */
export function packageInfo(folder = PACKAGE_ROOT): PackageInfo {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as PackageInfo;
}
