/** The library's `resolve` and `explain`. */
import { explainName, formatExplanation, fullName, nearestName } from '../../config-schema/explain.js';
import { resolveConfig } from '../../config-schema/index.js';
import type { ReadResult } from '../../config-schema/types.js';
import { checkDiagnostics, fail } from '../checked.js';
import type { ExplainOptions, ExplainResult, ResolveOptions, ResolveResult } from './types.js';

async function resolveChecked(options: ResolveOptions): Promise<ResolveResult & Pick<ReadResult, 'defines'>> {
  const tools = options.drivers?.length ? await import('../drivers/index.js') : undefined;
  const driven = tools?.resolveWithDrivers(options, options.drivers ?? []);
  const { resolution, defines, diagnostics } = driven ?? resolveConfig(options);
  const warnings = checkDiagnostics(diagnostics, options.strict);
  return { resolution, defines, warnings, ...(driven && { drivers: driven.byWant }) };
}

export async function resolve(options: ResolveOptions): Promise<ResolveResult> {
  const { resolution, warnings, drivers } = await resolveChecked(options);
  return { resolution, warnings, ...(drivers && { drivers }) };
}

export async function explain(options: ExplainOptions): Promise<ExplainResult> {
  const { resolution, defines, warnings } = await resolveChecked(options);
  const { why, undefines = [] } = options;
  const name = fullName(why, defines);
  if (!name) {
    const fix = `the nearest name is ${nearestName(why)}`;
    fail({ code: 'unknown-option', message: `${why} is not an option`, fix });
  }
  const explanation = explainName(name, { resolution, defines, undefines });
  return { explanation, text: formatExplanation(explanation), warnings };
}
