/** The diagnostics for what an application uses and its config leaves out, each with the option to add. */
import { idOf } from '../../config-schema/catalogue/names.js';
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';
import { nearest } from '../../config-schema/validate/nearest.js';
import { addOneOf, inWords, lineFor } from '../../config-schema/validate/wording.js';
import { apiIndex } from '../api/api-index.js';
import { remediesFor } from '../api/conditions.js';
import type { Flags } from '../api/flags.js';
import { type App, firstUses, type Use } from '../app/read-app.js';
import { Draft } from '../scan/draft.js';
import { addUsedOptions } from '../scan/used-options.js';

/** What to suggest first, where the source gives no hint. */
const USUAL = /_(SHA_256|SECP_[RK]1_256|GCM|CTR|KEY_TYPE_AES)$/;

/** The error for a use of a name that no config has. */
export function unknownName({ name, at }: Use): Diagnostic | undefined {
  const known = apiIndex().names.map((each) => each.name);
  if (known.includes(name)) return undefined;
  const fix = /_INIT$/.test(name) ? `call ${name.toLowerCase()}()` : `write ${nearest(name, known)}`;
  return { severity: 'error', code: 'unknown-export', at, message: `${name} is not part of the API`, fix };
}

function missingName({ name, at }: Use, draft: Draft, flags: Flags, config?: Location): Diagnostic {
  // Best is the way that adds least to what the application needs anyway.
  const cost = (way: readonly string[]): number =>
    way.reduce((sum, option) => sum + (draft.options.has(option) ? 0 : USUAL.test(option) ? 2 : 3), 0);
  const remedies = remediesFor(name, flags).toSorted((a, b) => cost(a) - cost(b));
  const [first] = remedies;
  let fix = 'remove this use: it does not go with this config and target';
  if (first && (first.length > 1 || cost(first) === 0)) {
    fix = `add ${inWords(
      first.map((option) => `\`${lineFor(option, config)}\``),
      'and',
    )}`;
  } else if (first) fix = addOneOf(remedies.filter(({ length }) => length === 1).flat(), config);
  return {
    severity: 'error',
    code: 'left-out',
    at,
    message: `${name} is used here, but the config leaves it out`,
    fix,
  };
}

/** What no missing export shows, such as generating a key pair: the call is there, and would be NOT_SUPPORTED. */
function missingOptions(draft: Draft, offered: ReadonlySet<string>, flags: Flags, config?: Location): Diagnostic[] {
  return [...draft.options.values()].flatMap(({ name, because, at }): Diagnostic[] => {
    const id = idOf(name);
    if (id ? flags('WANT', id) || offered.has(`PSA_${id}`) : flags('OPTION', name)) return [];
    // Code may mention persistence and never ask for it.
    const severity = id ? 'error' : 'warning';
    const message = `${because} is used here, but the config leaves out ${name}`;
    return [{ severity, code: 'left-out', at, message, fix: addOneOf([name], config) }];
  });
}

/** `offered` are the names that the config has, and `config` is a place in it. */
export function leftOut(app: App, offered: ReadonlySet<string>, flags: Flags, config?: Location): Diagnostic[] {
  const draft = new Draft();
  addUsedOptions(app, draft, false);
  const missing = firstUses(app).filter(({ name }) => !offered.has(name));
  const errors = missing.map((use) => unknownName(use) ?? missingName(use, draft, flags, config));
  const suggested = new Set(errors.flatMap(({ fix }) => fix?.match(/\w+/g) ?? []));
  // Any key pair type can be imported and exported.
  for (const name of draft.options.keys()) {
    if (suggested.has(name) || suggested.has(`CONFIG_${name}`) || /_PAIR_(IMPORT|EXPORT)$/.test(name))
      draft.options.delete(name);
  }
  return [...errors, ...missingOptions(draft, offered, flags, config)];
}
