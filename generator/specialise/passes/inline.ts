/**
 * Puts a function's code in the place of its calls: when there is only one call, or the code is no longer than they
 * are. It never makes a closure, so hot loops do not suffer. Calls at the top level stay, for bundlers to shake.
 */
import type * as ES from 'estree';
import { discard, isStable, negate, replaceLeading } from '../syntax/effects.js';
import { asExpression, hasClosure, hasReturn, withoutReturns } from '../syntax/returns.js';
import { estimateBytes, NAME_BYTES } from '../syntax/size.js';
import {
  block,
  contains,
  declare,
  editStatements,
  isFunction,
  isLoop,
  isSpread,
  patternNames,
  statementsOf,
  visitChildren,
  type FunctionNode,
  type Node,
} from '../syntax/tree.js';
import type { Usage, Variable } from '../syntax/usage.js';
import type { Context } from './context.js';
import { pairArguments, substitute } from './substitute.js';

/** In nodes. Engines optimise a function as a whole, and a huge one late or never. */
const LARGEST_INLINED = 1000;
/** Within a loop, a large one would have to share the processor's registers with the code around it. */
const LARGEST_INLINED_IN_LOOP = 400;
const LARGEST_COPIED = 30;
const MANY_LOOKUPS = 8;
/** `=` and `=>`. */
const DEFINITION_BYTES = 3;

/** The key of the expression that a statement evaluates first. */
const FIRST_EXPRESSION: Partial<Record<string, string>> = {
  ExpressionStatement: 'expression',
  ReturnStatement: 'argument',
  ThrowStatement: 'argument',
  IfStatement: 'test',
  VariableDeclarator: 'init',
};

/** A `var` would keep its value from one run to the next, and a label could clash. */
const isImmovable = (node: Node): boolean =>
  node.type === 'LabeledStatement' || (node.type === 'VariableDeclaration' && !/^(let|const)$/.test(node.kind));

const isPlainCall = (node: Node): node is ES.SimpleCallExpression =>
  node.type === 'CallExpression' && !node.optional && !node.arguments.some(isSpread);

class Inliner {
  readonly #usage: Usage;
  readonly #progress = new Map<Node, 'started' | 'done'>();
  /** Whether it pays to inline all the calls of a function, since it can then go. */
  readonly #verdicts = new Map<Node, boolean>();
  readonly #tableUsers = new Map<Node, boolean>();
  #inFunction = false;
  #inLoop = false;

  constructor(usage: Usage) {
    this.#usage = usage;
  }

  /**
   * Whether the function keeps indexing tables that top-level calls compute. Such tables of noble's are later put
   * behind a first-use check, which a function escapes only if it is still there to move along with them.
   */
  #leansOnTables(node: FunctionNode): boolean {
    let lookups = 0;
    const reachesLimit = (each: Node): boolean => {
      if (each.type !== 'MemberExpression' || !each.computed || each.object.type !== 'Identifier') return false;
      const { topLevel, init } = this.#usage.of(each.object.name);
      return topLevel && init?.type === 'CallExpression' && ++lookups >= MANY_LOOKUPS;
    };
    if (!this.#tableUsers.has(node)) this.#tableUsers.set(node, contains(node.body, reachesLimit));
    return this.#tableUsers.get(node)!;
  }

  /** The function that is called, with its own calls inlined, if its code can stand elsewhere. */
  #callee(call: ES.CallExpression): { node: FunctionNode; variable?: Variable; once: boolean } | undefined {
    const { callee } = call;
    const variable = callee.type === 'Identifier' ? this.#usage.of(callee.name) : undefined;
    const node = this.#usage.calledFunction(variable ?? { init: callee as ES.Expression, mutable: false });
    if (!node || !this.#inFunction || (variable && this.#leansOnTables(node))) return undefined;
    this.visit(node);
    if (this.#progress.get(node) !== 'done') return undefined;
    return { node, variable, once: !variable || (variable.reads === 1 && variable.calls[0] === call) };
  }

  #paysToCopy(node: FunctionNode, body: ES.Expression, variable: Variable, call: ES.CallExpression): boolean {
    const usage = this.#usage;
    if (hasClosure(body)) return false;
    const used = variable.usedResults > 0 ? body : discard(body);
    const growth = (each: ES.CallExpression): number => {
      const pairs = pairArguments(node, each);
      if (!pairs) return Infinity;
      const values = new Map(pairs.map(([parameter, argument]) => [patternNames(parameter)[0], argument]));
      return (used ? estimateBytes(usage, used, values) : 0) - estimateBytes(usage, each);
    };
    if (!this.#verdicts.has(node)) {
      const saved = estimateBytes(usage, body) + (NAME_BYTES + 1) * (node.params.length + 1) + DEFINITION_BYTES;
      const pays = usage.onlyCalled(variable) && variable.calls.reduce((sum, each) => sum + growth(each), 0) <= saved;
      this.#verdicts.set(node, Boolean(pays));
    }
    return this.#verdicts.get(node)! || growth(call) <= 0;
  }

  #retire(node: FunctionNode): void {
    node.params = [];
    node.body = block([]);
    this.#progress.set(node, 'started');
  }

  #inlineExpression(call: ES.SimpleCallExpression): ES.Expression | undefined {
    const callee = this.#callee(call);
    if (!callee) return undefined;
    const { node, variable, once } = callee;
    if (!once && this.#usage.shapes.get(node)!.size > LARGEST_COPIED) return undefined;
    const body = asExpression(node.body.body);
    if (!body || !(once || this.#paysToCopy(node, body, variable!, call))) return undefined;
    const result = substitute(this.#usage, node, body, call);
    if (result && once) this.#retire(node);
    return result;
  }

  /** If the call is its function's only one: that function, and the statements that bind its parameters. */
  #opening(call: Node): { node: FunctionNode; bindings: ES.Statement[] } | undefined {
    const callee = isPlainCall(call) ? this.#callee(call) : undefined;
    if (!callee?.once || !isPlainCall(call)) return undefined;
    const { node } = callee;
    const largest = this.#inLoop ? LARGEST_INLINED_IN_LOOP : LARGEST_INLINED;
    if (this.#usage.shapes.get(node)!.size > largest || contains(node.body, isImmovable)) return undefined;
    // In ES5 a closure over a loop's variables needs a function for each iteration.
    if (this.#inLoop && hasClosure(node.body)) return undefined;
    const pairs = pairArguments(node, call);
    const pattern = pairs?.findIndex(([parameter]) => parameter.type !== 'Identifier') ?? -1;
    const later = pattern < 0 ? [] : call.arguments.slice(pattern + 1);
    if (!pairs || !later.every((argument) => isStable(this.#usage, argument))) return undefined;
    const extra = (call.arguments.slice(pairs.length) as ES.Expression[]).flatMap((each) =>
      statementsOf(discard(each)),
    );
    return { node, bindings: [...pairs.map(([parameter, argument]) => declare(parameter, argument)), ...extra] };
  }

  /** Inlines a call that is the whole of a statement. */
  #inlineWhole(statement: ES.Statement): ES.Statement[] | undefined {
    const returns = statement.type === 'ReturnStatement';
    const call = returns ? statement.argument : statement.type === 'ExpressionStatement' && statement.expression;
    const opening = call ? this.#opening(call) : undefined;
    if (!opening) return undefined;
    const { body } = opening.node.body;
    const end: ES.Statement[] = body.at(-1)?.type === 'ReturnStatement' ? [] : [{ type: 'ReturnStatement' }];
    const statements = returns ? [...body, ...end] : withoutReturns(body);
    if (statements) this.#retire(opening.node);
    return statements && [...opening.bindings.flatMap(this.#statement), ...statements];
  }

  /** Inlines the calls that a statement makes before anything else, by putting their statements in front of it. */
  #inlineLeading(statement: ES.Statement): ES.Statement[] {
    const holder = statement.type === 'VariableDeclaration' ? statement.declarations[0] : statement;
    const fields = holder as unknown as Record<string, ES.Expression | undefined>;
    const key = FIRST_EXPRESSION[holder.type];
    if (!key || !fields[key]) return [statement];
    let before: ES.Statement[] | undefined;
    const take = (part: Node): ES.Expression | null | undefined => {
      if (before) return null;
      if (part.type === 'SequenceExpression') {
        before = part.expressions.slice(0, -1).flatMap(statementsOf);
        return part.expressions.at(-1);
      }
      const opening = this.#opening(part);
      if (!opening) return undefined;
      const { body } = opening.node.body;
      const split = body.some(hasReturn) ? body.findIndex(hasReturn) : body.length;
      const value = asExpression(body.slice(split));
      if (!value) return undefined;
      before = [...opening.bindings, ...body.slice(0, split)];
      this.#retire(opening.node);
      return value;
    };
    fields[key] = replaceLeading(this.#usage, fields[key], take, true);
    return before ? [...before, statement].flatMap(this.#statement) : [statement];
  }

  /** Turns a choice or a sequence into statements, if a call within it can then be inlined. */
  #unfold(statement: ES.Statement): ES.Statement[] | undefined {
    const returns = statement.type === 'ReturnStatement';
    const node = returns ? statement.argument : statement.type === 'ExpressionStatement' && statement.expression;
    const wrap = (part: ES.Expression): ES.Statement[] =>
      returns ? [{ type: 'ReturnStatement', argument: part }] : statementsOf(discard(part));
    if (!node) return undefined;
    if (node.type === 'SequenceExpression') {
      return [...node.expressions.slice(0, -1).flatMap(statementsOf), ...wrap(node.expressions.at(-1)!)];
    }
    const branches = node.type === 'ConditionalExpression' ? [node.consequent, node.alternate] : [];
    if (node.type === 'LogicalExpression' && node.operator !== '??' && !returns) branches.push(node.right);
    if (!branches.some((branch) => this.#opening(branch))) return undefined;
    const [consequent, alternate] = branches.map((branch) => block(wrap(branch)));
    const choice = node as ES.ConditionalExpression | ES.LogicalExpression;
    const test = 'test' in choice ? choice.test : choice.operator === '&&' ? choice.left : negate(choice.left);
    for (const branch of [consequent, alternate]) if (branch) branch.body = branch.body.flatMap(this.#statement);
    return [{ type: 'IfStatement', test, consequent, alternate }];
  }

  readonly #statement = (statement: ES.Statement): ES.Statement[] => {
    const unfolded = this.#unfold(statement);
    if (unfolded) return unfolded.flatMap(this.#statement);
    return this.#inlineWhole(statement) ?? this.#inlineLeading(statement);
  };

  readonly visit = (node: Node): Node | undefined => {
    if (this.#progress.has(node)) return undefined;
    const outer = [this.#inFunction, this.#inLoop];
    if (isFunction(node)) {
      this.#progress.set(node, 'started');
      [this.#inFunction, this.#inLoop] = [true, false];
    } else if (isLoop(node)) this.#inLoop = true;
    visitChildren(node, this.visit);
    if (this.#inFunction) editStatements(node, (statements) => statements.flatMap(this.#statement));
    [this.#inFunction, this.#inLoop] = outer;
    if (isFunction(node)) this.#progress.set(node, 'done');
    return isPlainCall(node) ? this.#inlineExpression(node) : undefined;
  };
}

export function inlineCalls({ program, usage }: Context): void {
  new Inliner(usage).visit(program);
}
