/** Replaces a fixed variable that is a copy of another by the original. */
import type * as ES from 'estree';
import { editStatements, visitChildren, type Node } from '../syntax/tree.js';
import type { Context } from './context.js';

export function propagateCopies({ program, usage }: Context): void {
  const originals = new Map<string, string>();

  const isKept = (statement: ES.Statement): boolean => {
    if (statement.type !== 'VariableDeclaration' || statement.kind.endsWith('using')) return true;
    const [{ id, init }] = statement.declarations;
    if (id.type !== 'Identifier' || init?.type !== 'Identifier') return true;
    if (!usage.isFixed(id.name) || !usage.isFixed(init.name) || originalOf(init.name) === id.name) return true;
    originals.set(id.name, init.name);
    return false;
  };
  const originalOf = (name: string): string => (originals.has(name) ? originalOf(originals.get(name)!) : name);
  const collect = (node: Node): void => {
    editStatements(node, (statements) => statements.filter(isKept));
    visitChildren(node, collect);
  };
  const rename = (node: Node): void => {
    if (node.type === 'Identifier') node.name = originalOf(node.name);
    else if (node.type !== 'ExportNamedDeclaration' || !node.source) visitChildren(node, rename);
  };
  collect(program);
  if (originals.size > 0) rename(program);
}
