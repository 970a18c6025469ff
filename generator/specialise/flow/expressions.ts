/** Evaluates expressions over sets of values. */
import type * as ES from 'estree';
import { propertyName, visitChildren, type FunctionNode, type Node } from '../syntax/tree.js';
import { evaluateCall, evaluateNew } from './calls.js';
import type { Frame } from './frame.js';
import { globalPath, readGlobal } from './globals.js';
import { lookUp, merge } from './narrowing.js';
import { arithmetic, binary, unary } from './operators.js';
import { bind, readMember } from './references.js';
import { execute } from './statements.js';
import {
  ALL,
  BOOLEAN,
  exactly,
  FALSY,
  FROM_USER,
  join,
  mayBe,
  mustBe,
  NONE,
  NULLISH,
  OBJECT,
  ofKinds,
  restrict,
  STRING,
  TRUTHY,
  UINT32,
  UNKNOWN,
  type Value,
} from './values.js';

/** For each logical operator, the kinds of left operand that are its result. */
export const SHORT_CIRCUITS: Partial<Record<string, number>> = { '&&': FALSY, '||': TRUTHY, '??': ALL & ~NULLISH };

/** Leaves what an evaluation found on its node. `effects` is the frame's count from before it. */
export function record(frame: Frame, node: Node, found: Value, effects: number): Value {
  const value = frame.path ? found : NONE;
  if (value === NONE) {
    frame.path = undefined;
    frame.effects++;
  }
  node.latest = value;
  if (frame.depth === 0) {
    node.fact = value;
    node.pure = frame.effects === effects;
  }
  return value;
}

export function evaluate(frame: Frame, node: Node): Value {
  if (!frame.path) return (node.latest = NONE);
  const { effects } = frame;
  return record(frame, node, valueOf(frame, node), effects);
}

/** Evaluates an expression whose value goes where it cannot be followed. */
export function release(frame: Frame, node: Node): Value {
  const value = evaluate(frame, node);
  frame.graph.escape(value);
  return value;
}

/** Starts a link of an optional chain: goes on with the part of the value that is not nullish. */
export function passOptional(frame: Frame, value: Value): Value {
  if (!mayBe(value, NULLISH)) return value;
  frame.shortCircuit = merge(frame.shortCircuit, frame.path);
  const present = restrict(value, ALL & ~NULLISH);
  // The values of the links that follow hold only if the chain goes on, so they must not be put in their place.
  if (present === NONE) frame.path = undefined;
  else frame.effects++;
  return present;
}

function chain(frame: Frame, node: ES.ChainExpression): Value {
  const outer = frame.shortCircuit;
  frame.shortCircuit = undefined;
  const value = evaluate(frame, node.expression);
  const stopped = frame.shortCircuit;
  frame.shortCircuit = outer;
  frame.path = merge(frame.path, stopped);
  return stopped ? join(value, exactly(undefined)) : value;
}

function logical(frame: Frame, { operator, left, right }: ES.LogicalExpression): Value {
  const first = evaluate(frame, left);
  const kept = restrict(first, SHORT_CIRCUITS[operator]!);
  let skipped = kept === NONE ? undefined : frame.path;
  if (operator !== '??') {
    skipped = frame.assuming(left, operator === '||');
    frame.path = frame.assuming(left, operator === '&&');
  } else if (kept === first) frame.path = undefined;
  const second = evaluate(frame, right);
  frame.path = merge(frame.path, skipped);
  return join(kept, second);
}

function conditional(frame: Frame, { test, consequent, alternate }: ES.ConditionalExpression): Value {
  evaluate(frame, test);
  const otherwise = frame.assuming(test, false);
  frame.path = frame.assuming(test, true);
  const first = evaluate(frame, consequent);
  const afterFirst = frame.path;
  frame.path = otherwise;
  const second = evaluate(frame, alternate);
  frame.path = merge(afterFirst, frame.path);
  return join(first, second);
}

/** `x >>> 0 === x`, the test for a 32-bit unsigned integer. */
function testsUint32({ operator, left, right }: ES.BinaryExpression): boolean {
  if (operator !== '===' || left.type !== 'BinaryExpression' || left.operator !== '>>>') return false;
  const isSame = left.left.type === 'Identifier' && right.type === 'Identifier' && left.left.name === right.name;
  return isSame && left.right.type === 'Literal' && left.right.value === 0;
}

function binaryExpression(frame: Frame, node: ES.BinaryExpression): Value {
  const inspects = node.operator === 'in' || node.operator === 'instanceof';
  const left = (inspects ? release : evaluate)(frame, node.left);
  const right = (inspects ? release : evaluate)(frame, node.right);
  if (inspects) frame.effect();
  if (!frame.path) return NONE;
  return testsUint32(node) && mustBe(right, UINT32) ? exactly(true) : binary(node.operator, left, right);
}

function unaryExpression(frame: Frame, { operator, argument }: ES.UnaryExpression): Value {
  if (operator === 'typeof' && argument.type === 'Identifier' && !frame.usage.of(argument.name).declared) {
    return unary(operator, UNKNOWN);
  }
  if (operator !== 'delete') return unary(operator, evaluate(frame, argument));
  const target = argument.type === 'ChainExpression' ? argument.expression : argument;
  evaluate(frame, argument);
  if (target.type === 'MemberExpression' && target.object.latest) {
    frame.graph.escape(target.object.latest);
    frame.graph.writeProperty(target.object.latest, propertyName(target), exactly(undefined));
  }
  // The operand is a reference: no value may take its place.
  argument.fact = target.fact = undefined;
  argument.pure = target.pure = false;
  frame.effect();
  return ofKinds(BOOLEAN);
}

/** An assignment or an update. `next` gives the value to store, from the present one. */
function store(frame: Frame, target: Node, reads: boolean, next: (present: Value) => Value): Value {
  if (target.type !== 'MemberExpression') {
    const value = next(reads ? valueOf(frame, target) : NONE);
    bind(frame, target, value, false);
    return value;
  }
  const object = evaluate(frame, target.object);
  if (target.computed) evaluate(frame, target.property);
  const name = propertyName(target);
  const value = next(reads && frame.path ? frame.graph.readProperty(object, name) : NONE);
  frame.graph.writeProperty(object, name, value);
  frame.effect();
  return value;
}

function assignment(frame: Frame, node: ES.AssignmentExpression): Value {
  const operator = node.operator.slice(0, -1);
  const shortCircuit = SHORT_CIRCUITS[operator];
  return store(frame, node.left, operator !== '', (present) => {
    if (shortCircuit === undefined) {
      const value = evaluate(frame, node.right);
      return operator ? arithmetic(operator, present, value) : value;
    }
    const kept = restrict(present, shortCircuit);
    const skipped = kept === NONE ? undefined : frame.path;
    if (kept === present) frame.path = undefined;
    const value = evaluate(frame, node.right);
    frame.path = merge(frame.path, skipped);
    return join(kept, value);
  });
}

function objectLiteral(frame: Frame, node: ES.ObjectExpression): Value {
  const { graph } = frame;
  const site = graph.site(node);
  const object = exactly(site);
  // The literal's own properties need no `undefined`, but those from a spread are known by name alone.
  let isPlain = true;
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      evaluate(frame, property);
      isPlain = false;
      continue;
    }
    if (property.computed) release(frame, property.key);
    const name = propertyName(property);
    if (name !== undefined) site.defined.add(name);
    isPlain &&= property.kind === 'init' && name !== '__proto__';
    graph.writeProperty(object, name, evaluate(frame, property.value));
  }
  if (isPlain) return object;
  graph.escape(object);
  return ofKinds(OBJECT);
}

function classExpression(frame: Frame, node: ES.ClassExpression): Value {
  if (node.id) frame.graph.write(frame.graph.variable(node.id.name), ofKinds(OBJECT));
  if (node.superClass) release(frame, node.superClass);
  for (const member of node.body.body) if (member.type !== 'StaticBlock' && member.computed) release(frame, member.key);
  const { path } = frame;
  for (const member of node.body.body) {
    const { effects } = frame;
    if (member.type === 'StaticBlock') {
      execute(frame, member);
      frame.effect();
    } else if (member.value) {
      release(frame, member.value);
      // An instance's fields are set later, if ever.
      if (!member.static) frame.effects = effects;
    }
    frame.path = path;
  }
  return ofKinds(OBJECT);
}

function valueOf(frame: Frame, node: Node): Value {
  const { graph } = frame;
  switch (node.type) {
    case 'Literal':
      return 'regex' in node ? ofKinds(OBJECT) : exactly(node.value);
    case 'Identifier':
      if (!frame.usage.of(node.name).declared) return readGlobal(frame, node.name);
      return lookUp(frame.path, node.name) ?? graph.read(graph.variable(node.name));
    case 'MemberExpression': {
      const path = globalPath(frame.usage, node);
      return path ? readGlobal(frame, path) : readMember(frame, node);
    }
    case 'CallExpression':
      return evaluateCall(frame, node);
    case 'NewExpression':
      return evaluateNew(frame, node);
    case 'BinaryExpression':
      return binaryExpression(frame, node);
    case 'UnaryExpression':
      return unaryExpression(frame, node);
    case 'LogicalExpression':
      return logical(frame, node);
    case 'ConditionalExpression':
      return conditional(frame, node);
    case 'ChainExpression':
      return chain(frame, node);
    case 'SequenceExpression':
      return node.expressions.reduce((_, part) => evaluate(frame, part), NONE);
    case 'AssignmentExpression':
      return assignment(frame, node);
    case 'UpdateExpression':
      return store(frame, node.argument, true, (present) => arithmetic('-', present, present));
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return exactly(graph.callable(node as FunctionNode));
    case 'ObjectExpression':
      return objectLiteral(frame, node);
    case 'ClassExpression':
      return classExpression(frame, node);
    case 'ArrayExpression':
    case 'TemplateLiteral':
      visitChildren(node, (child) => void release(frame, child));
      return ofKinds(node.type === 'ArrayExpression' ? OBJECT : STRING);
    case 'ThisExpression':
      return UNKNOWN;
    case 'TaggedTemplateExpression':
      release(frame, node.tag);
      if (node.tag.type === 'MemberExpression') graph.escape(node.tag.object.latest ?? NONE);
      node.tag.pure = false;
      release(frame, node.quasi);
      node.quasi.pure = false;
      frame.effect();
      return FROM_USER;
    default:
      visitChildren(node, (child) => void release(frame, child));
      frame.effect();
      return FROM_USER;
  }
}
