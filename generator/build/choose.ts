/** Chooses a bundle's exports: what the config offers, trimmed to what the application uses. */
import { CLIENT } from '../../config-schema/catalogue/settings.js';
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';
import { nearest } from '../../config-schema/validate/nearest.js';
import { addOneOf, inWords, lineFor } from '../../config-schema/validate/wording.js';
import { apiIndex, type PublicName } from '../api/api-index.js';
import { offeredNames, remediesFor } from '../api/conditions.js';
import type { Flags } from '../api/flags.js';
import type { Use } from '../app/read-app.js';
import { onClient } from '../client/names.js';

export interface Choice {
  /** All that the config has, sorted. */
  offered: PublicName[];
  exports: PublicName[];
  inputs: string[];
  diagnostics: Diagnostic[];
}

/** The error for a use of a name that the build does not offer. `config` is a place in the user's config. */
function missingName({ name, at }: Use, flags: Flags, config?: Location): Diagnostic {
  const known = apiIndex().names.map((each) => each.name);
  if (!known.includes(name)) {
    const fix = /_INIT$/.test(name) ? `call ${name.toLowerCase()}()` : `write ${nearest(name, known)}`;
    return { severity: 'error', code: 'unknown-export', at, message: `${name} is not part of the API`, fix };
  }
  const remedies = remediesFor(name, flags);
  const [first] = remedies;
  let fix = 'remove this use: it does not go with this config and target';
  if (first?.length === 1) fix = addOneOf(remedies.filter(({ length }) => length === 1).flat(), config);
  else if (first)
    fix = `add ${inWords(
      first.map((option) => `\`${lineFor(option, config)}\``),
      'and',
    )}`;
  return {
    severity: 'error',
    code: 'left-out',
    at,
    message: `${name} is used here, but the config leaves it out`,
    fix,
  };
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
  const { uses, probes, unfollowed, errors, inputs } = readApp(apps, cwd);
  const available = new Set(offered.map(({ name }) => name));
  const firstUses = new Map<string, Use>();
  for (const use of uses) if (!firstUses.has(use.name)) firstUses.set(use.name, use);

  const diagnostics = [
    ...errors,
    ...[...firstUses.values()].filter(({ name }) => !available.has(name)).map((use) => missingName(use, flags, config)),
    ...unfollowed.map((warning) => ({ ...warning, message: `${warning.message}; every export is kept` })),
  ];
  if (uses.length === 0 && diagnostics.length === 0) {
    const message = `nothing of the bundle is used in ${inWords(apps, 'or')}; every export is kept`;
    const fix = "pass --app the file that imports psa.mjs, or the application's entry point";
    diagnostics.push({ severity: 'warning', code: 'app-uses-nothing', message, fix });
  }
  const keepAll = unfollowed.length > 0 || uses.length === 0;
  const exports = keepAll ? offered : offered.filter(({ name }) => firstUses.has(name) || probes.includes(name));
  return { offered, exports, inputs, diagnostics };
}
