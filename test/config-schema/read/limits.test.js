/** Each limit refuses what passes it, and large input below the limits is read. */
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../config-schema/read/limits.js';
import { lines, read } from './support.js';

const DEEP = 20_000;
const condition = (expression) => `#if ${expression}\n#define YES\n#endif\n`;
const bomb = `#define B0 1\n${lines(60, (i) => `#define B${i + 1} B${i} + B${i}`)}`;
const comment = (bytes) => `/*${' '.repeat(bytes - 4)}*/`;

describe('refused', () => {
  test.each([
    ['a large file', () => comment(LIMITS.fileBytes + 1), '4 MiB'],
    ['many bytes', () => ({ 'a.h': '#include "b.h"\n'.repeat(5), 'b.h': comment(LIMITS.fileBytes) }), '16 MiB'],
    ['a file that includes itself', () => '#include "a.h"\n#include "a.h"', 'includes are nested deeper'],
    ['many includes', () => '#include "gone.h"\n'.repeat(LIMITS.includes + 1), 'more includes'],
    ['many configs', () => ({ 'a.json': JSON.stringify({ extends: Array(100).fill('b') }), b: '' }), 'more configs'],
    ['many macros', () => lines(LIMITS.macros + 1, (i) => `#define M${i}`), 'more macros'],
    ['a long line', () => condition('1 + '.repeat(LIMITS.lineTokens)), 'this line has more tokens'],
    ['a long Kconfig value', () => `CONFIG_A=${'1+'.repeat(LIMITS.lineTokens)}`, 'this line has more tokens'],
    ['many long macros', () => `#define A ${';'.repeat(90_000)}\n`.repeat(12), 'macros hold more tokens'],
    ['a macro bomb', () => bomb + condition('B60'), 'characters for a line'],
    ['a bomb in an option', () => `${bomb}#define MBEDTLS_PSA_KEY_SLOT_COUNT B60`, 'characters for a line'],
    ['a bomb of nothing', () => bomb.replace('B0 1', 'B0').replaceAll('+', '') + condition('B60 1'), 'for a line'],
    [
      'a bomb of pastes',
      () => `#define P(x) x ## x\n#define D(x) P(x)\n${condition(`${'D('.repeat(40)}a${')'.repeat(40)}`)}`,
      'characters for a line',
    ],
    [
      'many small bombs',
      () => `#define LONG ${'x'.repeat(100_000)}\n${condition('LONG').repeat(50)}`,
      'characters in all',
    ],
    ['deep parentheses', () => condition(`${'('.repeat(DEEP)}1${')'.repeat(DEEP)}`), 'expression is nested'],
    ['deep negation', () => condition(`${'!'.repeat(DEEP)}1`), 'expression is nested'],
    ['a deep ?:', () => condition(`${'0 ? 0 : '.repeat(DEEP)}1`), 'expression is nested'],
    ['deep calls', () => `#define F(x) x\n${condition(`${'F('.repeat(300)}1${')'.repeat(300)}`)}`, 'calls are nested'],
    ['deep blocks', () => '#if 1\n'.repeat(DEEP), 'blocks are nested'],
    ['long JSON', () => ({ 'a.json': `[${'1,'.repeat(LIMITS.jsonTokens)}1]` }), 'for JSON'],
    ['deep JSON', () => ({ 'a.json': `{"a":${'['.repeat(DEEP)}` }), 'JSON values are nested'],
    ['deep JSON with stray closers', () => ({ 'a.json': '[},'.repeat(DEEP) }), 'JSON values are nested'],
  ])('%s', (_, files, message) => {
    const { diagnostics, names } = read(files());
    expect(diagnostics.at(-1)).toMatchObject({ code: 'limit-exceeded', message: expect.stringContaining(message) });
    expect(names).toEqual([]);
  });

  test('too many errors end the run, and too many warnings do not', () => {
    const errors = read('#error\n'.repeat(1000));
    expect([errors.codes.length, errors.codes.at(-1)]).toEqual([LIMITS.diagnostics + 1, 'too-many-diagnostics']);
    const warnings = read(`${'#warning\n'.repeat(1000)}#error last`);
    expect(warnings.codes.slice(LIMITS.diagnostics)).toEqual(['too-many-diagnostics', 'error-directive']);
  });
});

describe('read', () => {
  const everyLevel = '1 || 1 && 1 | 1 ^ 1 & 1 == 1 < 1 << 1 + 1 * (';
  const chain = Array.from({ length: LIMITS.includeDepth }, (_, i) => [`f${i}.h`, `#include "f${i + 1}.h"`]);
  const nested = `${everyLevel.repeat(LIMITS.nesting)}1${')'.repeat(LIMITS.nesting)}`;
  test.each([
    ['a file of the greatest size', () => `#define YES\n${comment(LIMITS.fileBytes - 12)}`],
    ['bombs that nothing uses', () => `${bomb}${lines(2000, (i) => `#define U${i} B60`)}#define YES`],
    ['a long chain of macros', () => lines(DEEP, (i) => `#define C${i} C${i + 1}`) + condition('!C0')],
    ['a long sum', () => condition(`${'1 + '.repeat(DEEP)}1`)],
    ['many continuations', () => `#define ${'\\\n'.repeat(200_000)}YES`],
    ['long runs', () => `${[...' \\\'"1<#'].map((c) => `x${c.repeat(100_000)}x\n`).join('')}#define YES`],
    [
      'a large guarded file, often',
      () => ({ 'a.h': '#include "b.h"\n'.repeat(100), 'b.h': `#ifndef YES\n#define YES\n${comment(1e6)}\n#endif` }),
    ],
    [
      'the deepest expression in the deepest include',
      () => ({
        ...Object.fromEntries(chain),
        [`f${LIMITS.includeDepth}.h`]: condition(nested),
      }),
    ],
  ])('%s', (_, files) => {
    const { defines, printed } = read(files());
    expect([defines.has('YES'), printed]).toEqual([true, '']);
  });
});
