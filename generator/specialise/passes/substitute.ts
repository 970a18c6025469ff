/** Puts a call's arguments in the place of the parameters in an expression, if that keeps the order of all effects. */
import type * as ES from 'estree';
import { isAtom, isPure, isStable, replaceLeading } from '../syntax/effects.js';
import {
  clone,
  isFunction,
  isUndefined,
  literal,
  visitChildren,
  type FunctionNode,
  type Node,
} from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import { mayBe, UNDEFINED } from '../flow/values.js';

/** Each parameter with the expression that gives its value, unless only a test could tell if a default applies. */
export function pairArguments(node: FunctionNode, call: ES.CallExpression): [ES.Pattern, ES.Expression][] | undefined {
  const pairs: [ES.Pattern, ES.Expression][] = [];
  for (const [i, parameter] of node.params.entries()) {
    const argument = call.arguments[i] as ES.Expression | undefined;
    if (parameter.type !== 'AssignmentPattern') pairs.push([parameter, argument ?? literal(undefined)]);
    else if (!argument || (isUndefined(argument) && parameter.right.type === 'Literal')) {
      pairs.push([parameter.left, parameter.right]);
    } else if (argument.fact && !mayBe(argument.fact, UNDEFINED)) pairs.push([parameter.left, argument]);
    else return undefined;
  }
  return pairs;
}

/** How often each variable is mentioned. A mention within a closure may run any number of times. */
function countMentions(root: Node): Map<string, number> {
  const counts = new Map<string, number>();
  const visit = (node: Node, weight: number): void => {
    if (node.type === 'Identifier') counts.set(node.name, (counts.get(node.name) ?? 0) + weight);
    visitChildren(node, (child) =>
      visit(child, isFunction(node) || node.type === 'ClassExpression' ? Infinity : weight),
    );
  };
  visit(root, 1);
  return counts;
}

/** A copy of `body`, the function's one expression, that does what the call does. */
export function substitute(
  usage: Usage,
  node: FunctionNode,
  body: ES.Expression,
  call: ES.CallExpression,
): ES.Expression | undefined {
  const pairs = pairArguments(node, call);
  if (!pairs || call.arguments.length > pairs.length) return undefined;
  const mentions = countMentions(body);
  const anywhere = new Map<string, ES.Expression>();
  const inOrder: [string, ES.Expression][] = [];
  for (const [i, [parameter, argument]] of pairs.entries()) {
    if (parameter.type !== 'Identifier' || !usage.isFixed(parameter.name)) return undefined;
    // A default may mention other parameters.
    if (argument !== call.arguments[i] && argument.type !== 'Literal' && !isUndefined(argument)) return undefined;
    const count = mentions.get(parameter.name) ?? 0;
    const canRepeat = isAtom(usage, argument) || (call.pure && argument.type === 'Identifier' && count < Infinity);
    const canMove = call.pure || isStable(usage, argument) || (count === 0 && isPure(argument));
    if (canRepeat || (canMove && count <= 1)) anywhere.set(parameter.name, argument);
    else if (count === 1) inOrder.push([parameter.name, argument]);
    else return undefined;
  }

  const result = replaceLeading(usage, clone(body), (part) => {
    if (inOrder.length === 0) return null;
    if (part.type !== 'Identifier' || !inOrder.some(([name]) => name === part.name)) return undefined;
    return part.name === inOrder[0][0] ? inOrder.shift()![1] : null;
  });
  if (inOrder.length > 0) return undefined;
  const replace = (part: Node): Node | void => {
    const argument = part.type === 'Identifier' ? anywhere.get(part.name) : undefined;
    return argument ? clone(argument) : visitChildren(part, replace);
  };
  return (replace(result) ?? result) as ES.Expression;
}
