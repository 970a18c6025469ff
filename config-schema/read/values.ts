/** Works out the final value of each object-like macro. */
import type { Define } from '../types.js';
import { expand } from './expand.js';
import { evaluate } from './expression.js';
import { type Token, spell } from './lexer.js';
import { Fault, LimitFault } from './limits.js';
import { type Macro, isOptionName } from './macro.js';
import type { Reading } from './reading.js';

/** Characters of expansion for each macro that is no option, and for all of them. Past these, text stays as written. */
const BYSTANDER_BUDGET = 2_000;
const ALL_BYSTANDERS_BUDGET = 500_000;

/** C finds no fault in a macro that nothing uses. An option is used, by us, so the limits hold for it. */
function unlessFaulty<T>(macro: Macro, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Fault) || (error instanceof LimitFault && isOptionName(macro.name))) throw error;
    return undefined;
  }
}

export function finalDefines(reading: Reading): Map<string, Define> {
  let bystandersLeft = ALL_BYSTANDERS_BUDGET;

  function expandBody({ name, body }: Macro): Token[] {
    if (!body.some(({ text }) => text === '##' || reading.macros.has(text))) return body;
    const use: Token[] = [{ kind: 'name', text: name, offset: 0, spaced: false }];
    if (isOptionName(name)) return reading.expand(use);
    if (bystandersLeft <= 0) return body;
    const budget = { left: BYSTANDER_BUDGET, limit: '' };
    try {
      return expand(use, reading.macros, budget);
    } finally {
      bystandersLeft -= BYSTANDER_BUDGET - budget.left;
    }
  }

  const defines = new Map<string, Define>();
  for (const macro of reading.macros.values()) {
    if (macro.parameters || macro.predefined) continue;
    const { name, at } = macro;
    reading.attempt(at, () => {
      const tokens = unlessFaulty(macro, () => expandBody(macro)) ?? macro.body;
      const numeric = tokens.length > 0 && tokens.every(({ kind }) => kind !== 'name' && kind !== 'string');
      const number = numeric ? unlessFaulty(macro, () => Number(evaluate(tokens))) : undefined;
      defines.set(name, { name, value: spell(tokens), ...(number !== undefined && { number }), at });
    });
  }
  return defines;
}
