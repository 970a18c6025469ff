import { runInNewContext } from 'node:vm';
import { parse } from 'acorn';
import { describe, expect, test } from 'vitest';
import { fromDist } from '../../helpers/index.js';

const { lower, modernGlobal } = fromDist('generator/lower/index.js');
const { lowerToEs2020 } = fromDist('generator/lower/es2020.js');

const COMMON = [
  'let a, b = 0, c = { d: 1 }; a ??= b ||= 1_000; c.d &&= (a, 5); [a, b, c, (a ||= 9) + 1];',
  'class A { x; y = 1; z; static Z = new A(2); static W; constructor(x) { this.x = x; } } [A.Z, "z" in A.Z, "W" in A];',
  'class A { x = 1; } class B extends A { y = this.x + 1; } class C extends B { z = 3; constructor() { super(); } } new C();',
  'const x = 1; class A { y = x; constructor(x) { this.z = x; } } new A(2);',
  'const A = class B { static x = 1; static y = this.x + B.x; }; A.y;',
  'let n; class A { f = () => (n ??= 4); } new A().f();',
];
const UNUSUAL = [
  'let i = 0; const a = [0, 0]; a[i++] ||= 7; [i, a];',
  'class A { #x = 1; static { A.y = new A().#x; } } A.y;',
];
const FOR_ES5 = [
  'const fs = []; for (const x of new Uint8Array([1, 2])) fs.push(() => x); fs.map((f) => f());',
  'const u = new Uint8Array([1, 2]); [0, ...u, [3], ...[[4]], Math.max(...u)];',
  'const a = { x: 1 }; const { x, y = 2 ** 3 } = { ...a, z: `${a?.x}` }; [x, y, { w: 0, ...a, v: 2 }];',
  'const seen = []; for (let i = 0; i < 2; i++) { let fresh; seen.push(fresh); fresh = i; } seen;',
];

const lowerTo = (target, code) => lower({ code }, target, async (stage) => stage);

function expectSame(code, lowered, target) {
  parse(lowered.code, { ecmaVersion: target === 'es5' ? 5 : 2020 });
  expect(structuredClone(runInNewContext(lowered.code))).toEqual(structuredClone(runInNewContext(code)));
}

describe('keeps the meaning', () => {
  test.each(COMMON)('without TypeScript: %s', (code) => expectSame(code, lowerToEs2020({ code }), 'es2020'));
  test.each(UNUSUAL)('in es2020: %s', async (code) => expectSame(code, await lowerTo('es2020', code), 'es2020'));
  test.each([...COMMON, ...FOR_ES5])('in es5: %s', async (code) => expectSame(code, await lowerTo('es5', code), 'es5'));
});

test('what es5 cannot have is found', async () => {
  await expect(lowerTo('es5', 'const big = 1n;')).rejects.toThrow('var big = 1n');
  expect(modernGlobal({ code: 'const Map = 1; export const f = () => [Map, BigInt(1)];' }).name).toBe('BigInt');
});
