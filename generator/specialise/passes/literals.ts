/** Spells numbers briefly, and names each literal or standard global that is repeated enough to pay for it. */
import type * as ES from 'estree';
import type { Target } from '../../types.js';
import { TYPED_ARRAY } from '../flow/globals.js';
import { literalBytes, NAME_BYTES } from '../syntax/size.js';
import {
  declare,
  identifier,
  isFunction,
  isLiteral,
  isLoop,
  literal,
  visitChildren,
  type Node,
} from '../syntax/tree.js';
import type { Context } from './context.js';

/** Bytes that a name must save, since it hides a repetition from gzip. */
const LEAST_SAVING = 6;
const SHORTEST_SHARED = 4;
/** `=` and a comma. */
const PUNCTUATION = 2;
const PARENTHESES = 2;

function operation(left: number, operator: ES.BinaryOperator, right: number): ES.Expression {
  return { type: 'BinaryExpression', operator, left: literal(left), right: literal(right) };
}

/** A number such as 1073741824 as `1 << 30`, with its length, if that is shorter. */
function respell(node: ES.Literal, target: Target): [ES.Expression, number] | undefined {
  const { value } = node;
  if (typeof value !== 'number' || !Number.isSafeInteger(value) || value === 0) return undefined;
  let odd = value;
  let shift = 0;
  for (; odd % 2 === 0; odd /= 2) shift++;
  const isShift = value < 2 ** 31;
  if (!isShift && (odd > 1 || target === 'es5')) return undefined;
  const bytes = `${odd}<<${shift}`.length;
  if (bytes + PARENTHESES >= literalBytes(node)) return undefined;
  return [isShift ? operation(odd, '<<', shift) : operation(2, '**', shift), bytes];
}

export function shareLiterals({ program, usage, freshName }: Context, target: Target): void {
  /** A key that equal literals share, and their length. */
  const measure = (node: Node): [string, number] | undefined => {
    if (node.type === 'Identifier') {
      const isAliased = !usage.of(node.name).declared && (TYPED_ARRAY.test(node.name) || node.name === 'BigInt');
      return isAliased && !probed.has(node.name) ? [node.name, node.name.length] : undefined;
    }
    if (!isLiteral(node)) return undefined;
    if (node.type === 'Literal')
      return [`${typeof node.value} ${node.value}`, respell(node, target)?.[1] ?? literalBytes(node)];
    const { operator, argument } = node as ES.UnaryExpression;
    const [key, bytes] = measure(argument)!;
    return [operator + key, bytes + (operator === '-' ? 1 : 0)];
  };
  /** Calls `visit` on the candidates within functions. The top level must stay plain for bundlers to shake. */
  const forEachCandidate = (visit: (node: ES.Expression, key: string, bytes: number) => Node | void): void => {
    const walk = (node: Node, inFunction: boolean, inLoop: boolean): Node | void => {
      // Engines and terser treat `typeof x === 'number'` as one test, and a directive is no value.
      if ('directive' in node || (node.type === 'BinaryExpression' && [node.left, node.right].some(isTypeof))) return;
      const measured = inFunction ? measure(node) : undefined;
      // On an interpreter a literal is quicker than a variable.
      if (measured && (inLoop || measured[1] < SHORTEST_SHARED) && isLiteral(node)) return;
      if (measured) return visit(node as ES.Expression, ...measured);
      visitChildren(node, (child) => walk(child, inFunction || isFunction(node), inLoop || isLoop(node)));
    };
    walk(program, false, false);
  };

  // A global that is tested for may be missing.
  const probed = new Set<string>();
  const findProbes = (node: Node): void => {
    if (isTypeof(node) && node.argument.type === 'Identifier') probed.add(node.argument.name);
    visitChildren(node, findProbes);
  };
  findProbes(program);

  const savings = new Map<string, number>();
  forEachCandidate((_, key, bytes) => {
    savings.set(key, (savings.get(key) ?? -(bytes + NAME_BYTES + PUNCTUATION)) + bytes - NAME_BYTES);
  });

  const names = new Map<string, string>();
  const declarations: ES.Statement[] = [];
  const brief = (node: ES.Expression): ES.Expression => {
    if (node.type === 'UnaryExpression') return { ...node, argument: brief(node.argument) };
    return (node.type === 'Literal' && respell(node, target)?.[0]) || node;
  };
  forEachCandidate((node, key) => {
    if (savings.get(key)! < LEAST_SAVING || /^string \$/.test(key)) return brief(node);
    if (!names.has(key)) {
      names.set(key, freshName('shared'));
      declarations.push(declare(identifier(names.get(key)!), brief(node)));
    }
    return identifier(names.get(key)!, node);
  });
  program.body.unshift(...declarations);
}

function isTypeof(node: Node): node is ES.UnaryExpression {
  return node.type === 'UnaryExpression' && node.operator === 'typeof';
}
