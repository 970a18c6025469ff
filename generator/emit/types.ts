/** The declaration file: exactly what the bundle exports, and the types that those name. */
import { apiIndex, OPAQUE_BRAND, type PublicName } from '../api/api-index.js';
import { GLOBAL_NAME } from '../bundle/format.js';
import { packageInfo } from '../package/paths.js';
import type { Format } from '../types.js';
import { fillTemplate } from './templates.js';

export function typesFile(exports: readonly PublicName[], format: Format): string {
  const { types } = apiIndex();
  const named = new Set(exports.flatMap((each) => each.types));
  for (const name of named) for (const other of types[name].types) named.add(other);
  const texts = [...[...named].sort().map((name) => types[name]), ...exports].map(({ text }) => text);
  if (texts.some((text) => text.includes(`[${OPAQUE_BRAND}]`))) {
    texts.unshift(`declare const ${OPAQUE_BRAND}: unique symbol;`);
  }
  // Without `export {}`, a declaration file exports all that it declares, the brand too.
  const ending = `export {};${format === 'iife' ? `\nexport as namespace ${GLOBAL_NAME};` : ''}`;
  return fillTemplate('types.d.ts.txt', { version: packageInfo().version, declarations: texts.join('\n\n'), ending });
}
