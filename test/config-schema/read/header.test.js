/** The preprocessor: conditions, macros, lexing and its errors. */
import { describe, expect, test } from 'vitest';
import { read } from './support.js';

describe('conditions', () => {
  const prelude = '#define ONE 1\n#define EMPTY\n#define ADD(a, b) ((a) + (b))\n#define HAS_ONE defined(ONE)\n';
  test.each([
    '1 + 2 * 3 == 7 && 10 - 3 - 2 == 5',
    '-7 / 2 == -3 && -7 % 2 == -1',
    '-1 < 0 && -1 > 0u',
    '0xffffffffffffffff > 0 && 0xffffffffffffffff == -1',
    '18446744073709551615ULL + 1 == 0',
    '9007199254740993 != 9007199254740992',
    '(1 << 63) < 0 && (1u << 63) > 0 && (1 << 9999999999999) == 0',
    '-8 >> 1u == -4 && ~0u >> 63 == 1',
    '(1 ? -1 : 0u) > 0',
    '(0 ? 1 : 0 ? 2 : 3) == 3',
    '(1 || 1 / 0) && !(0 && 1 % 0) && (1 ? 1 : 1 / 0)',
    "010 == 8 && 0b11 == 3 && 0X1fL == 31 && 1'000 == 1000",
    String.raw`'a' == 97 && '\n' == 10 && '\x41' == '\101' && '\'' == 39 && 'ab' == 0x6162 && L'\xff' == 255`,
    '(6 & 3 | 8 ^ 1) == 11',
    'defined ONE && defined(EMPTY) && !defined NONE && HAS_ONE',
    'NONE == 0 && true && !false',
    'ADD(ONE, ADD(2, 3)) == 6 && EMPTY + 0 == 0',
    'defined __has_include && __has_include("a.h") && !__has_include(<ONE/a.h>) && __has_include(<stdint.h>)',
    '!__has_attribute(packed)',
    'MBEDTLS_VERSION_NUMBER == 0x03060600',
  ])('%s', (condition) => {
    const text = `#if ${condition}\n#define R yes\n#endif\n#if !(${condition})\n#undef R\n#endif`;
    const { values, printed } = read(prelude + text);
    expect([values.R, printed]).toEqual(['yes', '']);
  });

  test('only the first true branch is taken, and later ones are not evaluated', () => {
    const { names, codes } = read(`#define A
#if 0
#  if 1 / 0
#  else
#    define NO1
#  endif
#elifndef A
#  define NO2
#elifdef A
#  define YES
#elif 1 / 0
#else
#  define NO3
#endif`);
    expect([names, codes]).toEqual([['A', 'YES'], []]);
  });

  test('an unknown call is an error, unless a missing include may have defined it', () => {
    const condition = '#if SDK_AT_LEAST(2, 1)\n#define NEW\n#endif';
    expect(read(condition).printed).toMatch(/^a\.h:1:5: error: SDK_AT_LEAST\(\)/);
    const { diagnostics, names } = read(`#include "sdk.h"\n${condition}`);
    expect([diagnostics.map(({ severity }) => severity), names]).toEqual([['warning', 'warning'], []]);
  });
});

describe('macros', () => {
  const prelude = `#define STR(x) #x
#define XSTR(x) STR(x)
#define CAT(a, b) a ## b
#define CAT3(a, b, c) a ## b ## c
#define N 4
#define ID(x) x
#define SELF SELF + 1
#define PING PONG
#define PONG PING
#define LOG(f, ...) log(f, ## __VA_ARGS__)
#define OPT(a, ...) a __VA_OPT__(+ __VA_ARGS__)
#define NAMED(rest...) [rest]
#define NONE() none
#define f(a) a*g
#define g(a) f(a)
`;
  test.each([
    ['STR(N) XSTR(N)', '"N" "4"'],
    [String.raw`STR( a  +  "b\n" )`, String.raw`"a + \"b\\n\""`],
    ['CAT(N, 2) CAT(, N) CAT(1, ) CAT(,) CAT3(1, , 3)', 'N2 4 1 13'],
    ['CAT(I, D)(N)', '4'],
    ['SELF ID(SELF) PING', 'SELF + 1 SELF + 1 PING'],
    ['ID(ID(ID((1, 2)))) ID', '(1, 2) ID'],
    ['ID(ID)(1)', 'ID(1)'],
    ['LOG(a) LOG(a, N, c)', 'log(a) log(a, 4, c)'],
    ['OPT(1) OPT(1, 2)', '1 1 + 2'],
    ['NAMED(1, 2) NONE()', '[1, 2] none'],
    ['f(2)(9)', '2*9*g'],
  ])('%s', (use, value) => {
    const { values, printed } = read(`${prelude}#define R ${use}`);
    expect([values.R, printed]).toEqual([value, '']);
  });

  test('values are expanded at the end, and have a number if they are integer expressions', () => {
    const text = '#define A (B * 2)\n#define B 0x10\n#define C\n#define D other\n#define F(x) x\n#define E 1/0';
    const { defines } = read(text);
    expect([...defines.values()].map(({ name, number }) => [name, number])).toEqual([
      ['A', 32], ['B', 16], ['C', undefined], ['D', undefined], ['E', undefined],
    ]);
  });

  test('push_macro and pop_macro restore a definition or its absence', () => {
    const both = (pragma) => `#pragma ${pragma}("A")\n#pragma ${pragma}("B")\n`;
    const { values } = read(`#define A 1\n${both('push_macro')}#undef A\n#define B\n${both('pop_macro')}`);
    expect(values).toEqual({ A: '1' });
  });

  test("names of JavaScript's own are ordinary", () => {
    const { defines, codes } = read('#define __proto__ 1\n#if constructor || defined toString\n#error\n#endif');
    expect([[...defines.keys()], codes]).toEqual([['__proto__'], []]);
  });
});

describe('text', () => {
  test('comments, strings, continuations and stray C', () => {
    const { values, codes, defines } = read(`extern "C" { int f(char c = '"'); const char *s = "/*";
/* #define NO1
*/ # /**/ define URL "http://x/*y" // #define NO2 \\
#define NO3
#def\\
ine SPLIT 1 + \\${' '}
  2 /* over
  lines */ + 3
#if 0
it's skipped, and "so is this
#nonsense
#endif
int x; #define NO4
#
# 7 "generated.h"
\t#define\u00a0LAST`);
    expect([values, codes]).toEqual([{ URL: '"http://x/*y"', SPLIT: '1 + 2 + 3', LAST: '' }, []]);
    expect(defines.get('SPLIT').at).toEqual({ file: 'a.h', line: 6, column: 5 });
    expect(defines.get('LAST').at).toEqual({ file: 'a.h', line: 16, column: 10 });
  });

  test.each([
    ["#error don't do this", "a.h:1:1: error: #error don't do this"],
    ['\n #warning "old"', 'a.h:2:2: warning: #warning "old"'],
    ['#defin X', 'error: #defin is not a directive'],
    ['#define', "error: a macro's name is missing"],
    ['#define 3DES', "error: 3DES cannot be a macro's name"],
    ['#define PSA_WANT_ALG_SHA-256 1', 'has - right after the name'],
    ['#define PSA_WANT_ALG_GCM=1', 'has = right after the name'],
    ['#define F(a, a) a', 'malformed parameter list'],
    ['#define F(a) # b', 'a # that no parameter follows'],
    ['#define F ## a', 'starts or ends with ##'],
    ['#define F(a) a\n#if F(1, 2)\n#endif', 'a.h:2:5: error: F takes 1 argument, not 2'],
    ['#define F(a) a\n#if F(1\n#endif', 'the call of F never ends'],
    ['#define F(a) a ## +\n#if F(1)\n#endif', 'does not give one token'],
    ['#if\n#endif', 'lacks a value at the end'],
    ['#if 1 2\n#endif', 'lacks an operator before 2'],
    ['#if 1.5\n#endif', '1.5 is not an integer'],
    ['#if 0x10000000000000000\n#endif', 'does not fit in 64 bits'],
    ['#if 1 / 0\n#endif', 'division by zero'],
    ['#if defined(A\n#endif', 'defined( lacks its )'],
    ['#if 1', 'a.h:1:1: error: this #if has no #endif'],
    ['#endif', '#endif has no #if'],
    ['#if 1\n#else\n#elif 1\n#endif', 'a.h:3:1: error: #elif comes after #else'],
    ['int x; /* open\n#define A', 'a.h:1:8: error: this comment never ends'],
    ['#include CONFIG', `-D 'CONFIG="file.h"'`],
    ['#define A_B\ndefine PSA_WANT_ALG_GCM 1', 'a.h:2:1: warning: this line is no directive'],
  ])('%j is reported', (text, message) => {
    const { printed, diagnostics } = read(text);
    expect(printed).toContain(message);
    expect(diagnostics).toHaveLength(1);
  });

  test('all errors come in one run', () => {
    const { diagnostics, names } = read('#error one\n#if +\n#endif\n#bad\n#define GOOD');
    expect([diagnostics.map(({ at }) => at.line), names]).toEqual([[1, 2, 4], ['GOOD']]);
  });
});

describe('flags', () => {
  test('-D comes before the files, and -U after them', () => {
    const defines = ['A', 'B=', 'C=x=1', 'TWICE(x)=x * 2'];
    const { values } = read('#if A\n#define D TWICE(3)\n#endif\n#define E', { defines, undefines: ['A', 'E'] });
    expect(values).toEqual({ B: '', C: 'x=1', D: '3 * 2' });
  });

  test('a file that replaces the value of a -D warns', () => {
    const defines = ['MBEDTLS_PSA_KEY_SLOT_COUNT=8'];
    const { values, printed } = read('#define MBEDTLS_PSA_KEY_SLOT_COUNT 32', { defines });
    expect(values.MBEDTLS_PSA_KEY_SLOT_COUNT).toBe('32');
    expect(printed).toContain('warning: MBEDTLS_PSA_KEY_SLOT_COUNT had another value at <command line>');
  });

  test('malformed flags are errors', () => {
    const { codes } = read('', { defines: ['', '=1', 'A-B', 'A B'], undefines: ['A=1'] });
    expect(codes).toEqual(Array(5).fill('bad-macro-name'));
  });
});
