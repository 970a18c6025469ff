/** Says whose code is in a bundle, from the names of the sources that are left in it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiIndex } from '../api/api-index.js';
import { nobleFolder, noblePackageOf, OWN_PREFIX } from '../bundle/sources.js';
import { packageInfo } from '../package/paths.js';
import type { Primitive } from '../types.js';
import { fillTemplate } from './templates.js';

function release(folder?: string): string {
  const { name, version } = packageInfo(folder);
  return `${name}@${version}`;
}

export function primitivesIn(sources: readonly string[]): Primitive[] {
  const found = new Map<string, Primitive>();
  for (const [file, { names, noble }] of Object.entries(apiIndex().primitives)) {
    if (!sources.includes(OWN_PREFIX + file)) continue;
    const isNoble = noble !== undefined && sources.some((source) => noblePackageOf(source) === noble);
    const from = release(isNoble ? nobleFolder(noble) : undefined);
    for (const name of names) found.set(`${name}\0${from}`, { name, source: isNoble ? 'noble' : 'psa-tailor', from });
  }
  return [...found].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, primitive]) => primitive);
}

export function licenseFile(sources: readonly string[]): string {
  const packages = [...new Set(sources.flatMap((source) => noblePackageOf(source) ?? []))].sort();
  const notices = packages.map(nobleFolder).map((folder) => {
    const title = release(folder);
    return `${title}\n${'-'.repeat(title.length)}\n\n${readFileSync(join(folder, 'LICENSE'), 'utf8').trim()}`;
  });
  const { version, license } = packageInfo();
  const lead = notices.length > 0 ? 'It also holds code from these packages.' : 'It holds no code from other packages.';
  return fillTemplate('license.txt', { version, license, notices: [lead, ...notices].join('\n\n') });
}
