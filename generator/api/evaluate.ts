/** Evaluates expressions over build-time constants. */
import type { AnyNode } from 'acorn';
import { type FlagGroup, isFlagGroup } from './flags.js';

export type Constant = boolean | number;

/** The value of an identifier or a `GROUP.name`, if it is known. */
export type Lookup = (node: AnyNode) => Constant | undefined;

const BINARY: Partial<Record<string, (left: number, right: number) => Constant>> = {
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
};

/** The parts of a node that is spelled `GROUP.name`. */
export function asFlag(node: AnyNode): [FlagGroup, string] | undefined {
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  const { object, property } = node;
  if (object.type !== 'Identifier' || property.type !== 'Identifier' || !isFlagGroup(object.name)) return undefined;
  return [object.name, property.name];
}

/** The expression's value, if build-time constants settle it. Such an expression has no side effect. */
export function evaluate(node: AnyNode, lookup: Lookup): Constant | undefined {
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'boolean' || typeof node.value === 'number' ? node.value : undefined;
    case 'Identifier':
    case 'MemberExpression':
      return lookup(node);
    case 'UnaryExpression': {
      const value = evaluate(node.argument, lookup);
      if (value === undefined) return undefined;
      return node.operator === '!' ? !value : node.operator === '+' ? Number(value) : undefined;
    }
    case 'LogicalExpression': {
      const left = evaluate(node.left, lookup);
      if (left === undefined || node.operator === '??') return left;
      return Boolean(left) === (node.operator === '||') ? left : evaluate(node.right, lookup);
    }
    case 'ConditionalExpression': {
      const test = evaluate(node.test, lookup);
      return test === undefined ? undefined : evaluate(test ? node.consequent : node.alternate, lookup);
    }
    case 'BinaryExpression': {
      const operation = BINARY[node.operator];
      const left = operation && evaluate(node.left, lookup);
      const right = left === undefined ? undefined : evaluate(node.right, lookup);
      return right === undefined ? undefined : operation?.(left as number, right as number);
    }
    default:
      return undefined;
  }
}

/** Whether the expression is sure to be truthy or falsy, though parts of it may be unknown, as in `x && false`. */
export function truthOf(node: AnyNode, lookup: Lookup): boolean | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const truth = truthOf(node.argument, lookup);
    return truth === undefined ? undefined : !truth;
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const deciding = node.operator === '||';
    const left = truthOf(node.left, lookup);
    if (left === deciding) return deciding;
    const right = truthOf(node.right, lookup);
    return right === deciding || left !== undefined ? right : undefined;
  }
  const value = evaluate(node, lookup);
  return value === undefined ? undefined : Boolean(value);
}
