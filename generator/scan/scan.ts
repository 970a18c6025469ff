/** Finds the smallest config for an application's source. */
import { builtin, idOf, want } from '../../config-schema/catalogue/names.js';
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';
import { findMechanism, whyUnbuildable } from '../../config-schema/index.js';
import type { Resolution } from '../../config-schema/types.js';
import { MODULE_CHECKS } from '../../config-schema/validate/module-checks.js';
import { inWords } from '../../config-schema/validate/wording.js';
import { remediesFor } from '../api/conditions.js';
import { flagsOf } from '../api/flags.js';
import { firstUses, readApp, type Use } from '../app/read-app.js';
import { unknownName } from '../build/left-out.js';
import { checkDiagnostics, fail } from '../checked.js';
import { Draft } from './draft.js';
import { headerOf } from './header.js';
import type { OpenChoice, ScanOptions, ScanResult } from './types.js';
import { addUsedOptions } from './used-options.js';

/** Something that the draft lacks. */
interface Gap {
  /** Each way is the options to add. */
  ways: string[][];
  because: string;
  question: string;
  at: Location;
}

/** What depends on the files that an application is given, and so never shows in its source. */
const KEY_FILE_CHOICES = [
  { use: /^mbedtls_pk_parse_/, option: 'MBEDTLS_PEM_PARSE_C', question: 'whether key files may be in PEM' },
  { use: /^mbedtls_pk_parse_key$/, option: 'MBEDTLS_PKCS5_C', question: 'whether key files may be encrypted' },
];

/** The place of the use that a name goes back to. */
function placeOf(name: string, causes: Resolution['causes']): Location {
  return causes[name].at ?? placeOf(causes[name].from[0], causes);
}

function unmetNeeds({ wants, causes }: Resolution): Gap[] {
  return wants.flatMap((name) => {
    const { id = '', needs = [], uses = [] } = findMechanism(idOf(name) ?? '') ?? {};
    // Mbed TLS's own modules have prerequisites too: RSA keys need an RSA algorithm.
    const ofModules = MODULE_CHECKS.flatMap(({ when, what, ids }) =>
      ids && when.includes(builtin(id)) ? [{ what, oneOf: ids }] : [],
    );
    const unmet = [...needs, ...uses, ...ofModules].filter(
      ({ oneOf }) => !oneOf.some((each) => wants.includes(want(each))),
    );
    return unmet.map(({ what, oneOf }) => ({
      ways: oneOf.map((each) => [want(each)]),
      because: `${name} needs ${what}`,
      question: `what ${name} is used with; it needs ${what}`,
      at: placeOf(name, causes),
    }));
  });
}

function missingExports(uses: readonly Use[], resolution: Resolution): Gap[] {
  const flags = flagsOf({ resolution, settings: { target: 'es2020', optimize: 'balanced' } });
  return uses.flatMap(({ name, at }) => {
    const remedies = remediesFor(name, flags);
    // A longer way brings in an algorithm that the source never names.
    const ways = remedies.filter(({ length }) => length > 0 && length === remedies[0].length);
    return ways.length > 0 ? [{ ways, because: name, question: `what ${name} is used with`, at }] : [];
  });
}

/** Where each way has several options, such as a derivation and an agreement, each of those is a choice. */
function askAbout({ question, ways, at }: Gap, draft: Draft): void {
  for (const position of ways[0].keys()) draft.ask(question, [...new Set(ways.map((way) => way[position]))], at);
}

/** Adds what every way to fill a gap has, until only choices are left. */
function fillGaps(uses: readonly Use[], draft: Draft): void {
  const certain = ({ ways }: Gap): string[] =>
    ways[0].filter((name) => !draft.options.has(name) && ways.every((way) => way.includes(name)));
  for (;;) {
    const resolution = draft.resolve();
    const gaps = [...unmetNeeds(resolution), ...missingExports(uses, resolution)];
    // One at a time, since an option may fill other gaps too.
    const next = gaps.find((gap) => certain(gap).length > 0);
    if (!next) return gaps.forEach((gap) => askAbout(gap, draft));
    for (const name of certain(next)) draft.add(name, next.because, next.at);
  }
}

function choiceWarning({ question, at, options }: OpenChoice): Diagnostic {
  const fix = `uncomment what applies: ${inWords(
    options.map(({ name }) => name),
    'or',
  )}`;
  return { severity: 'warning', code: 'open-choice', at, message: `the source does not settle ${question}`, fix };
}

export function scan({ apps, cwd, strict }: ScanOptions): ScanResult {
  if (!apps?.length) fail({ code: 'bad-option', message: 'there is no file to scan', fix: 'name one in `apps`' });
  const read = readApp(apps, cwd);
  // Where a name is put to use says more than the line that imports it.
  const atWork = (use: Use): Use => (use.values.length > 0 ? { ...use, at: read.locate(use.values[0]) } : use);
  const app = { ...read, uses: read.uses.map(atWork) };
  const uses = firstUses(app);
  checkDiagnostics([...app.errors, ...uses.flatMap((use) => unknownName(use) ?? [])]);

  const draft = new Draft();
  const badSizes = addUsedOptions(app, draft, true);
  fillGaps(uses, draft);
  for (const { use, option, question } of KEY_FILE_CHOICES) {
    const reader = uses.find(({ name }) => use.test(name));
    if (reader) draft.ask(question, [option], reader.at);
  }
  const choices = draft.choices();
  if (choices.length === 0 && whyUnbuildable(draft.resolve())) {
    const random = uses.find(({ name }) => name === 'psa_generate_random');
    if (random) draft.add(want('GENERATE_RANDOM'), random.name, random.at);
    else {
      const message = `no algorithm or key type is used in ${inWords(apps, 'or')}`;
      const fix = "name the file that imports psa.mjs, or the application's entry point";
      checkDiagnostics([...app.unfollowed, { severity: 'error', code: 'app-uses-nothing', message, fix }]);
    }
  }

  const options = [...draft.options.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  const warnings = checkDiagnostics([...app.unfollowed, ...badSizes, ...choices.map(choiceWarning)], strict);
  return { header: headerOf(options, choices, app.unfollowed), options, choices, warnings };
}
