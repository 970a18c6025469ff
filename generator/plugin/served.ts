/** Builds what the plugin serves. */
import { resolve } from 'node:path';
import { type Diagnostic, TailorError } from '../../config-schema/diagnostics.js';
import { buildWithOffer } from '../build/build.js';
import { FILE_NAMES, LICENSE_NAME, REPORT_NAME, SBOM_NAME } from '../emit/names.js';
import { writeDeclarations } from './declarations.js';
import type { PluginOptions } from './types.js';

export interface Served {
  code: string;
  map?: string;
  /** The files that go beside the bundler's output, by name. */
  assets: Record<string, string>;
  inputs: string[];
  warnings: Diagnostic[];
}

export async function serve({ types, ...options }: PluginOptions, root: string): Promise<Served> {
  const cwd = resolve(root, options.cwd ?? '');
  const { result, offered } = await buildWithOffer({ ...options, cwd, format: 'esm', out: undefined });
  const { files, inputs, warnings } = result;
  try {
    // With `apps` too the types have all that the config offers, so that a new use can be written.
    if (types !== false) writeDeclarations(offered, cwd, types);
  } catch (error) {
    throw error instanceof TailorError ? new TailorError(error.diagnostics, inputs) : error;
  }
  const { bundle, map } = FILE_NAMES.esm;
  const assets = Object.entries(files).filter(([name]) => [LICENSE_NAME, REPORT_NAME, SBOM_NAME].includes(name));
  const code = files[bundle].replace(/\n\/\/# sourceMappingURL=.*\n$/, '\n');
  return { code, map: files[map], assets: Object.fromEntries(assets), inputs, warnings };
}
