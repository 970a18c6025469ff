/** Rewrites a function's body so that it has no `return`, for putting it in the place of a call. */
import type * as ES from 'estree';
import { discard } from './effects.js';
import { block, contains, literal, sequence, statementsOf, type Node } from './tree.js';

export const hasReturn = (node: Node): boolean => contains(node, ({ type }) => type === 'ReturnStatement');

const bodyOf = (node: ES.Statement | null | undefined): ES.Statement[] =>
  node ? (node as ES.BlockStatement).body : [];

function alwaysReturns(statements: readonly ES.Statement[]): boolean {
  const last = statements.at(-1);
  if (last?.type !== 'IfStatement') return last?.type === 'ReturnStatement';
  return alwaysReturns(bodyOf(last.consequent)) && alwaysReturns(bodyOf(last.alternate));
}

/** The two branches, with the statements that follow moved into the only one that can reach them. */
function branchesWith(node: ES.IfStatement, rest: ES.Statement[]): [ES.Statement[], ES.Statement[]] | undefined {
  const consequent = bodyOf(node.consequent);
  const alternate = bodyOf(node.alternate);
  if (rest.length === 0 || alwaysReturns(consequent)) return [consequent, [...alternate, ...rest]];
  return alwaysReturns(alternate) ? [[...consequent, ...rest], alternate] : undefined;
}

/** The statements as one expression, whose value is what they return. It shares their nodes. */
export function asExpression([first, ...rest]: readonly ES.Statement[]): ES.Expression | undefined {
  if (!first) return literal(undefined);
  if (first.type === 'ReturnStatement') return rest.length > 0 ? undefined : (first.argument ?? literal(undefined));
  if (first.type === 'ExpressionStatement') {
    const value = asExpression(rest);
    return value && sequence([first.expression, value]);
  }
  if (first.type !== 'IfStatement') return undefined;
  const returns = hasReturn(first);
  const branches = branchesWith(first, returns ? rest : []);
  const consequent = branches && asExpression(branches[0]);
  const alternate = branches && consequent && asExpression(branches[1]);
  if (!consequent || !alternate) return undefined;
  const choice: ES.Expression = { type: 'ConditionalExpression', test: first.test, consequent, alternate };
  const value = returns ? choice : asExpression(rest);
  return returns ? choice : value && sequence([discard(choice), value]);
}

/** The same statements without their returns, for a call whose result is not used. */
export function withoutReturns(statements: readonly ES.Statement[]): ES.Statement[] | undefined {
  const at = statements.findIndex(hasReturn);
  if (at < 0) return [...statements];
  const before = statements.slice(0, at);
  const [node, ...rest] = statements.slice(at);
  if (node.type === 'ReturnStatement' && rest.length === 0) {
    return [...before, ...statementsOf(node.argument ? discard(node.argument) : undefined)];
  }
  if (node.type === 'TryStatement' && rest.length === 0 && !(node.finalizer && hasReturn(node.finalizer))) {
    const tried = withoutReturns(node.block.body);
    const caught = withoutReturns(bodyOf(node.handler?.body));
    if (!tried || !caught) return undefined;
    return [
      ...before,
      { ...node, block: block(tried), handler: node.handler && { ...node.handler, body: block(caught) } },
    ];
  }
  // What follows moves into a block, where an earlier closure could not see its declarations.
  const hidesNames = rest.some(({ type }) => type === 'VariableDeclaration') && [...before, node].some(hasClosure);
  if (node.type !== 'IfStatement' || hidesNames) return undefined;
  const [consequent, alternate] = branchesWith(node, rest)?.map(withoutReturns) ?? [];
  return (
    consequent && alternate && [...before, { ...node, consequent: block(consequent), alternate: block(alternate) }]
  );
}

export const hasClosure = (node: Node): boolean =>
  contains(node, ({ type }) => /(Function|Class)Expression$/.test(type));
