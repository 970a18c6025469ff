/** Walking and building ESTree nodes, and the notes that the specialiser keeps on them. */
import type * as ES from 'estree';
import type { Value } from '../flow/values.js';

declare module 'estree' {
  interface BaseNode {
    /** Every value that the expression can have. Absent if it is never evaluated. */
    fact?: Value;
    /** Its value in the latest evaluation, which may have been for one call alone. */
    latest?: Value;
    /** Evaluating it changes nothing, cannot throw, and ends. */
    pure?: boolean;
    /** The statement can be reached. */
    reached?: boolean;
    /** The call stands at the top level, behind a `__PURE__` comment. */
    annotated?: boolean;
    /** The call was written as `object.method()`, so it passes `this`. */
    hasReceiver?: boolean;
  }
}

export type Node = ES.Node;
export type Primitive = undefined | null | boolean | number | string | bigint;

/** After `parse` every function is an expression, and its body is a block. */
export type FunctionNode = (ES.FunctionExpression | ES.ArrowFunctionExpression) & { body: ES.BlockStatement };

const TYPES_BY_CHILDREN: Record<string, string> = {
  'body': 'Program BlockStatement StaticBlock ClassBody LabeledStatement',
  'expression': 'ExpressionStatement ChainExpression',
  'argument':
    'ReturnStatement ThrowStatement UnaryExpression UpdateExpression SpreadElement RestElement AwaitExpression ' +
    'YieldExpression',
  'test consequent alternate': 'IfStatement ConditionalExpression',
  'discriminant cases': 'SwitchStatement',
  'test consequent': 'SwitchCase',
  'block handler finalizer': 'TryStatement',
  'param body': 'CatchClause',
  'test body': 'WhileStatement DoWhileStatement',
  'init test update body': 'ForStatement',
  'left right body': 'ForInStatement ForOfStatement',
  'declarations': 'VariableDeclaration',
  'id init': 'VariableDeclarator',
  'id params body': 'FunctionDeclaration FunctionExpression ArrowFunctionExpression',
  'id superClass body': 'ClassDeclaration ClassExpression',
  'key value': 'Property MethodDefinition PropertyDefinition',
  'elements': 'ArrayExpression ArrayPattern',
  'properties': 'ObjectExpression ObjectPattern',
  'left right': 'BinaryExpression LogicalExpression AssignmentExpression AssignmentPattern',
  'object property': 'MemberExpression',
  'callee arguments': 'CallExpression NewExpression',
  'expressions': 'SequenceExpression TemplateLiteral',
  'tag quasi': 'TaggedTemplateExpression',
  'source options': 'ImportExpression',
  'declaration specifiers': 'ExportNamedDeclaration ExportDefaultDeclaration ImportDeclaration',
  'local': 'ExportSpecifier ImportSpecifier ImportDefaultSpecifier ImportNamespaceSpecifier',
};
const CHILD_KEYS = new Map(
  Object.entries(TYPES_BY_CHILDREN).flatMap(([keys, types]) => types.split(' ').map((type) => [type, keys.split(' ')])),
);

type Fields = Record<string, Node | (Node | null)[] | null | undefined>;

/**
 * Visits each child, and puts the visitor's result, if any, in its place. Labels and the names of properties are not
 * children, so each identifier that is visited is a variable.
 */
export function visitChildren(node: Node, visit: (child: Node) => Node | void): void {
  const keys = CHILD_KEYS.get(node.type);
  if (!keys) return;
  const fields = node as unknown as Fields;
  for (const key of keys) {
    const child = fields[key];
    if (!child || ((key === 'key' || key === 'property') && !fields.computed)) continue;
    if (Array.isArray(child)) {
      for (let i = 0; i < child.length; i++) {
        const item = child[i];
        const replacement = item && visit(item);
        if (replacement) child[i] = replacement;
      }
    } else {
      const replacement = visit(child);
      if (replacement) fields[key] = replacement;
    }
  }
}

/** Whether the node, or one within it, passes the test. It looks into functions only if `deep`. */
export function contains(node: Node, test: (node: Node) => boolean, deep = false): boolean {
  let found = test(node);
  if (!found && (deep || !isFunction(node)))
    visitChildren(node, (child) => void (found ||= contains(child, test, deep)));
  return found;
}

/** If the node holds a list of statements, replaces it. */
export function editStatements(node: Node, edit: (statements: ES.Statement[]) => ES.Statement[]): boolean {
  if (node.type === 'SwitchCase') node.consequent = edit(node.consequent);
  else if (node.type === 'BlockStatement' || node.type === 'Program' || node.type === 'StaticBlock') {
    node.body = edit(node.body as ES.Statement[]);
  } else return false;
  return true;
}

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  return node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression';
}

const LOOPS = new Set(['ForStatement', 'ForInStatement', 'ForOfStatement', 'WhileStatement', 'DoWhileStatement']);

export const isLoop = (node: Node): boolean => LOOPS.has(node.type);
export const isSpread = (node: Node): boolean => node.type === 'SpreadElement';

/** The name of a property that is defined or reached, unless it is computed or private. */
export function propertyName(
  node: ES.MemberExpression | ES.Property | ES.MethodDefinition | ES.PropertyDefinition,
): string | undefined {
  if (node.computed) return undefined;
  const key = node.type === 'MemberExpression' ? node.property : node.key;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' ? key.name : undefined;
}

/** The names that a pattern declares. */
export function patternNames(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return patternNames(pattern.left);
    case 'RestElement':
      return patternNames(pattern.argument);
    case 'Property':
      return patternNames(pattern.value);
    case 'ObjectPattern':
      return pattern.properties.flatMap(patternNames);
    case 'ArrayPattern':
      return pattern.elements.flatMap(patternNames);
    default:
      return [];
  }
}

export function identifier(name: string, at?: Node): ES.Identifier {
  return { type: 'Identifier', name, loc: at?.loc };
}

export function unary(operator: ES.UnaryOperator, argument: ES.Expression): ES.UnaryExpression {
  return { type: 'UnaryExpression', operator, prefix: true, argument };
}

/** The value must be finite, and not -0. */
export function literal(value: Primitive, at?: Node): ES.Expression {
  if (value === undefined) return unary('void', literal(0, at));
  if ((typeof value === 'number' || typeof value === 'bigint') && value < 0) return unary('-', literal(-value, at));
  if (typeof value === 'bigint') return { type: 'Literal', value, bigint: String(value), loc: at?.loc };
  return { type: 'Literal', value, loc: at?.loc };
}

/** Whether the node is one that `literal` could have made. */
export function isLiteral(node: Node): boolean {
  if (node.type !== 'UnaryExpression') return node.type === 'Literal' && !('regex' in node);
  return (node.operator === '-' || node.operator === 'void') && node.argument.type === 'Literal';
}

export function isUndefined(node: Node): boolean {
  return node.type === 'UnaryExpression' && node.operator === 'void' && isLiteral(node);
}

/** The expressions that are present, in order. There must be one. */
export function sequence(parts: readonly (ES.Expression | undefined)[]): ES.Expression {
  const expressions = parts.flatMap((part) => (part?.type === 'SequenceExpression' ? part.expressions : (part ?? [])));
  return expressions.length === 1 ? expressions[0] : { type: 'SequenceExpression', expressions };
}

/** One statement for each part of the expression. */
export function statementsOf(expression: ES.Expression | undefined): ES.Statement[] {
  if (expression?.type === 'SequenceExpression') return expression.expressions.flatMap(statementsOf);
  return expression ? [{ type: 'ExpressionStatement', expression }] : [];
}

export function block(body: ES.Statement[]): ES.BlockStatement {
  return { type: 'BlockStatement', body };
}

export function declare(id: ES.Pattern, init?: ES.Expression, kind: 'let' | 'var' = 'let'): ES.VariableDeclaration {
  return { type: 'VariableDeclaration', kind, declarations: [{ type: 'VariableDeclarator', id, init }] };
}

/** A deep copy, without the notes of the flow analysis. */
export function clone<Kind extends Node>(node: Kind): Kind {
  const copy = { ...node, fact: undefined, pure: undefined };
  const fields = copy as unknown as Fields;
  for (const key of CHILD_KEYS.get(node.type) ?? []) {
    const child = fields[key];
    if (child) fields[key] = Array.isArray(child) ? child.map((item) => item && clone(item)) : clone(child);
  }
  return copy;
}
