/** Chooses a bundle's exports: what the config offers, trimmed to what the application uses. */
import { CLIENT } from '../../config-schema/catalogue/settings.js';
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';
import { inWords } from '../../config-schema/validate/wording.js';
import type { PublicName } from '../api/api-index.js';
import { offeredNames } from '../api/conditions.js';
import type { Flags } from '../api/flags.js';
import { onClient } from '../client/names.js';

export interface Choice {
  /** All that the config has, sorted. */
  offered: PublicName[];
  exports: PublicName[];
  inputs: string[];
  diagnostics: Diagnostic[];
}

export async function chooseExports(
  flags: Flags,
  { apps = [], cwd }: { apps?: readonly string[]; cwd?: string },
  config?: Location,
): Promise<Choice> {
  const names = flags('OPTION', CLIENT) ? offeredNames(flags).map(onClient) : offeredNames(flags);
  const offered = names.sort((a, b) => (a.name < b.name ? -1 : 1));
  if (apps.length === 0) return { offered, exports: offered, inputs: [], diagnostics: [] };

  const { readApp } = await import('../app/read-app.js');
  const { leftOut } = await import('./left-out.js');
  const app = readApp(apps, cwd);
  const { uses, probes, unfollowed, errors, inputs } = app;
  const used = new Set([...uses.map(({ name }) => name), ...probes]);

  const diagnostics = [
    ...errors,
    ...leftOut(app, new Set(offered.map(({ name }) => name)), flags, config),
    ...unfollowed.map((warning) => ({ ...warning, message: `${warning.message}; every export is kept` })),
  ];
  if (uses.length === 0 && diagnostics.length === 0) {
    const message = `nothing of the bundle is used in ${inWords(apps, 'or')}; every export is kept`;
    const fix = "pass --app the file that imports psa.mjs, or the application's entry point";
    diagnostics.push({ severity: 'warning', code: 'app-uses-nothing', message, fix });
  }
  const keepAll = unfollowed.length > 0 || uses.length === 0;
  const exports = keepAll ? offered : offered.filter(({ name }) => used.has(name));
  return { offered, exports, inputs, diagnostics };
}
