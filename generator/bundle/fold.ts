/** Puts the values of build-time constants into a statement, and cuts out the branches that they make dead. */
import type { AnyNode, Identifier } from 'acorn';
import type MagicString from 'magic-string';
import { evaluate, type Lookup, truthOf } from '../api/evaluate.js';
import { childrenOf } from './syntax.js';

const FOLDABLE = new Set(['Identifier', 'MemberExpression', 'LogicalExpression', 'UnaryExpression']);

/** Returns the identifiers in the code that is left. */
export function fold(statement: AnyNode, edits: MagicString, lookup: Lookup): Identifier[] {
  const survivors: Identifier[] = [];
  const replace = (node: AnyNode | null | undefined, text: string): void => {
    if (node) edits.overwrite(node.start, node.end, text);
  };

  /** Named numbers keep their names, for those who read an unminified bundle. */
  function inline(node: AnyNode, parent: AnyNode): boolean {
    const value = FOLDABLE.has(node.type) ? evaluate(node, lookup) : undefined;
    if (value === undefined || (typeof value === 'number' && node.type !== 'MemberExpression')) return false;
    const literal = parent.type === 'MemberExpression' || Number(value) < 0 ? `(${value})` : String(value);
    const shorthand = parent.type === 'Property' && parent.shorthand && node.type === 'Identifier';
    replace(node, shorthand ? `${node.name}: ${literal}` : literal);
    return true;
  }

  /** Folds a list of statements. Returns whether control cannot reach its end. */
  function visitList(statements: readonly AnyNode[], parent: AnyNode): boolean {
    let left = false;
    for (const each of statements) {
      // A function is hoisted, so code above it may call it.
      if (!left || each.type === 'FunctionDeclaration') left = visit(each, parent) || left;
      else edits.remove(each.start, each.end);
    }
    return left;
  }

  /** Returns whether the node is a statement that control never falls out of. */
  function visit(node: AnyNode, parent: AnyNode): boolean {
    if (inline(node, parent)) return false;
    switch (node.type) {
      case 'Identifier':
        survivors.push(node);
        return false;
      case 'BlockStatement':
        return visitList(node.body, node);
      case 'IfStatement':
      case 'ConditionalExpression': {
        const truth = truthOf(node.test, lookup);
        visit(node.test, node);
        if (truth === undefined) {
          const leaves = [node.consequent, node.alternate].map((branch) => Boolean(branch && visit(branch, node)));
          return leaves.every(Boolean);
        }
        const [live, dead] = truth ? [node.consequent, node.alternate] : [node.alternate, node.consequent];
        replace(dead, node.type === 'IfStatement' ? '{}' : 'void 0');
        return Boolean(live && visit(live, node));
      }
      case 'LogicalExpression':
        visit(node.left, node);
        if (node.operator === '??' || truthOf(node.left, lookup) !== (node.operator === '||')) visit(node.right, node);
        else replace(node.right, String(node.operator === '||'));
        return false;
      case 'Property':
        if (node.computed) visit(node.key, node);
        return visit(node.value, node);
      default:
        for (const child of childrenOf(node)) visit(child, node);
        return node.type === 'ReturnStatement' || node.type === 'ThrowStatement';
    }
  }

  visit(statement, statement);
  return survivors;
}
