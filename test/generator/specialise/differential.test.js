/** Random programs must give the same results, errors and order of effects once they are specialised. */
import { expect, test } from 'vitest';
import { randomProgram } from './programs.js';
import { behaviour, specialised } from './support.js';

const PROGRAMS = 200;

test('specialising changes nothing that can be observed', () => {
  const totals = { before: 0, after: 0, events: 0 };
  for (let seed = 0; seed < PROGRAMS; seed++) {
    const code = randomProgram(seed);
    const expected = behaviour(code);
    // A table's method can end up calling itself, and where the stack then overflows is not defined.
    if (expected.some((event) => event.includes('RangeError'))) continue;
    const result = specialised(code, { target: seed % 4 ? 'es2020' : 'es5' });
    expect(behaviour(result), `seed ${seed}`).toEqual(expected);
    totals.before += code.length;
    totals.after += result.length;
    totals.events += expected.length;
  }
  // The programs do something, and so does the specialiser.
  expect(totals.events).toBeGreaterThan(50 * PROGRAMS);
  expect(totals.after).toBeLessThan(0.7 * totals.before);
});
