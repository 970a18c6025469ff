/** The rules that decide what is wanted, made from the catalogue's rows. */
import { all, any, not } from '../catalogue/conditions.js';
import { ALIASES, IMPLEMENTED } from '../catalogue/index.js';
import { accel, want } from '../catalogue/names.js';
import { POST_QUANTUM_FAMILIES } from '../catalogue/post-quantum.js';
import type { Mechanism } from '../catalogue/row.js';
import { CRYPTO_CONFIG, ENABLE_ALL } from '../catalogue/spellings.js';
import type { Rule } from './facts.js';

export const SPELLING_RULES: readonly Rule[] = [...ALIASES].flatMap(([alias, ids]) =>
  [want, accel].map((macro) => ({ when: macro(alias), then: ids.map(macro), because: 'another name stands for it' })),
);

export const DEFAULT_WANTS: readonly string[] = IMPLEMENTED.filter((row) => row.byDefault).map(({ id }) => want(id));

/** Mbed TLS's default wants, less any that the user has undefined. */
export function defaultRules(hasWants: boolean, undefines: readonly string[]): Rule[] {
  const then = DEFAULT_WANTS.filter((name) => !undefines.includes(name));
  const rules = [{ when: ENABLE_ALL, then, because: "it is one of Mbed TLS's defaults" }];
  if (hasWants) return rules;
  return [...rules, { when: CRYPTO_CONFIG, then, because: "the config names no want, so Mbed TLS's defaults apply" }];
}

function fromLegacy({ id, legacy }: Mechanism): Rule[] {
  return legacy ? [{ when: legacy, then: [want(id)], because: 'a legacy option asks for it' }] : [];
}

function implications({ id, description, synonymOf, implies, builtOn }: Mechanism): Rule[] {
  const rules: Rule[] = [];
  if (synonymOf) {
    const because = 'the two are always wanted together';
    rules.push({ when: want(id), then: [want(synonymOf)], because });
    rules.push({ when: want(synonymOf), then: [want(id)], because });
  }
  if (implies) rules.push({ when: want(id), then: implies.map(want), because: `${want(id)} implies it` });
  if (builtOn) {
    const because = `the built-in code for ${description.replace(/^The /, 'the ')} uses it`;
    rules.push({ when: all(want(id), not(accel(id))), then: builtOn.map(want), because });
  }
  return rules;
}

export const IMPLICATION_RULES: readonly Rule[] = IMPLEMENTED.flatMap(implications);

/** For a config with `PSA_WANT_*` options. */
export const PSA_RULES: readonly Rule[] = [
  ...IMPLEMENTED.filter((row) => row.legacyAlways).flatMap(fromLegacy),
  ...IMPLICATION_RULES,
];

/** For a config with none. */
export const LEGACY_RULES: readonly Rule[] = [...IMPLEMENTED.flatMap(fromLegacy), ...IMPLICATION_RULES];

/** They run last. Each is the only rule that adds its sets, so it may test for their absence. */
export const PARAMETER_RULES: readonly Rule[] = POST_QUANTUM_FAMILIES.map(({ parameters, keyTypes }) => ({
  when: all(want(keyTypes[0]), not(any(...parameters.map(want)))),
  then: parameters.map(want),
  because: 'the config names no parameter set, so all are in',
}));
