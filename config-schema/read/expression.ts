/** C's integer constant expressions as `#if` computes them: in 64 bits, signed unless an operand is unsigned. */
import type { Token } from './lexer.js';
import { Fault, checkNesting, excerpt } from './limits.js';

interface Value {
  bits: bigint;
  unsigned: boolean;
}

const WIDTH = 64;
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((text) => [text, index + 1])));
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(ul{0,2}|l{1,2}u?)?$/i;
const LONGEST_INTEGER = 128;
const CHARACTER = /\\x[\da-fA-F]{1,8}|\\[0-7]{1,3}|\\?./gsu;
const ESCAPES = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 }));

function malformed(message: string, fix = 'write an integer expression, as C takes after #if'): Fault {
  return new Fault('bad-expression', message, fix);
}

function wrap(bits: bigint, unsigned: boolean): Value {
  return { bits: unsigned ? BigInt.asUintN(WIDTH, bits) : BigInt.asIntN(WIDTH, bits), unsigned };
}

function truth(condition: boolean): Value {
  return { bits: condition ? 1n : 0n, unsigned: false };
}

function integer(text: string): Value {
  const match = text.length <= LONGEST_INTEGER && INTEGER.exec(text.replaceAll("'", ''));
  if (!match) throw malformed(`${excerpt(text)} is not an integer`);
  const [, digits, suffix = ''] = match;
  const bits = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  if (bits !== BigInt.asUintN(WIDTH, bits)) throw malformed(`${text} does not fit in 64 bits`, 'use a smaller number');
  return { bits, unsigned: /u/i.test(suffix) || bits !== BigInt.asIntN(WIDTH, bits) };
}

function characterCode(text: string): number {
  if (text[0] !== '\\') return text.codePointAt(0) ?? 0;
  if (/^\\x./.test(text)) return parseInt(text.slice(2), 16);
  if (/^\\[0-7]/.test(text)) return parseInt(text.slice(1), 8);
  return ESCAPES.get(text[1]) ?? text.charCodeAt(1);
}

/** C leaves these to the compiler. As in GCC on a PC, `char` is signed and several characters make an `int`. */
function character(text: string): Value {
  const open = text.indexOf("'");
  const codes = (text.slice(open + 1, -1).match(CHARACTER) ?? []).map(characterCode);
  if (!codes.length) throw malformed('a character constant is empty');
  if (open > 0) return wrap(BigInt(codes[codes.length - 1]), text[0] !== 'L');
  const packed = codes.reduce((sum, code) => (sum << 8) | (code & 0xff), 0);
  return wrap(BigInt.asIntN(codes.length === 1 ? 8 : 32, BigInt(packed)), false);
}

function shiftLeft({ bits, unsigned }: Value, count: bigint): Value {
  return wrap(bits << BigInt(Math.max(-WIDTH, Math.min(WIDTH, Number(count)))), unsigned);
}

/** `live` is false in an operand that short-circuiting skips, where dividing by zero is no error. */
function apply(operator: string, left: Value, right: Value, live: boolean): Value {
  const unsigned = left.unsigned || right.unsigned;
  const a = wrap(left.bits, unsigned).bits;
  const b = wrap(right.bits, unsigned).bits;
  switch (operator) {
    case '||': return truth(a !== 0n || b !== 0n);
    case '&&': return truth(a !== 0n && b !== 0n);
    case '==': return truth(a === b);
    case '!=': return truth(a !== b);
    case '<': return truth(a < b);
    case '>': return truth(a > b);
    case '<=': return truth(a <= b);
    case '>=': return truth(a >= b);
    case '<<': return shiftLeft(left, right.bits);
    case '>>': return shiftLeft(left, -right.bits);
    case '|': return wrap(a | b, unsigned);
    case '^': return wrap(a ^ b, unsigned);
    case '&': return wrap(a & b, unsigned);
    case '+': return wrap(a + b, unsigned);
    case '-': return wrap(a - b, unsigned);
    case '*': return wrap(a * b, unsigned);
  }
  if (b !== 0n) return wrap(operator === '/' ? a / b : a % b, unsigned);
  if (live) throw malformed('division by zero', 'check that the divisor is defined, and is not 0');
  return wrap(0n, unsigned);
}

/** Evaluates tokens in which no macro or other name is left. */
export function evaluate(tokens: readonly Token[]): bigint {
  let index = 0;

  const accept = (text: string): boolean => tokens[index]?.text === text && ++index > 0;
  const expected = (what: string): Fault => {
    const where = index < tokens.length ? `before ${excerpt(tokens[index].text)}` : 'at the end';
    return malformed(`the expression lacks ${what} ${where}`);
  };

  function operand(live: boolean, depth: number): Value {
    checkNesting(depth, 'the expression is');
    const kind = tokens[index]?.kind;
    if (kind === 'number') return integer(tokens[index++].text);
    if (kind === 'character') return character(tokens[index++].text);
    if (accept('(')) {
      const value = sequence(live, depth + 1);
      if (!accept(')')) throw expected('a )');
      return value;
    }
    const operator = ['!', '~', '-', '+'].find(accept);
    if (!operator) throw expected('a value');
    const { bits, unsigned } = operand(live, depth + 1);
    if (operator === '!') return truth(bits === 0n);
    if (operator === '~') return wrap(~bits, unsigned);
    return wrap(operator === '-' ? -bits : bits, unsigned);
  }

  function binary(lowest: number, live: boolean, depth: number): Value {
    let left = operand(live, depth);
    for (let level; (level = PRECEDENCE.get(tokens[index]?.text) ?? 0) >= lowest; ) {
      const operator = tokens[index++].text;
      const decided = operator === (left.bits === 0n ? '&&' : '||');
      left = apply(operator, left, binary(level + 1, live && !decided, depth), live);
    }
    return left;
  }

  function conditional(live: boolean, depth: number): Value {
    const condition = binary(1, live, depth);
    if (!accept('?')) return condition;
    const holds = condition.bits !== 0n;
    const ifTrue = sequence(live && holds, depth + 1);
    if (!accept(':')) throw expected('a :');
    const ifFalse = conditional(live && !holds, depth + 1);
    return wrap((holds ? ifTrue : ifFalse).bits, ifTrue.unsigned || ifFalse.unsigned);
  }

  function sequence(live: boolean, depth: number): Value {
    let value = conditional(live, depth);
    while (accept(',')) value = conditional(live, depth);
    return value;
  }

  const { bits } = sequence(true, 0);
  if (index < tokens.length) throw expected('an operator');
  return bits;
}
