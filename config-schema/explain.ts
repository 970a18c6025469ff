/** Says why a name is on or built in, from the causes that the resolver recorded, or what would turn it on. */
import { absentNamesIn, describe, namesIn, witness } from './catalogue/conditions.js';
import { ALIASES, findMechanism, findSetting, hasCode, LEGACY_OPTIONS, MECHANISMS } from './catalogue/index.js';
import { ACCEL, accel, BUILTIN, builtin, idOf, WANT, want } from './catalogue/names.js';
import { isImplemented, type Mechanism } from './catalogue/row.js';
import { CLIENT, SETTINGS } from './catalogue/settings.js';
import { formatLocation, type Location, printable } from './diagnostics.js';
import { BUILTIN_RULES, NEVER_ACCELERATED } from './resolve/builtin-rules.js';
import { type Defines, isLegacy } from './resolve/conclude.js';
import { resolveDefines } from './resolve/index.js';
import { SIZE_NAMES } from './resolve/sizes.js';
import { IMPLICATION_RULES } from './resolve/want-rules.js';
import type { Resolution } from './types.js';
import { nearest } from './validate/nearest.js';
import { inWords, lineFor } from './validate/wording.js';

/** One link in a chain of causes. The last link has the user's own line. */
export interface Reason {
  name: string;
  because: string;
  at?: Location;
  from: Reason[];
}

/** One statement about the name, such as that it is built in, and the chains behind it. */
export interface Finding {
  statement: string;
  reasons: Reason[];
}

export interface Advice {
  goal: string;
  steps: string[];
}

export interface Explanation {
  /** The name in full. */
  name: string;
  on: boolean;
  findings: Finding[];
  /** What would turn it on or, if it is built in, take its code out. */
  advice?: Advice;
}

export interface Explained {
  defines: Defines;
  resolution: Resolution;
  undefines: readonly string[];
}

const IDS = [...MECHANISMS.map(({ id }) => id), ...ALIASES.keys()];
const OTHER_NAMES = [...SETTINGS.map(({ name }) => name), ...LEGACY_OPTIONS, ...SIZE_NAMES];
const NAMES = [...[want, builtin, accel].flatMap((macro) => IDS.map(macro)), ...OTHER_NAMES];

/** What a user may leave off the front of a name, in the order tried. */
const PREFIXES = [
  '',
  ...['', 'ALG_', 'KEY_TYPE_', 'ECC_', 'DH_'].map((category) => WANT + category),
  ...['PSA_', 'PSA_TAILOR_', 'MBEDTLS_', 'MBEDTLS_PSA_', 'MBEDTLS_PSA_CRYPTO_'],
];

/** The name in full for text such as `sha-256`, `ALG_SHA_256` or `PSA_ALG_SHA_256`. */
export function fullName(text: string, defines: Defines): string | undefined {
  const plain = (name: string): string => name.toUpperCase().replace(/[-_ ]/g, '');
  const known = new Map(NAMES.map((name) => [plain(name), name]));
  const short = text.replace(/^CONFIG_/i, '').replace(/^PSA_(?=ALG_|KEY_TYPE_)/i, '');
  const found = PREFIXES.map((prefix) => known.get(plain(prefix + short))).find(Boolean);
  return found ?? (defines.has(text) ? text : undefined);
}

export const nearestName = (text: string): string => nearest(text, [...IDS.map(want), ...OTHER_NAMES]);

const toTurnOn = (steps: string[]): Advice => ({ goal: 'To turn it on', steps });

function chain(name: string, resolution: Resolution): Reason {
  const { because, at, from } = resolution.causes[name];
  return { name, because, at, from: from.map((earlier) => chain(earlier, resolution)) };
}

/** Where a new line would go: beside the config's last option. */
function placeToAdd({ defines }: Explained): Location | undefined {
  const options = [...defines.values()].filter(({ name }) => name.startsWith(WANT) || LEGACY_OPTIONS.includes(name));
  return (options.findLast(({ at }) => !at.file.startsWith('<')) ?? options.at(-1))?.at;
}

/** The fixes that the config would need once it had these names too. */
function furtherFixes(names: readonly string[], config: Explained): string[] {
  const at = { ...(placeToAdd(config) ?? { file: 'config.h' }), line: 0, column: 0 };
  const defines = new Map(config.defines);
  for (const name of names) defines.set(name, { name, value: '1', number: 1, at });
  const added = resolveDefines(defines, config).diagnostics.filter((diagnostic) => diagnostic.at === at);
  return added.map(({ message, fix }) => `${message}: ${fix}`);
}

function howToWant({ id, legacy, legacyAlways, synonymOf }: Mechanism, config: Explained): string[] {
  const { defines, undefines } = config;
  const name = want(id);
  const add = `add \`${lineFor(name, placeToAdd(config))}\``;
  if (undefines.includes(name)) return [`-U ${name} turns it off: leave that out`];
  if (isLegacy(defines) && Object.keys(config.resolution.causes).some((on) => LEGACY_OPTIONS.includes(on))) {
    const options = legacy ?? findMechanism(synonymOf ?? '')?.legacy;
    if (options) return [`this config has no ${WANT}* option, so define ${describe(options)}`];
    return [`${add}; the legacy options then count only for hashes and curves, so want the rest by name too`];
  }
  const advice = [add, ...furtherFixes([name], config)];
  const ignored = legacy && !legacyAlways && witness(legacy, defines);
  if (ignored) advice.push(`${ignored[0]} does not want it, because the config has ${WANT}* options`);
  const others = IMPLICATION_RULES.filter(({ then }) => then.includes(name)).flatMap(({ when }) => namesIn(when));
  if (others.length > 0) advice.push(`it also comes with ${inWords(others, 'or')}`);
  return advice;
}

/** Every missing accelerator that keeps a mechanism built in, where the recorded cause has only the first. */
function howToAccelerate(id: string, { causes }: Resolution): Advice | undefined {
  const on = new Set(Object.keys(causes));
  const rules = BUILTIN_RULES.filter(({ when, then }) => then.includes(builtin(id)) && witness(when, on));
  const missing = [...new Set(rules.flatMap(({ when }) => absentNamesIn(when)))];
  const possible = missing.filter((name) => name !== NEVER_ACCELERATED);
  const steps = [
    ...(causes[builtin(id)].at ? [`remove ${builtin(id)}`] : []),
    ...(possible.length > 0 ? [`have a driver provide ${inWords(possible, 'and', Infinity)}`] : []),
    ...(possible.length < missing.length ? [`do without ${want(idOf(NEVER_ACCELERATED) ?? '')}`] : []),
  ];
  return steps.length > 0 ? { goal: 'To take its code out', steps } : undefined;
}

function provision(row: Mechanism, resolution: Resolution): Pick<Explanation, 'findings' | 'advice'> {
  const id = row.synonymOf ?? row.id;
  const found = (statement: string, ...names: string[]): Finding[] => [
    { statement, reasons: names.map((name) => chain(name, resolution)) },
  ];
  if (resolution.options[CLIENT]) return { findings: found('The service provides it', CLIENT) };
  if (!hasCode(findMechanism(id) ?? row)) return { findings: found('It has no code of its own') };
  const isAccelerated = resolution.accel.includes(accel(id));
  if (!resolution.builtin.includes(builtin(id))) {
    const findings = isAccelerated ? found('It is accelerated, and not built in', accel(id)) : found('It cannot run');
    return { findings };
  }
  const findings = isAccelerated
    ? found('It is built in although it is accelerated', builtin(id), accel(id))
    : found('It is built in', builtin(id));
  return { findings, advice: howToAccelerate(id, resolution) };
}

function explainMechanism(name: string, row: Mechanism, config: Explained): Explanation {
  const { resolution } = config;
  const wanted = want(row.id);
  const on = Object.hasOwn(resolution.causes, name);
  const declared = resolution.accel.includes(accel(row.id)) ? [chain(accel(row.id), resolution)] : [];
  if (!resolution.wants.includes(wanted)) {
    const reason = isImplemented(row) ? 'nothing wants it' : 'psa-tailor does not implement it';
    const findings: Finding[] = [{ statement: `${wanted} is off: ${reason}`, reasons: [] }];
    if (declared.length > 0) findings.push({ statement: 'Being accelerated does not turn it on', reasons: declared });
    return { name, on, findings, advice: isImplemented(row) ? toTurnOn(howToWant(row, config)) : undefined };
  }
  const { findings, advice } = provision(row, resolution);
  findings.unshift({ statement: `${wanted} is on`, reasons: [chain(wanted, resolution)] });
  const isAboutProvider = name.startsWith(ACCEL) || name.startsWith(BUILTIN);
  if (isAboutProvider && !on) findings.unshift({ statement: `${name} is off`, reasons: [] });
  return { name, on, findings, advice };
}

function explainOther(name: string, config: Explained): Explanation {
  const { defines, resolution } = config;
  const result = (on: boolean, statement: string, reasons: Reason[] = [], advice?: Advice): Explanation => {
    return { name, on, findings: [{ statement, reasons }], advice };
  };
  if (SIZE_NAMES.includes(name)) return result(true, `${name} is ${resolution.sizes[name]}: it follows what is wanted`);
  const setting = findSetting(name);
  const value = resolution.options[name];
  if (value) return result(true, `${name} is ${value === true ? 'on' : value}`, [chain(name, resolution)]);
  const at = defines.get(name)?.at;
  if (!at) {
    const number = setting?.number ? ', with a number' : '';
    return result(false, `${name} is off`, [], toTurnOn([`add \`${lineFor(name, placeToAdd(config))}\`${number}`]));
  }
  const reasons = [{ name, because: 'the config defines it', at, from: [] }];
  if (setting?.onlyIf) return result(false, `${name} has no effect: it takes ${describe(setting.onlyIf)}`, reasons);
  const effects = Object.keys(resolution.causes).filter((other) => resolution.causes[other].from.includes(name));
  const effect = effects.length > 0 ? `turns on ${inWords(effects, 'and', Infinity)}` : 'turns nothing else on';
  return result(true, `${name} is on, and ${effect}`, reasons);
}

/** `name` is one that `fullName` gave. An alias is explained as the first mechanism that it stands for. */
export function explainName(name: string, config: Explained): Explanation {
  const id = idOf(name) ?? '';
  const row = findMechanism(ALIASES.get(id)?.[0] ?? id);
  return row ? explainMechanism(name.slice(0, -id.length) + row.id, row, config) : explainOther(name, config);
}

function reasonLines({ name, because, at, from }: Reason, depth: number): string[] {
  const line = `${'  '.repeat(depth)}${name}: ${because}${at ? `, at ${formatLocation(at)}` : ''}`;
  return [line, ...from.flatMap((earlier) => reasonLines(earlier, depth + 1))];
}

/** As the command prints it: each cause is indented under what it causes. */
export function formatExplanation({ findings, advice }: Explanation): string {
  const lines = findings.flatMap(({ statement, reasons }) => [
    `${statement}.`,
    ...reasons.flatMap((reason) => reasonLines(reason, 1)),
  ]);
  if (advice) lines.push(`${advice.goal}:`, ...advice.steps.map((step) => `  ${step}`));
  return printable(lines.join('\n'));
}
