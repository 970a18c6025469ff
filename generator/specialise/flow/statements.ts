/** Finds the statements that can be reached. A loop is evaluated once, since cells hold every iteration's values. */
import type * as ES from 'estree';
import { patternNames, type Node } from '../syntax/tree.js';
import { evaluate, release } from './expressions.js';
import type { Frame } from './frame.js';
import { merge } from './narrowing.js';
import { bind, contentsOf } from './references.js';
import { exactly, FROM_USER } from './values.js';

function executeAll(frame: Frame, statements: readonly Node[]): void {
  for (const statement of statements) execute(frame, statement);
}

function branch(frame: Frame, { test, consequent, alternate }: ES.IfStatement): void {
  evaluate(frame, test);
  const otherwise = frame.assuming(test, false);
  frame.path = frame.assuming(test, true);
  execute(frame, consequent);
  const afterFirst = frame.path;
  frame.path = otherwise;
  if (alternate) execute(frame, alternate);
  frame.path = merge(afterFirst, frame.path);
}

function loop(frame: Frame, node: ES.ForStatement | ES.WhileStatement | ES.DoWhileStatement): void {
  if (node.type === 'ForStatement' && node.init) {
    (node.init.type === 'VariableDeclaration' ? execute : evaluate)(frame, node.init);
  }
  const { path: entry, breaks } = frame;
  frame.effect();
  if (node.type === 'DoWhileStatement') execute(frame, node.body);
  frame.path = entry;
  let ends = false;
  if (node.test) {
    evaluate(frame, node.test);
    ends = frame.assuming(node.test, false) !== undefined;
    frame.path = frame.assuming(node.test, true);
  }
  const inside = frame.path;
  if (node.type !== 'DoWhileStatement') execute(frame, node.body);
  frame.path = inside;
  if (node.type === 'ForStatement' && node.update) evaluate(frame, node.update);
  frame.path = ends || frame.breaks > breaks ? entry : undefined;
}

function iterate(frame: Frame, { left, right, body }: ES.ForInStatement | ES.ForOfStatement): void {
  const contents = contentsOf(frame, evaluate(frame, right));
  const { path } = frame;
  if (left.type === 'VariableDeclaration') bind(frame, left.declarations[0].id, contents, true);
  else bind(frame, left, contents, false);
  execute(frame, body);
  frame.path = path;
}

function choose(frame: Frame, { discriminant, cases }: ES.SwitchStatement): void {
  evaluate(frame, discriminant);
  const { path, breaks } = frame;
  for (const { test, consequent } of cases) {
    frame.path = path;
    if (test) evaluate(frame, test);
    frame.path = path;
    executeAll(frame, consequent);
  }
  if (frame.path || frame.breaks > breaks || cases.every(({ test }) => test)) frame.path = path;
}

function attempt(frame: Frame, { block, handler, finalizer }: ES.TryStatement): void {
  const { path: entry } = frame;
  execute(frame, block);
  let after = frame.path;
  if (handler) {
    frame.path = entry;
    if (handler.param) bind(frame, handler.param, FROM_USER, true);
    execute(frame, handler.body);
    after = merge(after, frame.path);
  }
  frame.path = entry;
  if (finalizer) execute(frame, finalizer);
  frame.path &&= after;
}

export function execute(frame: Frame, node: Node): void {
  if (!frame.path) return;
  node.reached = true;
  const { graph, path, breaks } = frame;
  switch (node.type) {
    case 'ExpressionStatement':
      return void evaluate(frame, node.expression);
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        bind(frame, id, init ? evaluate(frame, init) : exactly(undefined), true);
      }
      return;
    case 'ReturnStatement':
      return frame.leave(node.argument ? evaluate(frame, node.argument) : exactly(undefined));
    case 'IfStatement':
      return branch(frame, node);
    case 'Program':
    case 'BlockStatement':
    case 'StaticBlock':
      return executeAll(frame, node.body);
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return loop(frame, node);
    case 'ForInStatement':
    case 'ForOfStatement':
      return iterate(frame, node);
    case 'SwitchStatement':
      return choose(frame, node);
    case 'TryStatement':
      return attempt(frame, node);
    case 'LabeledStatement':
      execute(frame, node.body);
      if (frame.breaks > breaks) frame.path = path;
      return;
    case 'ThrowStatement':
      release(frame, node.argument);
      frame.effect();
      frame.path = undefined;
      return;
    case 'BreakStatement':
    case 'ContinueStatement':
      if (node.type === 'BreakStatement') frame.breaks++;
      frame.path = undefined;
      return;
    case 'ImportDeclaration':
      for (const name of node.specifiers.flatMap(({ local }) => patternNames(local))) {
        graph.write(graph.variable(name), FROM_USER);
      }
  }
}
