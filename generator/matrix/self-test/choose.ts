/** Chooses the cases for one bundle on one engine: all that it can run, within a bound on the slow ones. */
import { idOf } from '../../../config-schema/catalogue/names.js';
import type { Speed } from '../engines/catalogue.js';
import { allCases } from './cases/index.js';
import { locatedCases } from './cases/located.js';
import { type Case, callsIn } from './expression.js';
import { type Built, type Drivers, type Subject, subjectOf } from './subject.js';

/** In units of a case's cost: the most for an essential case, for any other, and for those others together. */
const BOUNDS: Record<Speed, { essential: number; other: number; total: number }> = {
  compiled: { essential: 10_000, other: 150, total: 5000 },
  interpreted: { essential: 400, other: 12, total: 60 },
  slow: { essential: 30, other: 4, total: 4 },
};

export interface ChoiceSettings {
  /** Without it there is no bound. */
  speed?: Speed;
  /** Whether `--app` dropped exports. If it did not, a case that lacks one fails. */
  trimmed: boolean;
  drivers?: Drivers;
}

export interface Choice {
  /** Each batch needs a fresh instance of the bundle. */
  batches: Case[][];
  leftOut: number;
  untested: string[];
}

function exportsNeeded({ steps }: Case): string[] {
  return [...callsIn(steps)].flatMap(([name, operand]) => {
    if (name === 'constant') return String(operand);
    if (name === 'restart') return ['mbedtls_psa_crypto_free', 'psa_crypto_init'];
    if (!/^(psa|PSA|mbedtls)_/.test(name)) return [];
    return /^(PSA_|psa_hash_|psa_xof_)/.test(name) ? name : [name, 'psa_crypto_init'];
  });
}

/** The most keys that a case holds at once. */
function keysNeeded({ steps }: Case): number {
  let [held, most] = [0, 0];
  for (const [name] of callsIn(steps)) {
    if (name === 'key') most = Math.max(most, ++held);
    if (name === 'psa_destroy_key') held--;
  }
  return most;
}

function runnable(subject: Subject, { trimmed, drivers }: ChoiceSettings): Case[] {
  const exported = new Set(subject.exports);
  const taken = new Set<string>();
  const cases = allCases(subject);
  return [...cases, ...(drivers?.locations ?? []).flatMap((location) => locatedCases(cases, location))].filter(
    (each) => {
      if (each.oneOf && taken.has(each.oneOf)) return false;
      if (keysNeeded(each) > subject.slots) return false;
      if (trimmed && !exportsNeeded(each).every((name) => exported.has(name))) return false;
      if (each.oneOf) taken.add(each.oneOf);
      return true;
    },
  );
}

function bounded(cases: readonly Case[], speed: Speed): Case[] {
  const bounds = BOUNDS[speed];
  const tried = new Set<string>();
  const chosen = new Set<Case>();
  let spent = 0;
  for (const each of cases.toSorted((a, b) => (a.cost ?? 0) - (b.cost ?? 0))) {
    const { cost = 0, essential = [] } = each;
    const isEssential = cost <= bounds.essential && essential.some((tag) => !tried.has(tag));
    if (!isEssential && (cost > bounds.other || spent + cost > bounds.total)) continue;
    if (!isEssential) spent += cost;
    for (const tag of essential) tried.add(tag);
    chosen.add(each);
  }
  return cases.filter((each) => chosen.has(each));
}

/** A bundle that can neither destroy keys nor be reset keeps every key, so it is loaded again before it is full. */
function inBatches(cases: Case[], { exports, slots }: Subject): Case[][] {
  if (exports.includes('psa_destroy_key') || exports.includes('mbedtls_psa_crypto_free')) return [cases];
  const batches: Case[][] = [[]];
  let held = 0;
  for (const each of cases) {
    const needed = keysNeeded(each);
    if (held + needed > slots) {
      batches.push([]);
      held = 0;
    }
    held += needed;
    batches[batches.length - 1].push(each);
  }
  return batches;
}

export function chooseCases(built: Built, settings: ChoiceSettings): Choice {
  const { speed, drivers } = settings;
  const subject = subjectOf(built, drivers);
  const possible = runnable(subject, settings);
  const cases = speed ? bounded(possible, speed) : possible;
  const covered = new Set(cases.flatMap(({ covers }) => covers));
  return {
    batches: inBatches(cases, subject),
    leftOut: possible.length - cases.length,
    untested: built.wants.filter((name) => !covered.has(idOf(name) ?? '')),
  };
}
