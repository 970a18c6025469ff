/** The bundle's file, and its source map if one is wanted. */
import { encodedMap } from '@jridgewell/trace-mapping';
import { flatMap, type Stage } from '../bundle/stage.js';
import type { Format } from '../types.js';
import { FILE_NAMES } from './names.js';

export function bundleFiles(stage: Stage, format: Format, sourcemap: boolean): Record<string, string> {
  const { bundle, map } = FILE_NAMES[format];
  if (!sourcemap) return { [bundle]: stage.code };
  const { sources, sourcesContent, names, mappings } = encodedMap(flatMap(stage));
  return {
    [bundle]: `${stage.code.trimEnd()}\n//# sourceMappingURL=${map}\n`,
    [map]: `${JSON.stringify({ version: 3, file: bundle, sources, sourcesContent, names, mappings })}\n`,
  };
}
