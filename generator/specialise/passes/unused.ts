/** Removes the variables that nothing live reads, with their assignments. */
import type * as ES from 'estree';
import { discard, isPure } from '../syntax/effects.js';
import { editStatements, isFunction, propertyName, statementsOf, visitChildren, type Node } from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import type { Context } from './context.js';

/** If the statement does nothing but give one of the module's variables a value: its name, and that value. */
function storeIn(usage: Usage, statement: Node): { name: string; value?: ES.Expression | null } | undefined {
  if (statement.type === 'VariableDeclaration') {
    const [{ id, init }] = statement.declarations;
    return id.type === 'Identifier' && !statement.kind.endsWith('using') ? { name: id.name, value: init } : undefined;
  }
  const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (node?.type !== 'AssignmentExpression' || node.left.type !== 'Identifier') return undefined;
  // The value of a logical assignment is not always evaluated.
  const isWhole = node.operator === '=' || isPure(node.right);
  return isWhole && usage.of(node.left.name).declared ? { name: node.left.name, value: node.right } : undefined;
}

function plainlyAssigned(usage: Usage, node: Node): string | undefined {
  if (node.type !== 'AssignmentExpression' || node.operator !== '=' || node.left.type !== 'Identifier')
    return undefined;
  return usage.of(node.left.name).declared ? node.left.name : undefined;
}

function findLive({ program, usage }: Context): Set<string> {
  const live = new Set<string>();
  const waiting = new Map<string, Node[]>();
  const pending: Node[] = [program];

  const markDeclared = (pattern: Node): void => {
    if (pattern.type === 'AssignmentPattern') {
      markDeclared(pattern.left);
      mark(pattern.right);
    } else if (pattern.type === 'Property' && pattern.computed) mark(pattern);
    else visitChildren(pattern, markDeclared);
  };
  const markStatement = (statement: Node): void => {
    const store = storeIn(usage, statement);
    if (!store) return mark(statement);
    if (!store.value) return;
    if (live.has(store.name) || !isPure(store.value)) mark(store.value);
    else waiting.set(store.name, [...(waiting.get(store.name) ?? []), store.value]);
  };
  const mark = (node: Node): void => {
    if (node.type === 'Identifier') {
      if (!live.has(node.name)) pending.push(...(waiting.get(node.name) ?? []));
      live.add(node.name);
    } else if (node.type === 'Program' || node.type === 'BlockStatement') node.body.forEach(markStatement);
    else if (plainlyAssigned(usage, node)) mark((node as ES.AssignmentExpression).right);
    else if (node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern') {
      markDeclared(node.id);
      if (node.init) mark(node.init);
    } else if (isFunction(node)) {
      node.params.forEach(markDeclared);
      mark(node.body);
    } else visitChildren(node, mark);
  };
  for (const node of pending) mark(node);
  return live;
}

export function removeUnused(context: Context): void {
  const { program, usage } = context;
  const live = findLive(context);

  const isUnread = (part: ES.AssignmentProperty | ES.RestElement): boolean =>
    part.type === 'Property' &&
    part.value.type === 'Identifier' &&
    usage.isInternal(propertyName(part)) &&
    !live.has(part.value.name);

  const sweepStatement = (statement: ES.Statement): ES.Statement[] => {
    const store = storeIn(usage, statement);
    if (!store || live.has(store.name)) return [statement];
    return statementsOf(store.value ? discard(store.value) : undefined);
  };
  const sweep = (node: Node): Node | undefined => {
    editStatements(node, (statements) => statements.flatMap(sweepStatement));
    visitChildren(node, sweep);
    const assigned = plainlyAssigned(usage, node);
    if (assigned && !live.has(assigned)) return (node as ES.AssignmentExpression).right;
    if (node.type !== 'ObjectPattern' || !node.properties.some(isUnread)) return undefined;
    if (node.properties.every(isUnread)) return (node.properties[0] as ES.AssignmentProperty).value;
    if (node.properties.at(-1)!.type === 'Property')
      node.properties = node.properties.filter((part) => !isUnread(part));
    return undefined;
  };
  sweep(program);
}
