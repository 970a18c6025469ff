/** Evaluates calls, and the functions that they reach. */
import type * as ES from 'estree';
import { isSpread, type FunctionNode } from '../syntax/tree.js';
import { evaluate, passOptional, release } from './expressions.js';
import { Frame } from './frame.js';
import { globalPath, TYPED_ARRAY } from './globals.js';
import { Callable, type Graph } from './graph.js';
import { lookUp, refine } from './narrowing.js';
import { pureBuiltIn } from './operators.js';
import { bind } from './references.js';
import { execute } from './statements.js';
import {
  constantsOf,
  exactly,
  FROM_USER,
  join,
  mayBe,
  NONE,
  OBJECT,
  ofKinds,
  soleObject,
  truthOf,
  UNKNOWN,
  USERS,
  type Value,
} from './values.js';

/** A function of at most this many nodes is also evaluated for each call alone, to this depth of calls. */
const SMALL_FUNCTION = 120;
const MAX_DEPTH = 3;
/** Allocating an array of at most this length is taken not to fail. */
const SMALL_ARRAY = 65536;

const isDeferred = (node: FunctionNode): boolean => Boolean(node.async || node.generator);

function run(graph: Graph, callable: Callable, values: readonly Value[], depth: number): Frame {
  const node = callable.node!;
  const frame = new Frame(graph, node, depth);
  callable.active = true;
  if (node.type === 'FunctionExpression' && node.id) graph.write(graph.variable(node.id.name), exactly(callable));
  node.params.forEach((parameter, i) => bind(frame, parameter, values[i], true));
  execute(frame, node.body);
  frame.leave(exactly(undefined));
  callable.active = false;
  return frame;
}

/** Evaluates a function for all its calls at once. */
export function summarise(graph: Graph, callable: Callable): void {
  const { reader } = graph;
  graph.reader = callable;
  callable.stale = false;
  const frame = run(
    graph,
    callable,
    callable.parameters.map((cell) => graph.read(cell)),
    0,
  );
  graph.reader = reader;
  if (isDeferred(callable.node!)) graph.escape(frame.result);
  else graph.write(callable.result, frame.result);
  if ((frame.hasOuterEffects || frame.result === NONE) && !callable.hasEffects) {
    callable.hasEffects = true;
    graph.wake(callable.result);
  }
}

/** The value of each parameter. Arguments that the function can reach in another way escape. */
function passArguments(graph: Graph, node: FunctionNode, call: ES.CallExpression, values: Value[]): Value[] {
  const spread = call.arguments.findIndex(isSpread);
  const rest = node.params.findIndex(({ type }) => type === 'RestElement');
  const followed = Math.min(spread < 0 ? Infinity : spread, rest < 0 ? Infinity : rest);
  const { usesArguments } = graph.usage.shapes.get(node)!;
  values.forEach((value, i) => (usesArguments || i >= followed) && graph.escape(value));
  return node.params.map((_, i) => (i < followed ? (values[i] ?? exactly(undefined)) : FROM_USER));
}

/** A function that has returned has passed its checks, so they hold for the caller's arguments too. */
function learnFromExit(frame: Frame, callee: Frame, call: ES.CallExpression): void {
  for (const [i, argument] of call.arguments.entries()) {
    const parameter = callee.node!.params[i];
    if (argument.type === 'SpreadElement') return;
    const value = parameter?.type === 'Identifier' ? lookUp(callee.exit, parameter.name) : undefined;
    if (!value || value === argument.latest) continue;
    const truth = truthOf(value);
    if (argument.type === 'Identifier') frame.path = refine(frame.usage, frame.path, argument, () => value);
    else if (truth !== undefined) frame.path = frame.assuming(argument, truth);
  }
}

function invoke(frame: Frame, callable: Callable, call: ES.CallExpression, values: Value[], alone: boolean): Value {
  const { graph } = frame;
  const node = callable.node!;
  const passed = passArguments(graph, node, call, values);
  passed.forEach((value, i) => graph.write(callable.parameters[i], value));
  if (!callable.called) graph.schedule(callable);
  if (isDeferred(node)) {
    frame.effect();
    return ofKinds(OBJECT);
  }
  const isSmall = graph.usage.shapes.get(node)!.size <= SMALL_FUNCTION;
  if (alone && isSmall && frame.depth < MAX_DEPTH && !callable.active) {
    const callee = run(graph, callable, passed, frame.depth + 1);
    if (callee.hasOuterEffects || callee.result === NONE) frame.effect();
    learnFromExit(frame, callee, call);
    return callee.result;
  }
  // Without its result the caller would stop here, and be evaluated anew for each of its calls.
  if (callable.stale && !callable.active && callable.result.value === NONE) summarise(graph, callable);
  const result = graph.read(callable.result);
  if (callable.hasEffects) frame.effect();
  return result;
}

function callBuiltIn(frame: Frame, path: string, call: ES.CallExpression, values: Value[]): Value | undefined {
  if (call.arguments.some(isSpread)) return undefined;
  if (path !== 'Object.freeze' || values.length !== 1) return pureBuiltIn(path, values);
  if (call.arguments[0].type !== 'ObjectExpression') frame.effect();
  return values[0];
}

function callValue(frame: Frame, call: ES.CallExpression, callee: Value, values: Value[]): Value {
  const { graph } = frame;
  const link = call.callee.type === 'ChainExpression' ? call.callee.expression : call.callee;
  const receiver = (link.type === 'MemberExpression' && link.object.latest) || NONE;
  let result = NONE;
  for (const item of callee.items) {
    if (!(item instanceof Callable)) {
      frame.effect();
      continue;
    }
    if (graph.usage.shapes.get(item.node!)!.usesThis) {
      graph.escape(receiver);
      // The function's name must not take the place of `object.method`.
      if (receiver !== NONE) link.pure = call.callee.pure = false;
    }
    result = join(result, invoke(frame, item, call, values, soleObject(callee) === item));
  }
  if (callee.kinds !== 0) frame.effect();
  if (!(callee.kinds & OBJECT)) return result;
  for (const value of [receiver, ...values]) graph.escape(value);
  const isGlobal = globalPath(frame.usage, call.callee) !== undefined;
  const isUsers = mayBe(callee, USERS) || (isGlobal && values.some((value) => mayBe(value, USERS)));
  return join(result, isUsers ? FROM_USER : UNKNOWN);
}

export function evaluateCall(frame: Frame, call: ES.SimpleCallExpression): Value {
  const before = frame.effects;
  const { hasOuterEffects } = frame;
  const path = globalPath(frame.usage, call.callee);
  let callee = evaluate(frame, call.callee);
  if (call.optional) callee = passOptional(frame, callee);
  else if (path) Object.assign(frame, { effects: before, hasOuterEffects });
  const values = call.arguments.map((argument) => evaluate(frame, argument));
  if (!frame.path) return NONE;
  const { effects } = frame;
  const result = (path && callBuiltIn(frame, path, call, values)) || callValue(frame, call, callee, values);
  if (call.annotated) frame.effects = effects;
  return result;
}

function isHarmlessNew(path: string, values: readonly Value[]): boolean {
  if (/^(Weak)?(Map|Set)$/.test(path)) return values.length === 0;
  const isSmall = (length: unknown): boolean => typeof length === 'number' && length >= 0 && length <= SMALL_ARRAY;
  return TYPED_ARRAY.test(path) && values.length === 1 && Boolean(constantsOf(values[0])?.every(isSmall));
}

export function evaluateNew(frame: Frame, node: ES.NewExpression): Value {
  const path = globalPath(frame.usage, node.callee);
  if (!path) release(frame, node.callee);
  const values = node.arguments.map((argument) => release(frame, argument));
  if (!node.annotated && !(path && isHarmlessNew(path, values))) frame.effect();
  return ofKinds(OBJECT);
}
