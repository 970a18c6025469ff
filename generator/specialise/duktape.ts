/**
 * Duktape 2.7 reads a local variable that is a left operand only after it has evaluated the right operand, so it gets
 * `x - (x &= 255)` wrong. Inlining and minifying can both make that shape, so it is mended in the finished code.
 */
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import { parse } from 'acorn';
import MagicString from 'magic-string';
import type { Printed } from './syntax/print.js';
import { contains, visitChildren, type Node } from './syntax/tree.js';

/** The variables whose value the expression may pass on untouched. */
function passedOn(node: Node): string[] {
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'AssignmentExpression') return [...passedOn(node.left), ...passedOn(node.right)];
  if (node.type === 'UpdateExpression') return node.prefix ? passedOn(node.argument) : [];
  return node.type === 'SequenceExpression' ? passedOn(node.expressions.at(-1)!) : [];
}

function assigns(root: Node, names: readonly string[]): boolean {
  return contains(root, (node) => {
    const target = node.type === 'AssignmentExpression' ? node.left : node.type === 'UpdateExpression' && node.argument;
    return target && target.type === 'Identifier' && names.includes(target.name);
  });
}

/** Copies each such operand, as `[x][0]`. */
export function mendForDuktape({ code, map }: Printed): Printed {
  const text = new MagicString(code);
  const visit = (node: Node): void => {
    const names = node.type === 'BinaryExpression' ? passedOn(node.left) : [];
    if (node.type === 'BinaryExpression' && names.length > 0 && assigns(node.right, names)) {
      const [start, end] = node.left.range!;
      text.appendRight(start, '[').appendLeft(end, '][0]');
      if (node.left.type === 'SequenceExpression') text.appendRight(start, '(').prependLeft(end, ')');
    }
    visitChildren(node, visit);
  };
  visit(parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true }) as Node);
  if (!text.hasChanged()) return { code, map };
  const maps = map && ([text.generateMap({ hires: 'boundary' }), map] as SourceMapInput[]);
  return { code: text.toString(), map: maps && remapping(maps, () => null) };
}
