/** Which parts of an expression can be dropped, and which can move. */
import type * as ES from 'estree';
import { globalPath } from '../flow/globals.js';
import { contains, isFunction, isLiteral, sequence, unary, visitChildren, type Node } from './tree.js';
import type { Usage } from './usage.js';

export function isPure(node: Node): boolean {
  return node.pure === true || isLiteral(node) || isFunction(node);
}

function isPlainOperator(node: Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator !== 'delete' && node.operator !== 'typeof';
  return node.type === 'BinaryExpression' && node.operator !== 'in' && node.operator !== 'instanceof';
}

function discardAll(parts: readonly Node[]): ES.Expression | undefined {
  const effects = parts.map((part) => discard(part as ES.Expression));
  return effects.some(Boolean) ? sequence(effects) : undefined;
}

/** What must remain of an expression whose value is not used. */
export function discard(node: ES.Expression): ES.Expression | undefined {
  if (isPure(node)) return undefined;
  switch (node.type) {
    case 'SequenceExpression':
      return discardAll(node.expressions);
    case 'UnaryExpression':
      return isPlainOperator(node) ? discard(node.argument) : node;
    case 'BinaryExpression':
      return isPlainOperator(node) ? discardAll([node.left, node.right]) : node;
    case 'ObjectExpression': {
      const values = node.properties.map((each) => (each.type === 'Property' && !each.computed ? each.value : node));
      return values.includes(node) ? node : discardAll(values);
    }
    case 'LogicalExpression': {
      const right = discard(node.right);
      return right ? { ...node, right, fact: undefined } : discard(node.left);
    }
    case 'ConditionalExpression': {
      const consequent = discard(node.consequent);
      const alternate = discard(node.alternate);
      if (consequent && alternate) return { ...node, consequent, alternate, fact: undefined };
      const right = consequent ?? alternate;
      if (!right) return discard(node.test);
      return { type: 'LogicalExpression', operator: consequent ? '&&' : '||', left: node.test, right };
    }
    default:
      return node;
  }
}

export function negate(test: ES.Expression): ES.Expression {
  return test.type === 'UnaryExpression' && test.operator === '!' ? test.argument : unary('!', test);
}

/** A literal, or a variable that never changes. */
export function isAtom(usage: Usage, node: Node): boolean {
  return isLiteral(node) || (node.type === 'Identifier' && usage.isFixed(node.name));
}

/** Whether the expression has no effect, and means the same if it is evaluated later. */
export function isStable(usage: Usage, node: Node): boolean {
  if (isAtom(usage, node) || isFunction(node) || globalPath(usage, node)) return true;
  let stable = isPlainOperator(node) || node.type === 'LogicalExpression' || node.type === 'ConditionalExpression';
  if (stable) visitChildren(node, (child) => void (stable &&= isStable(usage, child)));
  return stable;
}

const EVALUATES_ALL_CHILDREN = /^((Binary|Call|New|Member|Sequence|Array|Object)Expression|SpreadElement|Property)$/;

/**
 * Offers the parts of an expression in the order of their evaluation, outer ones first, for as long as all that comes
 * before is stable. A part for which `take` gives a replacement counts as stable. `take` gives `null` to stop.
 * `movesBodies` says that what it takes goes in front of the expression, and nothing comes in from elsewhere.
 */
export function replaceLeading(
  usage: Usage,
  root: ES.Expression,
  take: (node: Node) => ES.Expression | null | undefined,
  movesBodies = false,
): ES.Expression {
  let open = true;
  // No call can change a variable that only its own function assigns.
  const isSettled = (node: Node): boolean => {
    if (node.type !== 'Identifier' || usage.of(node.name).volatile || !usage.of(node.name).declared) return false;
    const inner = root.type === 'AssignmentExpression' && root.left.type === 'Identifier' ? root.right : root;
    return (
      movesBodies && !contains(inner, ({ type }) => type === 'AssignmentExpression' || type === 'UpdateExpression')
    );
  };
  const scan = (node: Node): Node | undefined => {
    const taken = open ? take(node) : null;
    if (taken === null) open = false;
    if (taken !== undefined) return taken ?? undefined;
    if (node.type === 'LogicalExpression') node.left = (scan(node.left) ?? node.left) as ES.Expression;
    else if (node.type === 'ConditionalExpression') node.test = (scan(node.test) ?? node.test) as ES.Expression;
    else if (node.type === 'AssignmentExpression' && node.operator === '=') {
      if (node.left.type === 'MemberExpression') visitChildren(node.left, scan);
      node.right = (scan(node.right) ?? node.right) as ES.Expression;
    } else if (EVALUATES_ALL_CHILDREN.test(node.type) || isPlainOperator(node)) visitChildren(node, scan);
    const isTransparent = isPlainOperator(node) || /^((Sequence|Array|Object)Expression|Property)$/.test(node.type);
    open &&= isTransparent || isStable(usage, node) || isSettled(node);
    return undefined;
  };
  return (scan(root) ?? root) as ES.Expression;
}
