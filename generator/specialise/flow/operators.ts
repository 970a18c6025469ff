/** What operators and the pure built-in functions make of sets of values. */
import type * as ES from 'estree';
import type { Primitive } from '../syntax/tree.js';
import {
  BIGINT,
  BOOLEAN,
  constantsOf,
  exactly,
  intersect,
  join,
  mayBe,
  mustBe,
  NONE,
  NULL,
  NULLISH,
  NUMBER,
  OBJECT,
  ofKinds,
  soleObject,
  STRING,
  truthOf,
  UINT32,
  UNDEFINED,
  type Value,
} from './values.js';

/** The operands are typed as numbers, but any primitive may come; the engine's own coercions then apply. */
type Operation = (...operands: number[]) => Primitive;

const MAX_COMBINATIONS = 40;
const MAX_BIGINT_EXPONENT = 64;

const BINARY: Partial<Record<string, Operation>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '===': (a, b) => a === b,
  // eslint-disable-next-line eqeqeq -- this is the operator that is being folded
  '==': (a, b) => a == b,
};
const UNARY: Partial<Record<string, Operation>> = { '-': (a) => -a, '+': (a) => +a, '~': (a) => ~a };

/** Functions whose results every engine agrees on, with the kinds that they give. */
const FUNCTIONS = new Map<string, [Operation, number]>([
  ...(['max', 'min', 'ceil', 'floor', 'round', 'trunc', 'abs', 'imul', 'clz32'] as const).map(
    (name): [string, [Operation, number]] => [`Math.${name}`, [Math[name], NUMBER]],
  ),
  ['Number.isInteger', [Number.isInteger, BOOLEAN]],
  ['Number.isSafeInteger', [Number.isSafeInteger, BOOLEAN]],
  ['Array.isArray', [Array.isArray, BOOLEAN]],
  ['ArrayBuffer.isView', [ArrayBuffer.isView, BOOLEAN]],
  ['Boolean', [Boolean, BOOLEAN]],
]);

const TYPE_NAMES: [string, number][] = [
  ['undefined', UNDEFINED],
  ['boolean', BOOLEAN],
  ['number', NUMBER],
  ['string', STRING],
  ['bigint', BIGINT],
  ['object', OBJECT | NULL],
  ['function', OBJECT],
  ['symbol', OBJECT],
];

/** The kinds whose `typeof` can be that name. */
export function kindsOfType(name: Primitive): number {
  return TYPE_NAMES.find(([type]) => type === name)?.[1] ?? 0;
}

/** Applies the operation to every combination of constants. Gives nothing if there are too many, or one throws. */
export function applyToConstants(operation: Operation | undefined, operands: readonly Value[]): Value | undefined {
  if (!operation) return undefined;
  let combinations: Primitive[][] = [[]];
  for (const operand of operands) {
    const constants = constantsOf(operand);
    if (!constants || constants.length * combinations.length > MAX_COMBINATIONS) return undefined;
    combinations = combinations.flatMap((start) => constants.map((constant) => [...start, constant]));
  }
  try {
    return combinations.reduce((all, each) => join(all, exactly(operation(...(each as number[])))), NONE);
  } catch {
    return undefined;
  }
}

function not(value: Value): Value {
  const truth = truthOf(value);
  return truth === undefined ? ofKinds(BOOLEAN) : exactly(!truth);
}

function equality(operator: '==' | '===', left: Value, right: Value): Value {
  const folded = applyToConstants(BINARY[operator], [left, right]);
  if (folded) return folded;
  if (operator === '==') {
    const differ = (a: Value, b: Value): boolean => mustBe(a, NULLISH) && !mayBe(b, NULLISH);
    return differ(left, right) || differ(right, left) ? exactly(false) : ofKinds(BOOLEAN);
  }
  if (intersect(left, right) === NONE) return exactly(false);
  const object = soleObject(left);
  return object?.name && object === soleObject(right) ? exactly(true) : ofKinds(BOOLEAN);
}

/** The kinds that an arithmetic or bitwise operator gives, whatever the exact operands. */
export function arithmetic(operator: string, left: Value, right: Value): Value {
  if (operator === '>>>') return ofKinds(UINT32);
  const bigint = mayBe(left, BIGINT | OBJECT) && mayBe(right, BIGINT | OBJECT) ? BIGINT : 0;
  const string = operator === '+' && (mayBe(left, STRING | OBJECT) || mayBe(right, STRING | OBJECT)) ? STRING : 0;
  return ofKinds(NUMBER | bigint | string);
}

/** Whether engines could disagree on the result, or it could be huge. */
function isUnsafeToFold(operator: string, left: Value, right: Value): boolean {
  const isLarge = (item: unknown): boolean => Math.abs(Number(item)) > MAX_BIGINT_EXPONENT;
  if (mayBe(right, BIGINT)) return /\*\*|<<|>>/.test(operator) && (constantsOf(right)?.some(isLarge) ?? true);
  return operator === '**' && !(left.items.every((base) => base === 2 || base === 256) && mustBe(right, UINT32));
}

export function binary(operator: ES.BinaryOperator, left: Value, right: Value): Value {
  if (operator === '===' || operator === '==') return equality(operator, left, right);
  if (operator === '!==' || operator === '!=') return not(equality(operator === '!=' ? '==' : '===', left, right));
  const folded = isUnsafeToFold(operator, left, right) ? undefined : applyToConstants(BINARY[operator], [left, right]);
  return folded ?? (/^([<>]=?|in|instanceof)$/.test(operator) ? ofKinds(BOOLEAN) : arithmetic(operator, left, right));
}

export function unary(operator: ES.UnaryOperator, operand: Value): Value {
  if (operator === '!') return not(operand);
  if (operator === 'void') return exactly(undefined);
  if (operator !== 'typeof') return applyToConstants(UNARY[operator], [operand]) ?? arithmetic('-', operand, operand);
  return TYPE_NAMES.reduce(
    (names, [name, kinds]) => (mayBe(operand, kinds) ? join(names, exactly(name)) : names),
    NONE,
  );
}

/** The result of a built-in function, if it is one that has no effect with these arguments. */
export function pureBuiltIn(path: string, operands: readonly Value[]): Value | undefined {
  if (path === 'BigInt') return applyToConstants(BigInt, operands);
  const [operation, kinds] = FUNCTIONS.get(path) ?? [];
  return kinds === undefined ? undefined : (applyToConstants(operation, operands) ?? ofKinds(kinds));
}
