import { expect, test } from 'vitest';
import { fromDist } from '../../helpers/index.js';

const { readApi } = fromDist('generator/package/read-api.js');

const FEATURES = 'export const HAS_A = WANT.ALG_A || WANT.ALG_B;\nexport const TRIMMED = USES.psa_a;';
const read = (source, others = {}) =>
  readApi(new Map(Object.entries({ 'features.ts': FEATURES, 'a.ts': source, ...others })));

test('a tag may follow the text and span lines, and is left out of the docs', () => {
  const { names } = read(`
    /**
     * Does it. @when HAS_A &&
     *   !BUILD.es5
     */
    export function psa_a(input: Uint8Array, count = 1): void {}
    /** Not public, though it speaks of \`@when\`. */
    export function inner(): void {}`);
  const text = '/** Does it. */\nexport declare function psa_a(input: Uint8Array, count?: number): void;';
  expect(names).toEqual([{ name: 'psa_a', file: 'a.js', when: 'HAS_A && !BUILD.es5', text, types: [] }]);
});

test.each([
  ['0x10', 'const X = 0x10;'],
  ['8 + VALUE.N', 'const X: number;'],
  ['WANT.A ? size() : 0', 'const X: number;'],
  ['size', 'function X(): number;'],
  ['(a: number): boolean => !a', 'function X(a: number): boolean;'],
  ['{ size, ONE: 1 }', 'const X: {\n  readonly size: () => number;\n  readonly ONE: number;\n};'],
])('declares the constant %s', (value, declaration) => {
  const source = `import { size } from './b.js';\n/** @when true */\nexport const X = ${value};`;
  const { names } = read(source, { 'b.ts': 'export function size(): number { return 1; }' });
  expect(names[0].text).toBe(`export declare ${declaration}`);
});

test('gathers the types that a signature names, and hides the members of an opaque one', () => {
  const { names, types } = read(`
    /** A secret. @opaque */
    interface Hidden { $state: Unnamed }
    type Unnamed = number;
    export interface Pair { hidden: Hidden }
    /** @when true */
    export function psa_a(): Pair {}`);
  expect(names[0].types).toEqual(['Pair']);
  expect(types).toEqual({
    Pair: { text: 'export interface Pair { hidden: Hidden }', types: ['Hidden'] },
    Hidden: { text: "/** A secret. */\nexport interface Hidden {\n  readonly [opaque]: 'Hidden';\n}", types: [] },
  });
});

test('lists primitives, with the noble package that their file imports', () => {
  const source =
    "/**\n * Two.\n * @primitive SHA-384\n * @primitive SHA-512\n */\nimport { a } from '@noble/hashes/sha2.js';";
  expect(read(source).primitives).toEqual({ 'a.js': { names: ['SHA-384', 'SHA-512'], noble: '@noble/hashes' } });
});

test.each([
  ['/** @when HAS_B */ export const X = 1;', 'HAS_B is not in modules/features.ts'],
  ['/** @when HAS_A && */ export const X = 1;', 'is not an expression'],
  ['/** @when */ export const X = 1;', 'is not an expression'],
  ['/** @when USES.psa_a */ export const X = 1;', 'USES.psa_a is not allowed'],
  ['/** @when TRIMMED */ export const X = 1;', 'in TRIMMED, USES.psa_a is not allowed'],
  ['/** @when true @when true */ export const X = 1;', 'takes one @when'],
  ['/** @when true */ const X = 1;', '@when belongs on'],
  ['/** @opaque */ export const X = 1;', '@opaque belongs on a type'],
  ['/** @when true */ export const X = table.size;', 'does not show in its syntax'],
  ['/** @when true */ export function f(a: { $b: number }): void {}', '$b is internal'],
  ['let a;\n/** @primitive AES */ let b;', "belongs in the file's opening comment"],
])('reports %s', (source, message) => {
  expect(() => read(source)).toThrow(message);
  expect(() => read(source)).toThrow(/^modules\/a\.ts:\d:\d+: error: /);
});
