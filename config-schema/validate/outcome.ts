/** Diagnostics for a valid config whose outcome is not what its author would expect. */
import { witness } from '../catalogue/conditions.js';
import { findMechanism, hasCode, IMPLEMENTED } from '../catalogue/index.js';
import { accel, idOf, WANT, want } from '../catalogue/names.js';
import type { Kind, Mechanism, Need } from '../catalogue/row.js';
import { P256M, THIN_CLIENT } from '../catalogue/settings.js';
import type { Diagnostic } from '../diagnostics.js';
import { P256M_RULE } from '../resolve/builtin-rules.js';
import { type Facts, origin, withdraw } from '../resolve/facts.js';
import type { Resolution } from '../types.js';
import { isMet, missingNeed, sameComplaint, withoutRepeats } from './prerequisites.js';
import { inWords } from './wording.js';

interface Context {
  legacy: boolean;
  forBundle: boolean;
  /** The errors so far, which are not to be repeated. */
  reported: readonly Diagnostic[];
}

/**
 * Finds what Mbed TLS accepts and cannot run, such as HMAC with no hash. That resolves as it does in Mbed TLS, with a
 * warning. In a bundle it is an error if the user asked for it by name, and is otherwise taken out of `facts`.
 */
export function checkUsable(facts: Facts, { legacy, forBundle, reported }: Context): Diagnostic[] {
  const unmet = ({ id, uses = [] }: Mechanism): Need[] =>
    facts.has(want(id)) ? uses.filter((need) => !isMet(need, facts)) : [];
  const unusable = IMPLEMENTED.filter((row) => unmet(row).length > 0);
  const diagnostics = unusable.flatMap((row) =>
    unmet(row).map((need): Diagnostic => {
      const missing = missingNeed(row.id, need, facts, legacy);
      if (forBundle && facts.get(want(row.id))?.at) return missing;
      const message = `${missing.message}, so ${forBundle ? 'it is left out' : 'it cannot run'}`;
      return { ...missing, severity: 'warning', code: 'unusable-mechanism', message };
    }),
  );
  if (forBundle) withdraw(unusable.map(({ id }) => want(id)), facts);
  const errorsFirst = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return withoutRepeats(errorsFirst).filter((one) => !reported.some((error) => sameComplaint(one, error)));
}

/** One warning for all that the config declares accelerated and no driver provides. Our own P-256 serves p256-m. */
export function checkDrivers(declared: Facts, built: Facts): Diagnostic[] {
  if (witness(THIN_CLIENT, built)) return [];
  const served = declared.has(P256M) ? P256M_RULE.then : [];
  const names = IMPLEMENTED.filter((row) => hasCode(row) && built.has(want(row.id)))
    .map(({ id }) => accel(id))
    .filter((name) => declared.has(name) && !built.has(name) && !served.includes(name));
  if (names.length === 0) return [];
  const outcome = names.length > 1 ? 'they are' : 'it is';
  const message = `no driver provides ${inWords(names, 'or', Infinity)}, so ${outcome} built in`;
  const fix = 'pass --driver with a driver that does, or remove what is not accelerated';
  return [{ severity: 'warning', code: 'no-driver', at: origin(names[0], declared).at, message, fix }];
}

/** Warns of each want that `-U` could not turn off. */
export function checkUndefines(facts: Facts, undefines: readonly string[]): Diagnostic[] {
  return [...new Set(undefines)].filter((name) => name.startsWith(WANT) && facts.has(name)).map((name) => {
    const { name: own, at } = origin(name, facts);
    const message = `${name} stays on in spite of -U, because ${own} turns it on`;
    return { severity: 'warning', code: 'still-on', at, message, fix: `pass -U ${own} too` };
  });
}

/** These do nothing without a key type. */
const PASSIVE_KINDS: readonly (Kind | undefined)[] = ['curve', 'group', 'parameter-set', undefined];

/** The error for a config that resolves and would give an empty bundle. */
export function whyUnbuildable({ wants, causes }: Resolution): Diagnostic | undefined {
  if (wants.some((name) => !PASSIVE_KINDS.includes(findMechanism(idOf(name) ?? '')?.kind))) return undefined;
  const reason = wants.length > 0
    ? `it wants ${inWords(wants, 'and')}, but no algorithm or key type`
    : 'it has no PSA_WANT_* option for an algorithm or key type, and no legacy option such as MBEDTLS_SHA256_C';
  return {
    severity: 'error',
    code: 'empty-config',
    at: causes[wants[0]]?.at,
    message: `the config enables nothing: ${reason}`,
    fix: 'add a line such as `#define PSA_WANT_ALG_SHA_256 1`, pass the file that has them, or start from a preset',
  };
}
