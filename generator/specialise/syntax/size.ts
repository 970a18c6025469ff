/** Guesses how many bytes code will take once it is minified. */
import type * as ES from 'estree';
import { propertyName, visitChildren, type Node } from './tree.js';
import type { Usage } from './usage.js';

/** A mangled name has one or two characters. */
export const NAME_BYTES = 1.3;

export function literalBytes({ value }: ES.Literal): number {
  if (typeof value === 'boolean') return 2;
  if (typeof value === 'string') return value.length + 2;
  return String(value).replace(/000+$/, 'e0').length + (typeof value === 'bigint' ? 1 : 0);
}

function ownBytes(usage: Usage, node: Node): number {
  switch (node.type) {
    case 'Identifier':
      return usage.of(node.name).declared ? NAME_BYTES : node.name.length;
    case 'Literal':
      return literalBytes(node);
    case 'MemberExpression':
    case 'Property': {
      const name = propertyName(node);
      return name === undefined || usage.isInternal(name) ? 2 : name.length + 1;
    }
    case 'CallExpression':
    case 'NewExpression':
      return Math.max(node.arguments.length + 1, 2) + (node.type === 'NewExpression' ? 'new '.length : 0);
    case 'BinaryExpression':
    case 'LogicalExpression':
    case 'AssignmentExpression':
    case 'UnaryExpression':
      // An operator often needs parentheses.
      return node.operator.length + 1;
    case 'SequenceExpression':
      return node.expressions.length;
    default:
      return 3;
  }
}

export function estimateBytes(usage: Usage, node: Node): number {
  let bytes = ownBytes(usage, node);
  visitChildren(node, (child) => void (bytes += estimateBytes(usage, child)));
  return bytes;
}
