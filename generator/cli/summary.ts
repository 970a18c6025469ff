/** The few lines that `build` ends with. */
import { join } from 'node:path';
import { contextFamily, count } from '../emit/figures.js';
import { FILE_NAMES } from '../emit/names.js';
import type { Manifest } from '../types.js';

export function summarise(manifest: Manifest, out: string): string {
  const { format, target, optimize, bytes, gzipBytes, exports, sizes } = manifest;
  const contexts = Object.entries(sizes).flatMap(([name, size]) => {
    const family = contextFamily(name);
    return family ? [`${family} ${count(size)}`] : [];
  });
  return [
    `${join(out, FILE_NAMES[format].bundle)}: ${count(bytes)} bytes, ${count(gzipBytes)} with gzip`,
    `  ${count(exports.length)} exports; ${format}, ${target}, ${optimize}`,
    ...(contexts.length > 0 ? [`  context sizes in bytes: ${contexts.join(', ')}`] : []),
  ].join('\n');
}
