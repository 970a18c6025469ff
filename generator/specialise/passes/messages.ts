/** Makes a bare `Error()` of each error that no caller is meant to see. Each check and each throw stays. */
import type * as ES from 'estree';
import { identifier, visitChildren, type Node } from '../syntax/tree.js';

const STANDARD_ERRORS = /^(Type|Range)?Error$/;

/** Runs before any other pass. `isSilent` is asked about an offset in the source. */
export function dropMessages(program: ES.Program, isSilent: (offset: number) => boolean): void {
  const visit = (node: Node): void => {
    const isError =
      node.type === 'NewExpression' && node.callee.type === 'Identifier' && STANDARD_ERRORS.test(node.callee.name);
    if (!isError || !isSilent(node.range![0])) return visitChildren(node, visit);
    Object.assign(node, { type: 'CallExpression', callee: identifier('Error', node), arguments: [], optional: false });
  };
  visit(program);
}
