/** Runs the stages of resolution in order: spellings, what is accelerated, what is wanted, what is built in. */
import { witness } from '../catalogue/conditions.js';
import { findMechanism, hasCode, IMPLEMENTED } from '../catalogue/index.js';
import { ACCEL, BUILTIN, builtin, WANT, want } from '../catalogue/names.js';
import { THIN_CLIENT } from '../catalogue/settings.js';
import { CRYPTO_CONFIG, ENABLE_ALL } from '../catalogue/spellings.js';
import type { Define } from '../types.js';
import { BUILTIN_RULES, BUNDLE_RULES, NEVER_ACCELERATED, P256M_RULE } from './builtin-rules.js';
import { applyRules, type Facts } from './facts.js';
import { defaultRules, LEGACY_RULES, PARAMETER_RULES, PSA_RULES, SPELLING_RULES } from './want-rules.js';

export type Defines = ReadonlyMap<string, Define>;

const hasWants = (defines: Defines): boolean => [...defines.keys()].some((name) => name.startsWith(WANT));

/** Whether all wants come from `MBEDTLS_*_C` and its like. */
export function isLegacy(defines: Defines): boolean {
  return !hasWants(defines) && !defines.has(CRYPTO_CONFIG) && !defines.has(ENABLE_ALL);
}

/** All but what is built in. `drivers`, if given, replaces the acceleration that the config declares. */
export function concludeWants(defines: Defines, undefines: readonly string[], drivers?: readonly string[]): Facts {
  const facts: Facts = new Map();
  for (const { name, at } of defines.values()) {
    const setAside = name.startsWith(BUILTIN) || (drivers && name.startsWith(ACCEL));
    if (!setAside) facts.set(name, { because: 'the config defines it', from: [], at });
  }
  for (const name of drivers ?? []) facts.set(name, { because: 'a driver provides it', from: [] });
  const legacy = isLegacy(defines);
  applyRules(drivers || legacy ? SPELLING_RULES : [...SPELLING_RULES, P256M_RULE], facts);
  facts.delete(NEVER_ACCELERATED);
  applyRules(legacy ? LEGACY_RULES : [...defaultRules(hasWants(defines), undefines), ...PSA_RULES], facts);
  applyRules(PARAMETER_RULES, facts);
  return facts;
}

/** Adds what is built in. A thin client has no code of its own. */
export function concludeBuiltins(facts: Facts, forBundle: boolean): void {
  if (witness(THIN_CLIENT, facts)) return;
  applyRules(forBundle ? [...BUILTIN_RULES, ...BUNDLE_RULES] : BUILTIN_RULES, facts);
}

/** Adds the wanted mechanisms that the config builds in by hand. No rule or check follows from these. */
export function keepBuiltinsByHand(facts: Facts, defines: Defines): void {
  if (witness(THIN_CLIENT, facts)) return;
  for (const { id } of IMPLEMENTED.filter(hasCode)) {
    const at = defines.get(builtin(id))?.at;
    if (at && facts.has(want(id))) facts.set(builtin(id), { because: 'the config defines it', from: [], at });
  }
}

/** The sorted names with this prefix that are mechanisms of the catalogue. */
export function listed(facts: Facts, prefix: string): string[] {
  return [...facts.keys()].filter((name) => name.startsWith(prefix) && findMechanism(name.slice(prefix.length))).sort();
}
