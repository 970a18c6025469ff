/** The conditions of `@when` tags: which public names a build has, and what would bring in one that it lacks. */
import { type AnyNode, type Expression, parse } from 'acorn';
import { apiIndex, type PublicName } from './api-index.js';
import { asFlag, type Constant, evaluate, type Lookup } from './evaluate.js';
import type { FlagGroup, Flags } from './flags.js';

/** Ways to meet a condition, each the options to add. `[[]]`: it is met. `[]`: no option would meet it. */
export type Remedies = string[][];

/** Products of long lists of alternatives grow fast, and only the shortest ways are of use. */
const MAX_REMEDIES = 64;

const OPTION_PREFIXES: Partial<Record<FlagGroup, string>> = { WANT: 'PSA_WANT_', BUILTIN: 'PSA_WANT_', OPTION: '' };

const parsed = new Map<string, Expression>();

/** Throws a SyntaxError unless the text is one expression. */
export function parseCondition(text: string): Expression {
  let expression = parsed.get(text);
  if (!expression) {
    const [statement, ...others] = parse(text, { ecmaVersion: 2020 }).body;
    if (statement?.type !== 'ExpressionStatement' || others.length > 0) throw new SyntaxError('not one expression');
    parsed.set(text, (expression = statement.expression));
  }
  return expression;
}

const feature = (name: string): Expression => parseCondition(apiIndex().features[name]);

function lookupFor(flags: Flags): Lookup {
  const features = new Map<string, Constant | undefined>();
  return function lookup(node) {
    if (node.type !== 'Identifier') {
      const flag = asFlag(node);
      return flag && flags(...flag);
    }
    if (!features.has(node.name)) features.set(node.name, evaluate(feature(node.name), lookup));
    return features.get(node.name);
  };
}

/** The public names whose conditions hold. */
export function offeredNames(flags: Flags): PublicName[] {
  const lookup = lookupFor(flags);
  const offered = new Map<string, PublicName>();
  for (const entry of apiIndex().names) {
    if (!evaluate(parseCondition(entry.when), lookup)) continue;
    const rival = offered.get(entry.name);
    if (rival) throw new Error(`${rival.file} and ${entry.file} both offer ${entry.name}`);
    offered.set(entry.name, entry);
  }
  return [...offered.values()];
}

function shortest(remedies: Remedies): Remedies {
  const kept: Remedies = [];
  for (const remedy of remedies.toSorted((a, b) => a.length - b.length)) {
    const needless = kept.some((other) => other.every((option) => remedy.includes(option)));
    if (!needless && kept.length < MAX_REMEDIES) kept.push(remedy);
  }
  return kept;
}

/** The ways to bring a public name into a build with these flags, shortest first. */
export function remediesFor(name: string, flags: Flags): Remedies {
  const lookup = lookupFor(flags);
  const remedies = (node: AnyNode): Remedies => {
    if (evaluate(node, lookup)) return [[]];
    if (node.type === 'Identifier') return remedies(feature(node.name));
    if (node.type === 'LogicalExpression') {
      const [left, right] = [remedies(node.left), remedies(node.right)];
      if (node.operator === '||') return shortest([...left, ...right]);
      return shortest(left.flatMap((first) => right.map((second) => [...new Set([...first, ...second])])));
    }
    const flag = asFlag(node);
    const prefix = flag && OPTION_PREFIXES[flag[0]];
    return flag && prefix !== undefined ? [[prefix + flag[1]]] : [];
  };
  const entries = apiIndex().names.filter((entry) => entry.name === name);
  return shortest(entries.flatMap(({ when }) => remedies(parseCondition(when))));
}
