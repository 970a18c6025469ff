/** Conditions over the names that are on. They are data, so that a conclusion can say which names it rests on. */

export type Condition = string | { all: readonly Condition[] } | { any: readonly Condition[] } | { not: Condition };

export const all = (...conditions: Condition[]): Condition => ({ all: conditions });
export const any = (...conditions: Condition[]): Condition => ({ any: conditions });
export const not = (condition: Condition): Condition => ({ not: condition });

/** The names that make a condition hold, or undefined if it does not. */
export function witness(condition: Condition, on: { has: (name: string) => boolean }): string[] | undefined {
  if (typeof condition === 'string') return on.has(condition) ? [condition] : undefined;
  if ('not' in condition) return witness(condition.not, on) ? undefined : [];
  if ('any' in condition) {
    for (const choice of condition.any) {
      const names = witness(choice, on);
      if (names) return names;
    }
    return undefined;
  }
  const found: string[] = [];
  for (const part of condition.all) {
    const names = witness(part, on);
    if (!names) return undefined;
    found.push(...names);
  }
  return found;
}

/** Every name that can help to make a condition hold. */
export function namesIn(condition: Condition): string[] {
  if (typeof condition === 'string') return [condition];
  if ('not' in condition) return [];
  return ('all' in condition ? condition.all : condition.any).flatMap(namesIn);
}

/** Every name whose absence helps to make a condition hold. */
export function absentNamesIn(condition: Condition): string[] {
  if (typeof condition === 'string') return [];
  if ('not' in condition) return namesIn(condition.not);
  return ('all' in condition ? condition.all : condition.any).flatMap(absentNamesIn);
}

/** In words: `A and (B or C)`. */
export function describe(condition: Condition, nested = false): string {
  if (typeof condition === 'string') return condition;
  if ('not' in condition) return `not ${describe(condition.not, true)}`;
  const [parts, word] = 'all' in condition ? [condition.all, ' and '] : [condition.any, ' or '];
  const text = parts.map((part) => describe(part, true)).join(word);
  return nested && parts.length > 1 ? `(${text})` : text;
}
