/** Guesses how many bytes code will take once it is minified. */
import type * as ES from 'estree';
import { binary } from '../flow/operators.js';
import { exactly } from '../flow/values.js';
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

type Arguments = ReadonlyMap<string, ES.Expression>;

/** The number that arithmetic on literals will fold to. */
function numberOf(node: Node, values?: Arguments): number | undefined {
  if (node.type === 'Identifier') return values?.has(node.name) ? numberOf(values.get(node.name)!) : undefined;
  if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  if (node.type !== 'BinaryExpression') return undefined;
  const right = numberOf(node.right, values);
  const left = right === undefined ? right : numberOf(node.left, values);
  const [folded] = left === undefined ? [] : binary(node.operator, exactly(left), exactly(right)).items;
  return typeof folded === 'number' ? folded : undefined;
}

/** `values` are the expressions that will take the place of some variables. */
export function estimateBytes(usage: Usage, node: Node, values?: Arguments): number {
  const value = node.type === 'Identifier' ? values?.get(node.name) : undefined;
  if (value) return estimateBytes(usage, value);
  const folded = node.type === 'BinaryExpression' ? numberOf(node, values) : undefined;
  if (folded !== undefined) return String(folded).length;
  let bytes = ownBytes(usage, node);
  visitChildren(node, (child) => void (bytes += estimateBytes(usage, child, values)));
  return bytes;
}
