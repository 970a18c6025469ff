/** Where the package's own files are. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../config-schema/package-root.js';

export const PACKAGE_ROOT = packageRoot;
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
