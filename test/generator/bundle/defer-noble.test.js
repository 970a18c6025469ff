import { runInNewContext } from 'node:vm';
import { Bundle, default as MagicString } from 'magic-string';
import { expect, test } from 'vitest';
import { fromDist } from '../../helpers/index.js';

const { deferNoble } = fromDist('generator/bundle/defer-noble.js');

/** Loads code as if it were noble's, followed by ours. `work()` logs its argument. */
function load(noble, ours) {
  const bundle = new Bundle();
  bundle.addSource({ filename: '@noble/hashes/a.js', content: new MagicString(noble) });
  bundle.addSource({ filename: 'psa-tailor/modules/b.js', content: new MagicString(ours) });
  const { code } = deferNoble({ code: bundle.toString(), maps: [bundle.generateMap({ hires: true }).toString()] });
  const log = [];
  const globals = { work: (name) => (log.push(name), name) };
  runInNewContext(code, globals);
  return { log, globals };
}

test('each table is made once, on first use, and unused work never runs', () => {
  const { log, globals } = load(
    `const unused = work('unused');
     const a = work('a');
     const b = work('b');
     function readA() { return a; }
     class B { value = b; }`,
    'globalThis.first = () => ({ readA }).readA(); globalThis.second = () => new B().value;',
  );
  expect(log).toEqual([]);
  expect([globals.second(), globals.second()]).toEqual(['b', 'b']);
  expect(log).toEqual(['b']);
  expect(globals.first()).toBe('a');
  expect(log).toEqual(['b', 'a']);
});

test('a loop moves with the table that it fills', () => {
  const { log, globals } = load(
    'const table = []; for (let i = 0; i < 2; i++) table.push(work(i)); const read = () => table.join();',
    'globalThis.run = () => read();',
  );
  expect(log).toEqual([]);
  expect(globals.run()).toBe('0,1');
});

test('a variable that our code reads or writes is never copied', () => {
  const { globals } = load(
    'let count = work(1); const bump = () => count++;',
    'globalThis.run = () => (bump(), ++count);',
  );
  expect([globals.run(), globals.run()]).toEqual([3, 5]);
});
