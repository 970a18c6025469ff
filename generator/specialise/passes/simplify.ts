/** Removes leftovers of inlining: objects made only to be taken apart, loops of one turn, roundabout calls. */
import type * as ES from 'estree';
import { NONE } from '../flow/values.js';
import { discard, isAtom } from '../syntax/effects.js';
import {
  clone,
  contains,
  declare,
  editStatements,
  isUndefined,
  propertyName,
  sequence,
  statementsOf,
  visitChildren,
  type Node,
} from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import type { Context } from './context.js';

/** The parts of a literal or a pattern by key, if all are plain. */
function partsOf(node: Node): Map<string, Node> | undefined {
  const parts = new Map<string, Node>();
  if (node.type === 'ArrayExpression' || node.type === 'ArrayPattern') {
    for (const [i, element] of node.elements.entries()) {
      if (!element || element.type === 'SpreadElement') return undefined;
      parts.set(String(i), element);
    }
  } else if (node.type === 'ObjectExpression' || node.type === 'ObjectPattern') {
    for (const property of node.properties) {
      if (property.type !== 'Property' || property.kind !== 'init' || property.method) return undefined;
      const name = propertyName(property);
      if (name === undefined || name === '__proto__' || parts.has(name)) return undefined;
      parts.set(name, property.value);
    }
  } else return undefined;
  return parts;
}

/** `let { a } = { a: 1 }` is `let a = 1`. */
function splitDestructuring(statement: ES.VariableDeclaration): ES.Statement[] | undefined {
  const [{ id, init }] = statement.declarations;
  const isAlike = init && statement.kind !== 'var' && init.type === id.type.replace('Pattern', 'Expression');
  const targets = isAlike && partsOf(id);
  const values = targets && partsOf(init);
  if (!values || [...targets].some(([key, { type }]) => type !== 'Identifier' || !values.has(key))) return undefined;
  return [...values].flatMap(([key, value]) => {
    const target = targets.get(key) as ES.Identifier | undefined;
    return target ? declare(target, value as ES.Expression) : statementsOf(discard(value as ES.Expression));
  });
}

const isJump = ({ type }: Node): boolean => type === 'BreakStatement' || type === 'ContinueStatement';

/** A loop over one element is its body. */
function unroll(usage: Usage, { left, right, body, await: awaits }: ES.ForOfStatement): ES.Statement[] | undefined {
  const variable = right.type === 'Identifier' ? usage.of(right.name) : undefined;
  const list = variable ? variable.reads === 1 && !variable.mutable && variable.init : right;
  if (!list || list.type !== 'ArrayExpression' || list.elements.length !== 1 || awaits) return undefined;
  const [element] = list.elements;
  if (!element || element.type === 'SpreadElement' || (variable && !isAtom(usage, element))) return undefined;
  if (left.type !== 'VariableDeclaration' || !/^(let|const)$/.test(left.kind) || contains(body, isJump))
    return undefined;
  return [declare(left.declarations[0].id, variable ? clone(element) : element), body];
}

/** Whether a choice is between objects that have no other use. */
function choosesSoleUses(usage: Usage, node: Node): boolean {
  if (node.type === 'ConditionalExpression') {
    return choosesSoleUses(usage, node.consequent) && choosesSoleUses(usage, node.alternate);
  }
  if (node.type !== 'Identifier') return node.fact === NONE;
  const { topLevel, mutable, reads, init } = usage.of(node.name);
  return topLevel && !mutable && reads === 1 && init?.type === 'ObjectExpression';
}

/** `(c ? a : b).$f(x)` is `c ? a.$f(x) : b.$f(x)`, where each method can be inlined. */
function distribute(call: ES.SimpleCallExpression, callee: ES.MemberExpression, object: ES.Expression): ES.Expression {
  if (object.type === 'Identifier') return clone({ ...call, callee: { ...callee, object } });
  if (object.type !== 'ConditionalExpression') return object;
  const [consequent, alternate] = [object.consequent, object.alternate].map((each) => distribute(call, callee, each));
  return { type: 'ConditionalExpression', test: object.test, consequent, alternate };
}

function simplifyCall(usage: Usage, call: ES.SimpleCallExpression): ES.Expression | undefined {
  const { callee, arguments: values } = call;
  if (call.optional) return undefined;
  if (callee.type === 'SequenceExpression') {
    const direct = { ...call, callee: callee.expressions.at(-1)!, hasReceiver: false };
    return sequence([...callee.expressions.slice(0, -1), direct]);
  }
  if (callee.type !== 'MemberExpression' || callee.optional) return undefined;
  const name = propertyName(callee);
  if (name === 'subarray' && values.length === 2 && isUndefined(values[1])) values.pop();
  const isChoice = usage.isInternal(name) && callee.object.type === 'ConditionalExpression';
  if (!isChoice || !choosesSoleUses(usage, callee.object) || !values.every((each) => isAtom(usage, each)))
    return undefined;
  return distribute(call, callee, callee.object as ES.Expression);
}

export function simplify({ program, usage }: Context): void {
  const simplifyStatement = (statement: ES.Statement): ES.Statement[] => {
    if (statement.type === 'VariableDeclaration') return splitDestructuring(statement) ?? [statement];
    return (statement.type === 'ForOfStatement' && unroll(usage, statement)) || [statement];
  };
  const visit = (node: Node): Node | undefined => {
    visitChildren(node, visit);
    editStatements(node, (statements) => statements.flatMap(simplifyStatement));
    return node.type === 'CallExpression' ? simplifyCall(usage, node) : undefined;
  };
  visit(program);
}
