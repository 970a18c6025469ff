/** Sets of the values that an expression can have. */
import type { Primitive } from '../syntax/tree.js';
import type { Callable, Site } from './graph.js';

// Kinds of value. The members of each are all truthy or all falsy.
export const UNDEFINED = 1;
export const NULL = 1 << 1;
export const FALSE = 1 << 2;
export const TRUE = 1 << 3;
/** 0 and -0. */
const ZERO = 1 << 4;
const NAN = 1 << 5;
const POSITIVE_UINT32 = 1 << 6;
const OTHER_NUMBER = 1 << 7;
const EMPTY_STRING = 1 << 8;
const OTHER_STRING = 1 << 9;
const ZERO_BIGINT = 1 << 10;
const OTHER_BIGINT = 1 << 11;
/** Any symbol, or any object or function that is not tracked or has escaped. */
export const OBJECT = 1 << 12;
/** Goes with `OBJECT` when the object may be a user's, and so may lack our `$` properties. */
export const USERS = 1 << 13;

export const NULLISH = UNDEFINED | NULL;
export const BOOLEAN = FALSE | TRUE;
export const UINT32 = ZERO | POSITIVE_UINT32;
export const NUMBER = UINT32 | NAN | OTHER_NUMBER;
export const STRING = EMPTY_STRING | OTHER_STRING;
export const BIGINT = ZERO_BIGINT | OTHER_BIGINT;
export const FALSY = NULLISH | FALSE | ZERO | NAN | EMPTY_STRING | ZERO_BIGINT;
export const ALL = (USERS << 1) - 1;
export const TRUTHY = ALL & ~FALSY;

/** A tracked item stands for all the objects or closures that one place in the code makes. */
export type Item = number | string | bigint | Site | Callable;

/** All the members of some kinds, and some single items. */
export interface Value {
  readonly kinds: number;
  readonly items: readonly Item[];
}

/** Beyond these limits constants give way to their kinds, which keeps the analysis finite and literals short. */
const MAX_CONSTANTS = 10;
const MAX_STRING_LENGTH = 16;
const MAX_BIGINT = 1n << 32n;

const ofKindsCache: Value[] = [];

export function ofKinds(kinds: number): Value {
  return (ofKindsCache[kinds] ??= { kinds, items: [] });
}

/** What an expression has when it never gives a result. */
export const NONE = ofKinds(0);
export const UNKNOWN = ofKinds(ALL & ~USERS);
export const FROM_USER = ofKinds(ALL);

function kindOf(item: Item | Primitive): number {
  switch (typeof item) {
    case 'number':
      if (!item) return item === 0 ? ZERO : NAN;
      return item >>> 0 === item ? POSITIVE_UINT32 : OTHER_NUMBER;
    case 'string':
      return item ? OTHER_STRING : EMPTY_STRING;
    case 'bigint':
      return item ? OTHER_BIGINT : ZERO_BIGINT;
    case 'boolean':
      return item ? TRUE : FALSE;
    case 'undefined':
      return UNDEFINED;
    default:
      return item ? OBJECT : NULL;
  }
}

function isListable(item: Item | Primitive): item is Item {
  if (typeof item === 'number') return !Number.isNaN(item) && !Object.is(item, -0);
  if (typeof item === 'string') return item.length <= MAX_STRING_LENGTH;
  if (typeof item === 'bigint') return item < MAX_BIGINT && item > -MAX_BIGINT;
  return typeof item === 'object' && item !== null;
}

export function exactly(item: Item | Primitive): Value {
  return isListable(item) ? { kinds: 0, items: [item] } : ofKinds(kindOf(item));
}

function make(kinds: number, items: readonly Item[]): Value {
  return items.length > 0 ? { kinds, items } : ofKinds(kinds);
}

/** The kinds that the value has a member of. */
export function kindsIn({ kinds, items }: Value): number {
  for (const item of items) kinds |= kindOf(item);
  return kinds;
}

export const mayBe = (value: Value, kinds: number): boolean => (kindsIn(value) & kinds) !== 0;
export const mustBe = (value: Value, kinds: number): boolean => value !== NONE && !mayBe(value, ALL & ~kinds);

/** A tracked item stays listed beside `OBJECT`, since its uses must still be followed. */
const isCovered = (item: Item, kinds: number): boolean => typeof item !== 'object' && (kindOf(item) & kinds) !== 0;

/** The union. It is `a` itself when `b` adds nothing. */
export function join(a: Value, b: Value): Value {
  if (a === b || b === NONE) return a;
  if (a === NONE) return b;
  let kinds = a.kinds | b.kinds;
  const added = b.items.filter((item) => !isCovered(item, kinds) && !a.items.includes(item));
  if (kinds === a.kinds && added.length === 0) return a;
  const items = [...a.items, ...added];
  const constants = items.filter((item) => typeof item !== 'object');
  if (constants.length > MAX_CONSTANTS) kinds |= kindsIn({ kinds, items: constants });
  return make(
    kinds,
    items.filter((item) => !isCovered(item, kinds)),
  );
}

/** The members that are of those kinds. */
export function restrict(value: Value, kinds: number): Value {
  if (!mayBe(value, ALL & ~kinds)) return value;
  return make(
    value.kinds & kinds,
    value.items.filter((item) => kindOf(item) & kinds),
  );
}

/** The members of `a` that can be `===` to one of `b`. */
export function intersect(a: Value, b: Value): Value {
  const objects = mayBe(b, OBJECT) ? OBJECT | USERS : 0;
  // What equals 0 may be -0, so it stays a kind.
  const kinds = a.kinds & (b.kinds | objects | (kindsIn(b) & ZERO)) & ~NAN;
  const items = a.items.filter((item) => kindOf(item) & b.kinds || b.items.includes(item));
  const narrowed = b.items.filter((item) => isCovered(item, a.kinds & ~kinds));
  return make(kinds, [...items, ...narrowed]);
}

/** The members that are not `===` to the constant. */
export function without(value: Value, constant: Primitive): Value {
  const kind = kindOf(constant) & FALSY & ~NAN || kindOf(constant) & TRUE;
  return make(
    value.kinds & ~kind,
    value.items.filter((item) => item !== constant),
  );
}

const SINGLETONS = [undefined, null, false, true];

/** The members, if they are primitives that can be listed. */
export function constantsOf({ kinds, items }: Value): readonly Primitive[] | undefined {
  if (kinds & ~(NULLISH | BOOLEAN) || items.some((item) => typeof item === 'object')) return undefined;
  const listed = items as readonly Primitive[];
  return kinds ? [...SINGLETONS.filter((constant) => kindOf(constant) & kinds), ...listed] : listed;
}

/** The only member, if it is a tracked object or function. */
export function soleObject({ kinds, items }: Value): Site | Callable | undefined {
  return kinds === 0 && items.length === 1 && typeof items[0] === 'object' ? items[0] : undefined;
}

/** Whether the value is truthy, if all its members agree. */
export function truthOf(value: Value | undefined): boolean | undefined {
  if (!value) return undefined;
  return mustBe(value, TRUTHY) ? true : mustBe(value, FALSY) ? false : undefined;
}
