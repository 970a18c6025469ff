/** Validates and resolves the macros of a config. */
import { witness } from '../catalogue/conditions.js';
import { findSetting, LEGACY_OPTIONS } from '../catalogue/index.js';
import { ACCEL, BUILTIN, idOf, WANT } from '../catalogue/names.js';
import { SETTINGS } from '../catalogue/settings.js';
import type { Diagnostic } from '../diagnostics.js';
import type { Cause, Resolution } from '../types.js';
import { checkDrivers, checkUndefines, checkUsable } from '../validate/outcome.js';
import { checkNames, checkUndefinedNames } from '../validate/names.js';
import { checkPrerequisites } from '../validate/prerequisites.js';
import { checkValues, isValidNumber } from '../validate/values.js';
import { concludeBuiltins, concludeWants, type Defines, isLegacy, keepBuiltinsByHand, listed } from './conclude.js';
import type { Facts } from './facts.js';
import { computeSizes } from './sizes.js';

export interface ResolveSettings {
  /**
   * Resolves for a bundle, whose drivers provide these `MBEDTLS_PSA_ACCEL_*`. They replace what the config declares,
   * and a mechanism that cannot run is left out or is an error.
   */
  accelerated?: readonly string[];
  /** What the user has undefined with `-U`. It is taken from Mbed TLS's default wants too. */
  undefines?: readonly string[];
}

function optionsOf(defines: Defines, facts: Facts): Resolution['options'] {
  const options: Resolution['options'] = {};
  for (const setting of SETTINGS.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const { name, number, onlyIf } = setting;
    const define = defines.get(name);
    if (!number) {
      if (define && (!onlyIf || witness(onlyIf, facts))) options[name] = true;
    } else if (define?.number !== undefined && isValidNumber(define.number, setting)) {
      options[name] = define.number;
    } else if (!number.when || witness(number.when, facts)) {
      options[name] = number.default;
      facts.set(name, { because: `its default is ${number.default}`, from: [] });
    }
  }
  return options;
}

/** The causes of the catalogue's names and of all that they rest on, without the config's unrelated macros. */
function causesOf(facts: Facts): Record<string, Cause> {
  const names = new Set([...facts.keys()].filter((name) => idOf(name) || findSetting(name)));
  for (const name of LEGACY_OPTIONS) names.add(name);
  for (const name of names) for (const earlier of facts.get(name)?.from ?? []) names.add(earlier);
  return Object.fromEntries([...facts].filter(([name]) => names.has(name)).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function inReadingOrder(diagnostics: readonly Diagnostic[], defines: Defines): Diagnostic[] {
  const order = new Map<unknown, number>([...defines.values()].map(({ at }, index) => [at, index]));
  const place = ({ at }: Diagnostic): number => order.get(at) ?? defines.size;
  return diagnostics.toSorted((a, b) => place(a) - place(b));
}

/** Never throws on bad input. If a diagnostic is an error, the resolution is only a best effort. */
export function resolveDefines(
  given: Defines,
  { accelerated, undefines = [] }: ResolveSettings = {},
): { resolution: Resolution; diagnostics: Diagnostic[] } {
  const { defines, diagnostics: badNames } = checkNames(given);
  const diagnostics = [...badNames, ...checkValues(defines), ...checkUndefinedNames(undefines)];
  const legacy = isLegacy(defines);

  // A config is judged as it is written, whatever drivers it is built with.
  const declared = concludeWants(defines, undefines);
  concludeBuiltins(declared, false);
  const errors = checkPrerequisites(declared, legacy);
  diagnostics.push(...errors);

  const facts = accelerated ? concludeWants(defines, undefines, accelerated) : declared;
  diagnostics.push(...checkUsable(facts, { legacy, forBundle: accelerated !== undefined, reported: errors }));
  if (accelerated) {
    concludeBuiltins(facts, true);
    diagnostics.push(...checkDrivers(declared, facts));
  }
  keepBuiltinsByHand(facts, defines);
  diagnostics.push(...checkUndefines(facts, undefines));

  const resolution: Resolution = {
    wants: listed(facts, WANT),
    builtin: listed(facts, BUILTIN),
    accel: listed(facts, ACCEL),
    options: optionsOf(defines, facts),
    sizes: computeSizes(facts),
    causes: causesOf(facts),
  };
  return { resolution, diagnostics: inReadingOrder(diagnostics, given) };
}
