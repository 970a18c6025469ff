/** Takes out of noble what changes nothing for the library, but hides from the optimisers how little of it is used. */
import type { AnyNode } from 'acorn';
import { parseProgram, walk } from './syntax.js';

/** Gives the part of a node that can go, if it has one. */
type Omission = (node: AnyNode) => AnyNode | false;

const isNamed = (node: AnyNode | undefined, name: string): boolean => node?.type === 'Identifier' && node.name === name;

const isObjectMethod = (node: AnyNode, name: string): boolean =>
  node.type === 'MemberExpression' && isNamed(node.object, 'Object') && isNamed(node.property, name);

/** By source. */
export const NOBLE_OMISSIONS: Readonly<Record<string, Omission>> = {
  // A frozen table keeps all of its members, and these lead to every mode of AES.
  '@noble/ciphers/aes.js': (node) =>
    node.type === 'VariableDeclarator' &&
    isNamed(node.id, 'unsafe') &&
    node.init?.type === 'CallExpression' &&
    isObjectMethod(node.init.callee, 'freeze') &&
    node.init.callee,
  // This publishes a cipher's parameters, which the library never reads. Once they escape, they are no constants.
  '@noble/ciphers/utils.js': (node) =>
    node.type === 'CallExpression' &&
    isObjectMethod(node.callee, 'assign') &&
    isNamed(node.arguments[0], 'wrappedCipher') &&
    node,
};

/** Spaces take the place of what goes, so no column moves and maps hold. */
export function editNoble(source: string, code: string): string {
  const omission = NOBLE_OMISSIONS[source];
  if (!omission) return code;
  let edited = code;
  walk(parseProgram(code), (node) => {
    const part = omission(node);
    if (part) edited = edited.slice(0, part.start).padEnd(part.end) + edited.slice(part.end);
  });
  return edited;
}
