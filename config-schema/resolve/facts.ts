/** The rule engine: names that are on, each with its cause, grown by rules to a fixed point. */
import { type Condition, witness } from '../catalogue/conditions.js';
import type { Location } from '../diagnostics.js';
import type { Cause } from '../types.js';

export type Facts = Map<string, Cause>;

export interface Rule {
  when: Condition;
  then: readonly string[];
  because: string;
}

/**
 * Applies the rules until none adds a name. A rule may test for a name's absence only if none of these rules can add
 * it, so their order decides which cause is recorded and never what is concluded.
 */
export function applyRules(rules: readonly Rule[], facts: Facts): void {
  for (let before = -1; before !== facts.size; ) {
    before = facts.size;
    for (const { when, then, because } of rules) {
      const from = witness(when, facts);
      if (!from) continue;
      for (const name of then) if (!facts.has(name)) facts.set(name, { because, from });
    }
  }
}

/** The user's own line behind a name, following the first cause at each step. */
export function origin(name: string, facts: Facts): { name: string; at?: Location } {
  const cause = facts.get(name);
  return cause?.from.length ? origin(cause.from[0], facts) : { name, at: cause?.at };
}

/** Takes names out, and all that was concluded from them. */
export function withdraw(names: readonly string[], facts: Facts): void {
  const gone = new Set(names);
  // A conclusion comes after its causes, so one pass finds them all.
  for (const [name, { from }] of facts) if (from.some((earlier) => gone.has(earlier))) gone.add(name);
  for (const name of gone) facts.delete(name);
}
