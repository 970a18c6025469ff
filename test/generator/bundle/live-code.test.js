import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { fromDist, scratch } from '../../helpers/index.js';

const { liveCode } = fromDist('generator/bundle/live-code.js');

const flags = (group, name) => (group === 'VALUE' ? 7 : name === 'ON');

/** Keeps `run` of main.js, then calls it. `dead.js` does not exist, so reading it would throw. */
function fold(main, others = {}) {
  const imports = "import { WANT, VALUE } from './config.js';\nimport { dead } from './dead.js';\n";
  const folder = scratch({ 'package.json': '{ "type": "module" }', 'main.js': imports + main, ...others });
  const live = liveCode(folder, [{ file: 'main.js', name: 'run' }], flags);
  for (const [path, edits] of live) writeFileSync(path, edits.toString());
  const { run } = createRequire(import.meta.url)(join(folder, 'main.js'));
  return { value: run(1), files: [...live.keys()].map((path) => basename(path)).sort() };
}

test.each([
  ['if (WANT.OFF && x) return dead; return 1;', 1],
  ['if (x && WANT.OFF) return dead; else return 2;', 2],
  ['if (WANT.ON) return 3; return dead;', 3],
  ['if (WANT.ON || dead) { if (x) return later(); else throw x; } dead(); function later() { return 4; }', 4],
  ['return !WANT.OFF ? VALUE.N.toString() : dead;', '7'],
  ['return VALUE.N > 8 ? dead : { n: VALUE.N - 1 };', { n: 6 }],
  ['const log = []; if (log.push(x) && WANT.OFF) dead(); return log;', [1]],
  ['return [x && WANT.OFF && dead, 0 && WANT.ON, WANT.OFF || x, x || WANT.ON || dead];', [false, 0, 1, 1]],
  ['const WANT = { OFF: 5 }; const dead = 6; return WANT.OFF ? dead : 0;', 6],
])('folds %s', (body, expected) => {
  expect(fold(`export function run(x) { ${body} }`).value).toEqual(expected);
});

test('follows constants and names through other modules, and keeps those that are used', () => {
  const result = fold(
    `import { HAS, twice } from './index.js';
     import * as all from './numbers.js';
     const unused = dead();
     const table = [];
     table.push(all.ONE);
     let changing = false;
     export const run = (x) => (HAS ? dead : { HAS, table, x: twice(x), changing: (changing = true) && changing });`,
    {
      'index.js': "export * from './features.js';\nexport { double as twice } from './numbers.js';",
      'features.js': "import { WANT as W } from './config.js';\nexport const HAS = W.OFF || !W.ON;",
      'numbers.js': 'export const ONE = 1;\nexport const double = (x) => 2 * x;',
    },
  );
  expect(result).toEqual({
    value: { HAS: false, table: [1], x: 2, changing: true },
    files: ['index.js', 'main.js', 'numbers.js'],
  });
});

test('refuses a group without its name', () => {
  expect(() => fold('export const run = (x) => WANT[x];')).toThrow('without spelling out WANT.name');
});
