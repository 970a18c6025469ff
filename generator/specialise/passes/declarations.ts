/** Gives declarations their shortest form: `let`, and functions as arrows, or as declarations in ES5. */
import type * as ES from 'estree';
import type { Target } from '../../types.js';
import type { Graph } from '../flow/graph.js';
import {
  isFunction,
  isLiteral,
  patternNames,
  propertyName,
  visitChildren,
  type FunctionNode,
  type Node,
} from '../syntax/tree.js';
import type { Context } from './context.js';

const CALLS_BACK = /^(forEach|map|some|every|find|findIndex|filter|reduce|sort)$/;

/** The top-level function that a statement binds. */
function functionIn(statement: Node): { id: ES.Identifier; init: FunctionNode } | undefined {
  if (statement.type !== 'VariableDeclaration' || statement.kind === 'var') return undefined;
  const [{ id, init }] = statement.declarations;
  return id.type === 'Identifier' && isFunction(init) ? { id, init } : undefined;
}

/** The functions that no code could use as a constructor. */
function neverConstructed({ program, usage }: Context, graph: Graph): Set<Node> {
  const callbacks = new Map<string, number>();
  const visit = (node: Node): void => {
    if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') {
      const [first] = node.arguments;
      const isCallback = first?.type === 'Identifier' && CALLS_BACK.test(propertyName(node.callee) ?? '');
      if (isCallback) callbacks.set(first.name, (callbacks.get(first.name) ?? 0) + 1);
    } else if (node.type === 'ExportSpecifier' && node.local.type === 'Identifier') {
      callbacks.set(node.local.name, (callbacks.get(node.local.name) ?? 0) + 1);
    }
    visitChildren(node, visit);
  };
  visit(program);
  const found = new Set<Node>();
  for (const [name, { init, reads, calls, mutable }] of usage.variables) {
    if (!isFunction(init) || mutable) continue;
    if (!graph.callable(init).escaped || reads === calls.length + (callbacks.get(name) ?? 0)) found.add(init);
  }
  return found;
}

/** V8 builds a module's `const` into optimised code, but not its `let`. Each kind comes together, to be merged. */
function groupTopLevel({ program, usage }: Context): void {
  const variables: ES.Program['body'] = [];
  const rest = program.body.filter((statement) => {
    if (statement.type !== 'VariableDeclaration' || statement.kind !== 'let') return true;
    const [{ id, init }] = statement.declarations;
    if (init && patternNames(id).every((name) => usage.isFixed(name))) statement.kind = 'const';
    else if (!init || (id.type === 'Identifier' && isLiteral(init))) return !variables.push(statement);
    return true;
  });
  program.body = [...variables, ...rest];
}

export function shapeDeclarations(context: Context, graph: Graph, target: Target): void {
  const { program, usage } = context;
  const plain = neverConstructed(context, graph);
  const visit = (node: Node): void => {
    if (node.type === 'VariableDeclaration' && node.kind === 'const') node.kind = 'let';
    if (plain.has(node) && isFunction(node) && usage.isSelfContained(node) && !node.generator) {
      node.type = 'ArrowFunctionExpression';
    }
    visitChildren(node, visit);
  };
  visit(program);
  if (target !== 'es5') return groupTopLevel(context);
  program.body = program.body.map((statement) => {
    const bound = functionIn(statement);
    if (!bound || !usage.isSelfContained(bound.init)) return statement;
    return { ...bound.init, type: 'FunctionDeclaration', id: bound.id };
  });
}
