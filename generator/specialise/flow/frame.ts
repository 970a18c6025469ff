/** The state of one evaluation of one function. */
import type { FunctionNode, Node } from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import type { Graph } from './graph.js';
import { assume, merge, START, type Path } from './narrowing.js';
import { join, NONE, type Value } from './values.js';

export class Frame {
  path: Path = START;
  /** Counts what must not be dropped: anything that changes state, may throw or may not end. */
  effects = 0;
  /** Whether any of that can be seen from outside the function. */
  hasOuterEffects = false;
  /** Counts `break` statements. */
  breaks = 0;
  result = NONE;
  /** What is known wherever the function returns. */
  exit: Path;
  /** The paths on which the present optional chain stops early. */
  shortCircuit: Path;

  readonly graph: Graph;
  readonly usage: Usage;
  readonly node?: FunctionNode;
  /** 0 when evaluating for all calls at once, which alone leaves facts on the tree. Otherwise, calls deep. */
  readonly depth: number;

  constructor(graph: Graph, node: FunctionNode | undefined, depth: number) {
    this.graph = graph;
    this.usage = graph.usage;
    this.node = node;
    this.depth = depth;
  }

  effect(): void {
    this.effects++;
    this.hasOuterEffects = true;
  }

  assuming(test: Node, truth: boolean): Path {
    return assume(this.usage, this.path, test, truth);
  }

  leave(value: Value): void {
    if (this.path) this.result = join(this.result, value);
    this.exit = merge(this.exit, this.path);
    this.path = undefined;
  }
}
