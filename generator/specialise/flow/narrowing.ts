/** What the checks on the way to a point in a function say about its variables. Only fixed variables are narrowed. */
import type * as ES from 'estree';
import type { Node } from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import { kindsOfType } from './operators.js';
import {
  ALL,
  constantsOf,
  FALSY,
  intersect,
  join,
  mayBe,
  mustBe,
  NONE,
  NULLISH,
  OBJECT,
  restrict,
  TRUTHY,
  USERS,
  without,
  type Value,
} from './values.js';

interface Link {
  readonly name: string;
  readonly value: Value;
  readonly depth: number;
  readonly parent?: Link;
}

/** A list of narrowed variables, newest first, or `undefined` at a point that cannot be reached. */
export type Path = Link | undefined;

export const START: Link = { name: '', value: NONE, depth: 0 };

export function lookUp(path: Path, name: string, until?: Link): Value | undefined {
  for (let link = path; link && link !== until; link = link.parent) if (link.name === name) return link.value;
  return undefined;
}

export function extend(path: Path, name: string, value: Value): Path {
  return path && value !== NONE ? { name, value, depth: path.depth + 1, parent: path } : undefined;
}

/** What is known where two paths meet. */
export function merge(a: Path, b: Path): Path {
  if (!a || !b || a === b) return a ?? b;
  let shared = a;
  for (let other = b; shared !== other;) {
    if (shared.depth >= other.depth) shared = shared.parent!;
    else other = other.parent!;
  }
  let merged: Path = shared;
  for (let link = a; link !== shared; link = link.parent!) {
    const other = lookUp(b, link.name, shared);
    if (other && !lookUp(merged, link.name, shared)) merged = extend(merged, link.name, join(link.value, other));
  }
  return merged;
}

/** Narrows an evaluated expression, if it is a fixed variable. */
export function refine(usage: Usage, path: Path, node: Node, change: (value: Value) => Value): Path {
  if (node.type !== 'Identifier' || !node.latest || !usage.isFixed(node.name)) return path;
  const before = lookUp(path, node.name) ?? node.latest;
  const after = change(before);
  return after === before ? path : extend(path, node.name, after);
}

function compared(usage: Usage, path: Path, node: Node, other: Value, strict: boolean, equal: boolean): Path {
  const constants = constantsOf(other);
  const isSingle = constants?.length === 1;
  if (node.type === 'UnaryExpression' && node.operator === 'typeof' && isSingle && strict) {
    const kinds = kindsOfType(constants[0]);
    if (!equal && kinds & OBJECT) return path;
    const remaining = equal ? kinds | (kinds & OBJECT ? USERS : 0) : ALL & ~kinds;
    return refine(usage, path, node.argument, (value) => restrict(value, remaining));
  }
  if (!strict) {
    if (!mustBe(other, NULLISH)) return path;
    return refine(usage, path, node, (value) => restrict(value, equal ? NULLISH : ALL & ~NULLISH));
  }
  if (equal) return refine(usage, path, node, (value) => intersect(value, other));
  return isSingle ? refine(usage, path, node, (value) => without(value, constants[0])) : path;
}

function assumeComparison(usage: Usage, path: Path, node: ES.BinaryExpression, truth: boolean): Path {
  const { operator, left, right } = node;
  if (!/^[=!]==?$/.test(operator) || !left.latest || !right.latest) return path;
  const strict = operator.length === 3;
  const equal = truth === (operator[0] === '=');
  return compared(usage, compared(usage, path, left, right.latest, strict, equal), right, left.latest, strict, equal);
}

/** The path on which an expression that has just been evaluated is truthy, or falsy. */
export function assume(usage: Usage, path: Path, node: Node, truth: boolean): Path {
  const kinds = truth ? TRUTHY : FALSY;
  if (!path || !node.latest || !mayBe(node.latest, kinds)) return undefined;
  switch (node.type) {
    case 'UnaryExpression':
      return node.operator === '!' ? assume(usage, path, node.argument, !truth) : path;
    case 'BinaryExpression':
      return assumeComparison(usage, path, node, truth);
    case 'SequenceExpression':
      return assume(usage, path, node.expressions.at(-1)!, truth);
    case 'LogicalExpression': {
      if (node.operator === '??') return path;
      const left = assume(usage, path, node.left, truth);
      if (truth === (node.operator === '&&')) return assume(usage, left, node.right, truth);
      return merge(left, assume(usage, path, node.right, truth));
    }
    default:
      return refine(usage, path, node, (value) => restrict(value, kinds));
  }
}
