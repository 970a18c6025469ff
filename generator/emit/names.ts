/** The names of the emitted files. */
import type { Format } from '../types.js';

export const MANIFEST_NAME = 'psa.manifest.json';
export const LICENSE_NAME = 'psa.LICENSE.txt';
export const REPORT_NAME = 'psa.report.html';
export const SBOM_NAME = 'psa.cdx.json';

export const FILE_NAMES: Record<Format, { bundle: string; types: string; map: string }> = {
  esm: { bundle: 'psa.mjs', types: 'psa.d.mts', map: 'psa.mjs.map' },
  cjs: { bundle: 'psa.cjs', types: 'psa.d.cts', map: 'psa.cjs.map' },
  iife: { bundle: 'psa.js', types: 'psa.d.ts', map: 'psa.js.map' },
};
