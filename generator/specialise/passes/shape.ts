/** Small changes of form that take knowledge of the whole program, and let terser write less. */
import type * as ES from 'estree';
import { BIGINT, BOOLEAN, mustBe, NONE, NUMBER, STRING } from '../flow/values.js';
import { isFunction, visitChildren, type FunctionNode, type Node } from '../syntax/tree.js';
import type { Context } from './context.js';

/** `==` is `===` between values of one type. */
function loosen(node: ES.BinaryExpression): void {
  const { fact: left } = node.left;
  const { fact: right } = node.right;
  if (!left || !right || (node.operator !== '===' && node.operator !== '!==')) return;
  if ([NUMBER, BIGINT, STRING, BOOLEAN].some((type) => mustBe(left, type) && mustBe(right, type))) {
    node.operator = node.operator === '===' ? '==' : '!=';
  }
}

/** A function that returns its last expression can lose its braces, or end in one `?:`. */
function returnLast({ body: { body } }: FunctionNode, isResultUnused: boolean): void {
  const last = body.at(-1);
  if (last?.type !== 'ExpressionStatement') return;
  const isPlain = ({ type }: Node): boolean => type === 'ExpressionStatement';
  const neverReturns = last.expression.fact === NONE;
  const joinsReturn = neverReturns && body.length > 1 && endsInReturn(body.at(-2)!);
  if (joinsReturn || ((neverReturns || isResultUnused) && body.every(isPlain))) {
    body[body.length - 1] = { type: 'ReturnStatement', argument: last.expression };
  }
}

function endsInReturn(node: ES.Statement): boolean {
  if (node.type !== 'IfStatement' || node.alternate) return false;
  const { body } = node.consequent as ES.BlockStatement;
  const last = body.at(-1);
  const isSimple = body.slice(0, -1).every(({ type }) => type === 'ExpressionStatement');
  return isSimple && last?.type === 'ReturnStatement' && Boolean(last.argument);
}

export function shapeExpressions({ program, usage }: Context, arrows: boolean): void {
  const unused = new Set<Node | undefined>();
  for (const variable of usage.variables.values()) {
    if (arrows && variable.usedResults === 0) unused.add(usage.onlyCalled(variable));
  }
  const visit = (node: Node): void => {
    if (node.type === 'BinaryExpression') loosen(node);
    else if (isFunction(node) && !node.async && !node.generator) returnLast(node, unused.has(node));
    visitChildren(node, visit);
  };
  visit(program);
}
