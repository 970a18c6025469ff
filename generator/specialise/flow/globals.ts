/** The standard globals. They are taken to exist, and to be as the standard has them. */
import { propertyName, type Node } from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import type { Frame } from './frame.js';
import { exactly, FROM_USER, OBJECT, ofKinds, UNKNOWN, type Value } from './values.js';

export const TYPED_ARRAY = /^(Uint|Int|Float)(8|16|32|64)Array$/;
const STANDARD = /^(Object|Array|ArrayBuffer|DataView|Math|Number|Boolean|String|Error|TypeError|RangeError|JSON)$/;
/** Old engines lack these, so code may test for them. */
const RECENT = /^(BigInt|Symbol|Map|Set|WeakMap|WeakSet)$/;

const CONSTANTS = new Map([
  ['undefined', exactly(undefined)],
  ['NaN', exactly(NaN)],
  ['Infinity', exactly(Infinity)],
  ['Number.MAX_SAFE_INTEGER', exactly(Number.MAX_SAFE_INTEGER)],
]);

const isStandard = (name: string): boolean => STANDARD.test(name) || TYPED_ARRAY.test(name);

/** `Math.max` or `BigInt`, if the node is a standard global or a member of one. */
export function globalPath(usage: Usage, node: Node): string | undefined {
  const root = node.type === 'MemberExpression' ? node.object : node;
  if (root.type !== 'Identifier' || usage.of(root.name).declared) return undefined;
  if (!isStandard(root.name) && !RECENT.test(root.name)) return undefined;
  if (node.type !== 'MemberExpression') return root.name;
  const name = propertyName(node);
  return name === undefined || node.optional ? undefined : `${root.name}.${name}`;
}

export function readGlobal(frame: Frame, path: string): Value {
  const known = CONSTANTS.get(path) ?? (isStandard(path) ? ofKinds(OBJECT) : undefined);
  if (known) return known;
  if (isStandard(path.split('.')[0])) return UNKNOWN;
  frame.effect();
  return FROM_USER;
}
