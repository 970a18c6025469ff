/**
 * The flow analysis. It starts from the module's code and its exports, assumes that nothing else runs, and evaluates
 * functions over sets of values until no set grows. It leaves its findings on the tree: `fact`, `pure` and `reached`.
 */
import type * as ES from 'estree';
import { isFunction, patternNames, visitChildren, type Node } from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import { summarise } from './calls.js';
import { Frame } from './frame.js';
import { Graph } from './graph.js';
import { execute } from './statements.js';
import { exactly } from './values.js';

function prepare(graph: Graph, program: ES.Program): void {
  const reset = (node: Node): void => {
    node.fact = node.latest = node.pure = node.reached = undefined;
    if (node.type === 'VariableDeclaration' && node.kind === 'var') {
      // It can be read before its declaration runs.
      const names = node.declarations.flatMap(({ id }) => patternNames(id));
      for (const name of names) graph.write(graph.variable(name), exactly(undefined));
    }
    visitChildren(node, reset);
  };
  reset(program);
  for (const [name, { topLevel, mutable, init, exported }] of graph.usage.variables) {
    if (exported) graph.drain(graph.variable(name), 'outside');
    if (!topLevel || mutable) continue;
    if (isFunction(init)) graph.callable(init).name = name;
    else if (init?.type === 'ObjectExpression') graph.site(init).name = name;
  }
}

export function analyseFlow(program: ES.Program, usage: Usage): Graph {
  const graph = new Graph(usage);
  const main = graph.reader;
  prepare(graph, program);
  graph.schedule(main);
  for (let next = 0; next < graph.queue.length || graph.settleMissing(); next++) {
    const callable = graph.queue[next];
    if (!callable.stale) continue;
    if (callable === main) {
      main.stale = false;
      execute(new Frame(graph, undefined, 0), program);
    } else summarise(graph, callable);
  }
  return graph;
}
