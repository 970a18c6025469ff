/** The errors in a config whose options do not fit together. */
import { any, namesIn, witness } from '../catalogue/conditions.js';
import { findMechanism, IMPLEMENTED } from '../catalogue/index.js';
import { accel, BUILTIN, idOf, want } from '../catalogue/names.js';
import type { Need } from '../catalogue/row.js';
import { NO_DECRYPT, THIN_CLIENT } from '../catalogue/settings.js';
import { type Diagnostic, formatLocation } from '../diagnostics.js';
import { ECC_CORE_KEY_TYPES } from '../resolve/builtin-rules.js';
import { type Facts, origin } from '../resolve/facts.js';
import { MODULE_CHECKS, type ModuleCheck, NEED_DECRYPTION } from './module-checks.js';
import { addOneOf, inWords, lineFor, subject } from './wording.js';

export const isMet = ({ oneOf }: Need, facts: Facts): boolean => oneOf.some((id) => facts.has(want(id)));

/** In a legacy config it suggests legacy options: a first `PSA_WANT_*` would turn most of the others off. */
export function missingNeed(id: string, need: Need, facts: Facts, legacy: boolean): Diagnostic {
  const { text, at } = subject(want(id), facts);
  const legacyOf = (choice: string): string[] => namesIn(findMechanism(choice)?.legacy ?? any());
  const fix = addOneOf([...new Set(need.oneOf.flatMap(legacy ? legacyOf : want))], at);
  return { severity: 'error', code: 'missing-prerequisite', at, message: `${text} needs ${need.what}`, fix };
}

function checkModule({ module, when, what, needs, ids, options }: ModuleCheck, facts: Facts): Diagnostic[] {
  const trigger = witness(any(...when), facts)?.[0];
  if (!trigger || witness(needs, facts)) return [];
  const forWant = trigger.startsWith(BUILTIN);
  const { text, at } = subject(forWant ? want(idOf(trigger) ?? '') : trigger, facts);
  const message = `${text} needs ${what}${trigger === module ? '' : `, as Mbed TLS's ${module} does`}`;
  // A want that is there already, and accelerated, mends nothing.
  const choices = forWant && ids && !ids.some((id) => facts.has(want(id))) ? ids.map(want) : options;
  return [{ severity: 'error', code: 'missing-prerequisite', at, message, fix: addOneOf(choices, at) }];
}

function checkDecryption(facts: Facts, legacy: boolean): Diagnostic[] {
  const switchedAt = facts.get(NO_DECRYPT)?.at;
  if (!switchedAt) return [];
  const names = [...NEED_DECRYPTION.options, ...(legacy ? [] : NEED_DECRYPTION.wants)];
  return names.filter((name) => facts.has(name)).map((name) => {
    const { text, at } = subject(name, facts);
    const message = `${text} needs decryption, which ${NO_DECRYPT} leaves out (${formatLocation(switchedAt)})`;
    return { severity: 'error', code: 'conflict', at, message, fix: 'remove one of the two' };
  });
}

function checkEccAcceleration(facts: Facts): Diagnostic[] {
  const names = ECC_CORE_KEY_TYPES.map(accel);
  const missing = names.filter((name) => !facts.has(name));
  const present = names.find((name) => facts.has(name));
  if (!present || missing.length === 0) return [];
  const { at } = origin(present, facts);
  const message = `${present} needs ${inWords(missing, 'and')}: a driver provides all of these or none`;
  const fix = `add ${inWords(missing.map((name) => `\`${lineFor(name, at)}\``), 'and')}`;
  return [{ severity: 'error', code: 'partial-acceleration', at, message, fix }];
}

/** Whether two diagnostics ask for the same line to be added, because of the same line. */
export function sameComplaint(a: Diagnostic, b: Diagnostic): boolean {
  const firstChoice = ({ fix }: Diagnostic): string | undefined => fix?.split(' (or ')[0];
  return a.at === b.at && firstChoice(a) === firstChoice(b);
}

export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter((one, index) => diagnostics.findIndex((other) => sameComplaint(one, other)) === index);
}

export function checkPrerequisites(facts: Facts, legacy: boolean): Diagnostic[] {
  const wanted = IMPLEMENTED.filter(({ id }) => facts.has(want(id)));
  const isClient = witness(THIN_CLIENT, facts);
  // In a legacy config the modules cause what is built in, and not the other way round.
  const modules = legacy ? new Map([...facts].filter(([name]) => !name.startsWith(BUILTIN))) : facts;
  return withoutRepeats([
    ...wanted.flatMap(({ id, needs = [] }) =>
      needs.filter((need) => !isMet(need, facts)).map((need) => missingNeed(id, need, facts, legacy)),
    ),
    ...(isClient ? [] : MODULE_CHECKS).flatMap((check) => checkModule(check, modules)),
    ...checkDecryption(facts, legacy),
    ...checkEccAcceleration(facts),
  ]);
}
