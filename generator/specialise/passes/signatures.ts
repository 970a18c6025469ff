/** Trims the functions whose calls are all in sight: parameters that they ignore, and results that no caller uses. */
import type * as ES from 'estree';
import { discard, isPure, isStable } from '../syntax/effects.js';
import {
  editStatements,
  isFunction,
  isUndefined,
  sequence,
  statementsOf,
  visitChildren,
  type Node,
} from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import type { Context } from './context.js';

function isNeeded(usage: Usage, parameter: ES.Pattern): boolean {
  if (parameter.type === 'AssignmentPattern') return !isPure(parameter.right) || isNeeded(usage, parameter.left);
  return parameter.type !== 'Identifier' || usage.of(parameter.name).reads > 0 || usage.of(parameter.name).mutable;
}

/** Drops arguments. Their effects stay, in the same order. */
function trimArguments(usage: Usage, call: ES.SimpleCallExpression, needed: readonly boolean[]): void {
  const kept: ES.Expression[] = [];
  let effects: ES.Expression[] = [];
  for (const [i, argument] of (call.arguments as ES.Expression[]).entries()) {
    const rest = needed[i] ? argument : discard(argument);
    if (rest) effects.push(rest);
    if (!needed[i]) continue;
    kept.push(effects.length > 1 ? sequence(effects) : argument);
    effects = [];
  }
  call.arguments = kept;
  if (effects.length === 0) {
    while (kept.length > 0 && isUndefined(kept.at(-1)!)) kept.pop();
  } else if (kept.every((argument) => isStable(usage, argument))) {
    Object.assign(call, sequence([...effects, { ...call }]));
  } else kept.push(sequence(effects));
}

function dropResults(node: Node): void {
  if (isFunction(node)) return;
  editStatements(node, (statements) =>
    statements.flatMap((statement) => {
      if (statement.type !== 'ReturnStatement' || !statement.argument) return statement;
      return [...statementsOf(discard(statement.argument)), { ...statement, argument: null }];
    }),
  );
  visitChildren(node, dropResults);
}

export function trimSignatures({ usage }: Context): void {
  const trimmed = [...usage.variables.values()].flatMap((variable) => {
    const node = usage.onlyCalled(variable);
    return node ? [{ node, variable }] : [];
  });
  for (const { node, variable } of trimmed) {
    const needed = node.params.map((parameter) => isNeeded(usage, parameter));
    node.params = node.params.filter((_, i) => needed[i]);
    for (const call of variable.calls) trimArguments(usage, call, needed);
  }
  for (const { node, variable } of trimmed) {
    if (variable.usedResults === 0) dropResults(node.body);
    const last = node.body.body.at(-1);
    if (last?.type === 'ReturnStatement' && !last.argument) node.body.body.pop();
  }
}
