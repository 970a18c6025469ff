/** What the build relies on: constants, maps, exports that shake, and the minifier's care with names. */
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { rollup } from 'rollup';
import { expect, test } from 'vitest';
import { mendForDuktape } from '../../../generator/specialise/duktape.js';
import { specialise } from '../../../generator/specialise/index.js';
import { minify } from '../../../generator/specialise/minify.js';
import { randomProgram } from './programs.js';
import { behaviour, load, specialised } from './support.js';

const SETTINGS = { target: 'es2020', sourcemap: false };

test('reports the exports that are constant numbers, and removes those that are only read', () => {
  const code = `const aligned = (n) => (n + 7) & ~7; const hash = { $size: aligned(100) };
    export const SIZE = 8 + hash.$size, HIDDEN = -1, TEXT = 'x', VARIES = Date.now();`;
  const result = specialise(code, { ...SETTINGS, readOnlyExports: ['HIDDEN'] });
  expect(result.constants).toEqual({ SIZE: 112, HIDDEN: -1 });
  expect(Object.keys(load(result.code))).toEqual(['SIZE', 'TEXT', 'VARIES']);
});

test('keeps imports, re-exports and the default export', async () => {
  const code = `import { sep as s } from 'node:path'; export { EOL } from 'node:os';
    export default function () { return s; }`;
  const module = await import(`data:text/javascript,${encodeURIComponent(specialised(code))}`);
  expect([module.default(), module.EOL]).toEqual([(await import('node:path')).sep, (await import('node:os')).EOL]);
});

test('maps inlined code to where it was written', () => {
  const source = 'function inner(x) {\n  report(x);\n}\nexport function main(a) {\n  inner(a);\n}';
  const { code, map } = specialise(source, { ...SETTINGS, sourcemap: true });
  const lines = code.split('\n');
  const line = lines.findIndex((text) => text.includes('report'));
  const position = { line: line + 1, column: lines[line].indexOf('report') };
  expect(code).not.toContain('inner');
  expect(originalPositionFor(new TraceMap(map), position)).toMatchObject({ line: 2, column: 2 });
});

test('gives the same output each time', () => {
  expect(specialised(randomProgram(1))).toBe(specialised(randomProgram(1)));
});

test("a user's bundler can still drop an export, with all that only it needs", async () => {
  const source = `const make = () => { for (let i = 0; i < 9; i++) report('table'); return []; };
    const table = /* @__PURE__ */ make();
    export const big = (i) => table[i]; export const small = () => 'small';`;
  const { code } = await minify(specialised(source), { ...SETTINGS, format: 'esm' });
  const files = { app: 'export { small } from "psa";', psa: code };
  const build = await rollup({ input: 'app', plugins: [{ resolveId: (id) => id, load: (id) => files[id] }] });
  const [{ code: shipped }] = (await build.generate({})).output;
  expect(shipped).toContain('small');
  expect(shipped).not.toContain('table');
});

test("leaves a driver's own $ properties alone, and renames ours", async () => {
  const source = `const all = [];
    function main(a) { all.push({ $ours: a }); log(all[0].$ours); return JSON.stringify({ $theirs: 1 }); }
    export { main };`;
  const foreign = ['$theirs'];
  const { code } = await minify(specialised(source, { foreign }), { ...SETTINGS, format: 'esm', foreign });
  expect(load(code, () => {}).main(1)).toBe('{"$theirs":1}');
  expect(code).not.toContain('$ours');
});

test('the global of a script survives', async () => {
  const { code } = await minify('var psa = (function () { return { a: 1 }; })();', { target: 'es5', format: 'iife' });
  expect(new Function(`${code};return psa.a`)()).toBe(1);
});

test('copies a left operand that the right one overwrites, for Duktape', () => {
  const source = 'function main(x, y) { return [x - (x &= 1), (y++, y) + y++, x + y].join(); } export { main };';
  const { code } = mendForDuktape({ code: source });
  expect(code).toContain('[[x][0] - (x &= 1), ([(y++, y)][0]) + y++, x + y]');
  expect(behaviour(code)).toEqual(behaviour(source));
});

test('drops the messages of the errors that it is told to, and keeps their throws', () => {
  const code = `export function quiet(x) { if (x) throw new TypeError('bad ' + x); return 1; }
    export function loud(x) { throw new TypeError('wrong ' + x); }`;
  const result = specialise(code, { ...SETTINGS, isSilent: (offset) => offset < code.indexOf('loud') });
  const { quiet, loud } = load(result.code);
  expect(result.code).not.toContain('bad');
  expect(quiet(0)).toBe(1);
  expect(() => quiet(2)).toThrow();
  expect(() => loud(2)).toThrow('wrong 2');
});

test('leaves a function that keeps indexing a computed table where it is', () => {
  const lookups = Array.from({ length: 8 }, (_, i) => `table[x + ${i}]`).join(' ^ ');
  const code = `const table = /* @__PURE__ */ Uint8Array.from(globalThis.seed ?? []);
    function mix(x) { return ${lookups}; }
    export function run(x) { return mix(x) + 1; }`;
  expect(specialised(code)).toContain('mix(');
});
