/** Checks the names that a config defines against the catalogue. Names with other prefixes pass quietly. */
import { ALIASES, findMechanism, findSetting, IMPLEMENTED } from '../catalogue/index.js';
import { ACCEL, WANT, want } from '../catalogue/names.js';
import { isImplemented, type Mechanism } from '../catalogue/row.js';
import { RSA_MAX_BITS, SETTINGS } from '../catalogue/settings.js';
import { DEPRECATED, INERT_IDS, NRF_IDS, RSA_KEY_SIZES } from '../catalogue/spellings.js';
import type { Diagnostic } from '../diagnostics.js';
import type { Defines } from '../resolve/conclude.js';
import type { Define } from '../types.js';
import { nearest } from './nearest.js';
import { inWords, isKconfig } from './wording.js';

const OUR_PREFIX = 'PSA_TAILOR_';
const RSA_DERIVE = want('KEY_TYPE_RSA_KEY_PAIR_DERIVE');

/** A search for the nearest name is costly, and nobody reads more suggestions than this. */
const MOST_SUGGESTIONS = 50;

function isUnknown(name: string): boolean {
  if (name.startsWith(OUR_PREFIX)) return !findSetting(name) && !/_H_*$/.test(name);
  const prefix = [WANT, ACCEL].find((candidate) => name.startsWith(candidate));
  if (!prefix) return false;
  const id = name.slice(prefix.length);
  return !findMechanism(id) && !ALIASES.has(id) && !INERT_IDS.includes(id);
}

function suggestion(name: string): string {
  if (name.startsWith(OUR_PREFIX)) return nearest(name, SETTINGS.map((setting) => setting.name));
  const prefix = name.startsWith(WANT) ? WANT : ACCEL;
  return prefix + nearest(name.slice(prefix.length), [...IMPLEMENTED.map(({ id }) => id), ...ALIASES.keys()]);
}

function unknownOption({ name, at }: Define, index: number): Diagnostic {
  const fix = index < MOST_SUGGESTIONS ? `write ${suggestion(name)}, the nearest name, or remove it` : 'remove it';
  return { severity: 'error', code: 'unknown-option', at, message: `${name} is not an option`, fix };
}

function notImplemented({ name, at }: Define, row: Mechanism, severity: Diagnostic['severity']): Diagnostic {
  const message = `${name} (${row.description}) is a PSA mechanism that psa-tailor does not implement`;
  return { severity, code: 'not-implemented', at, message, fix: `remove it, or pass -U ${name}` };
}

function rsaTooLarge({ name, at }: Define): Diagnostic {
  const message = `${name} has no effect: RSA keys have at most ${RSA_MAX_BITS} bits`;
  return { severity: 'warning', code: 'not-implemented', at, message, fix: 'remove it' };
}

function deprecated({ name, at }: Define, severity: Diagnostic['severity']): Diagnostic {
  const parts = (ALIASES.get(name.slice(WANT.length)) ?? []).map((id) => id.slice(id.lastIndexOf('_')));
  const option = severity === 'error' ? 'MBEDTLS_DEPRECATED_REMOVED' : 'MBEDTLS_DEPRECATED_WARNING';
  const fix = `write ${name}${inWords(parts, 'and')} in its place, or just those that you use`;
  return { severity, code: 'deprecated-option', at, message: `${name} is deprecated, and ${option} is on`, fix };
}

/** Only a warning, as `-U` is also the way to get past an unknown name in a file that is not the user's own. */
export function checkUndefinedNames(undefines: readonly string[]): Diagnostic[] {
  return undefines.filter(isUnknown).slice(0, MOST_SUGGESTIONS).map((name) => {
    const fix = `if it is misspelt, write -U ${suggestion(name)}`;
    return { severity: 'warning', code: 'unknown-option', message: `-U ${name} names no option`, fix };
  });
}

/** nRF's RSA sample wants key derivation, which no RSA code has. Its users should not have to edit it. */
function isFromNrf(defines: Defines, { at }: Define): boolean {
  return isKconfig(at) || [...NRF_IDS, 'GENERATE_RANDOM'].some((id) => defines.has(want(id)));
}

/** Also returns the defines to resolve: a want that is only warned of is taken out. */
export function checkNames(given: Defines): { defines: Defines; diagnostics: Diagnostic[] } {
  const defines = new Map(given);
  const diagnostics = [...given.values()].filter(({ name }) => isUnknown(name)).map(unknownOption);
  for (const define of given.values()) {
    if (!define.name.startsWith(WANT)) continue;
    const id = define.name.slice(WANT.length);
    const row = findMechanism(id);
    if (row && !isImplemented(row)) {
      const tolerated = define.name === RSA_DERIVE && isFromNrf(given, define);
      diagnostics.push(notImplemented(define, row, tolerated ? 'warning' : 'error'));
      if (tolerated) defines.delete(define.name);
    } else if (RSA_KEY_SIZES.some((bits) => bits > RSA_MAX_BITS && id === `RSA_KEY_SIZE_${bits}`)) {
      diagnostics.push(rsaTooLarge(define));
    } else if (DEPRECATED.includes(id)) {
      if (given.has('MBEDTLS_DEPRECATED_REMOVED')) diagnostics.push(deprecated(define, 'error'));
      else if (given.has('MBEDTLS_DEPRECATED_WARNING')) diagnostics.push(deprecated(define, 'warning'));
    }
  }
  return { defines, diagnostics };
}
