/** Applies the findings of the flow analysis: known values replace expressions, and what cannot run goes. */
import type * as ES from 'estree';
import { SHORT_CIRCUITS } from '../flow/expressions.js';
import { Callable, type Graph } from '../flow/graph.js';
import {
  BOOLEAN,
  constantsOf,
  exactly,
  mayBe,
  mustBe,
  NULLISH,
  soleObject,
  truthOf,
  type Value,
} from '../flow/values.js';
import { discard, isPure, negate } from '../syntax/effects.js';
import {
  contains,
  declare,
  editStatements,
  identifier,
  isFunction,
  isLiteral,
  isSpread,
  isUndefined,
  literal,
  patternNames,
  propertyName,
  sequence,
  statementsOf,
  visitChildren,
  type Node,
  type Primitive,
} from '../syntax/tree.js';
import type { Need } from '../syntax/usage.js';
import type { Context } from './context.js';
import { dropUnreadProperties } from './properties.js';

const LONGEST_FRACTION = 6;
/** A literal that is no longer than a variable's name. */
const SHORT_LITERAL = 2;
const OPERATORS = /^(Logical|Conditional|Unary|Binary)Expression$/;

function isWritable(constant: Primitive): boolean {
  if (typeof constant !== 'number') return true;
  return Number.isInteger(constant) || (Number.isFinite(constant) && String(constant).length <= LONGEST_FRACTION);
}

function known(node: ES.Expression, fact: Value): ES.Expression {
  return Object.assign(node, { fact, pure: true });
}

/** What remains of a statement that never runs: the names that other code can see. */
function declarationsIn(statement: Node): ES.Statement[] {
  if (/^(Import|Export)/.test(statement.type)) return [statement as ES.Statement];
  const found: ES.Statement[] = [];
  contains(statement, (node) => {
    if (node.type !== 'VariableDeclaration' || (node.kind !== 'var' && node !== statement)) return false;
    const names = node.declarations.flatMap(({ id }) => patternNames(id));
    found.push(...names.map((name) => declare(identifier(name), undefined, node.kind === 'var' ? 'var' : 'let')));
    return false;
  });
  return found;
}

/** `c ? true : x` has the truth of `c || x`, and `c ? x : false` that of `c && x`. */
function shortenTest(node: ES.ConditionalExpression): ES.Expression {
  const { test: left, consequent, alternate } = node;
  const is = (branch: Node, truth: boolean): boolean => isPure(branch) && truthOf(branch.fact) === truth;
  if (is(consequent, true) && is(alternate, false)) return left;
  if (is(consequent, true)) return { type: 'LogicalExpression', operator: '||', left, right: alternate };
  return is(alternate, false) ? { type: 'LogicalExpression', operator: '&&', left, right: consequent } : node;
}

class Folder {
  readonly #graph: Graph;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** The literal or name that has the expression's value. */
  #standIn(node: ES.Expression, need: Need): ES.Expression | undefined {
    const { fact } = node;
    if (!fact || need === 'effect' || isLiteral(node)) return undefined;
    const truth = need === 'truth' ? truthOf(fact) : undefined;
    if (truth !== undefined) return known(literal(truth, node), exactly(truth));
    const object = soleObject(fact);
    if (object?.name && !isFunction(node) && node.type !== 'ObjectExpression') {
      const needsReceiver = object instanceof Callable && this.#graph.usage.shapes.get(object.node!)!.usesThis;
      return needsReceiver ? undefined : known(identifier(object.name, node), fact);
    }
    const constants = constantsOf(fact);
    if (constants?.length !== 1 || !isWritable(constants[0])) return undefined;
    // A variable that is constant only here will stay, and its name is shorter.
    if (node.type === 'Identifier' && this.#graph.usage.of(node.name).declared) {
      const staysVariable = constantsOf(this.#graph.variable(node.name).value)?.length !== 1;
      if (staysVariable && String(constants[0]).length > SHORT_LITERAL) return undefined;
    }
    return known(literal(constants[0], node), fact);
  }

  #effects(node: ES.Expression): ES.Expression | undefined {
    return isPure(node) ? undefined : discard(this.#expression(node, 'effect'));
  }

  #logical(node: ES.LogicalExpression, need: Need): ES.Expression {
    const { operator, left, right } = node;
    if (!left.fact) return node;
    if (!right.fact) return this.#expression(left, need);
    if (!mayBe(left.fact, SHORT_CIRCUITS[operator]!)) {
      return sequence([this.#effects(left), this.#expression(right, need)]);
    }
    const isNeutral = operator !== '??' && isPure(right) && truthOf(right.fact) === (operator === '&&');
    if (isNeutral && (need !== 'value' || (mustBe(left.fact, BOOLEAN) && mustBe(right.fact, BOOLEAN)))) {
      return this.#expression(left, need);
    }
    node.left = this.#expression(left, need === 'value' || operator === '??' ? 'value' : 'truth');
    node.right = this.#expression(right, need);
    return node;
  }

  #conditional(node: ES.ConditionalExpression, need: Need): ES.Expression {
    const { test, consequent, alternate } = node;
    if (!consequent.fact !== !alternate.fact) {
      return sequence([this.#effects(test), this.#expression(consequent.fact ? consequent : alternate, need)]);
    }
    node.test = this.#expression(test, 'truth');
    node.consequent = this.#expression(consequent, need);
    node.alternate = this.#expression(alternate, need);
    return need === 'truth' ? shortenTest(node) : node;
  }

  #member(node: ES.MemberExpression, need: Need): ES.Expression {
    const object = node.object as ES.Expression;
    const isSurelyRead = object.fact && !mayBe(object.fact, NULLISH) && !contains(node, isOptional);
    const isInternal = this.#graph.usage.isInternal(propertyName(node));
    const standIn = isSurelyRead && isInternal && this.#standIn(node, need);
    if (standIn) return sequence([this.#effects(object), standIn]);
    return this.#link(node, object);
  }

  #link(node: ES.MemberExpression | ES.SimpleCallExpression, base: Node): ES.Expression {
    if (base.fact && !mayBe(base.fact, NULLISH)) node.optional = false;
    return this.#children(node);
  }

  #call(node: ES.SimpleCallExpression): ES.Expression {
    const { usage } = this.#graph;
    const called = node.callee.type === 'Identifier' ? usage.calledFunction(usage.of(node.callee.name)) : undefined;
    if (!called || node.optional || node.arguments.some(isSpread)) return this.#link(node, node.callee);
    node.callee = this.visit(node.callee) as ES.Expression;
    node.arguments = node.arguments.map((argument, i) => {
      const parameter = called.params[i];
      const variable = parameter?.type === 'Identifier' ? usage.of(parameter.name) : undefined;
      const isTested = variable && !variable.mutable && variable.reads === variable.tests;
      return this.#expression(argument as ES.Expression, isTested ? 'truth' : 'value');
    });
    return node;
  }

  #assignment(node: ES.AssignmentExpression, need: Need): ES.Expression {
    const { operator, left, right } = node;
    const name = left.type === 'MemberExpression' && left.object.fact ? propertyName(left) : undefined;
    const isUnread = operator === '=' && this.#graph.usage.isInternal(name) && !this.#graph.readNames.has(name);
    if (!isUnread) return this.#children(node);
    const object = (left as ES.MemberExpression).object as ES.Expression;
    return sequence([this.#effects(object), this.#expression(right, need)]);
  }

  #expression(node: ES.Expression, need: Need): ES.Expression {
    const standIn = node.pure || OPERATORS.test(node.type) ? this.#standIn(node, need) : undefined;
    if (standIn) return sequence([this.#effects(node), standIn]);
    switch (node.type) {
      case 'LogicalExpression':
        return this.#logical(node, need);
      case 'ConditionalExpression':
        return this.#conditional(node, need);
      case 'MemberExpression':
        return this.#member(node, need);
      case 'CallExpression':
        return this.#call(node);
      case 'AssignmentExpression':
        return this.#assignment(node, need);
      case 'UnaryExpression':
        if (node.operator !== '!') return this.#children(node);
        node.argument = this.#expression(node.argument, 'truth');
        return need === 'value' ? node : negate(node.argument);
      case 'SequenceExpression': {
        const effects = node.expressions.slice(0, -1).map((part) => this.#effects(part));
        return sequence([...effects, this.#expression(node.expressions.at(-1)!, need)]);
      }
      case 'ChainExpression':
        this.#children(node);
        return contains(node, isOptional) ? node : node.expression;
      case 'ObjectExpression':
        dropUnreadProperties(this.#graph, node);
        return this.#children(node);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        if (this.#graph.callables.get(node)?.called === false) node.params = [];
    }
    return this.#children(node);
  }

  #branch(node: ES.IfStatement): ES.Statement[] {
    const truth = truthOf(node.test.fact);
    const consequent = (truth === false ? declarationsIn : this.#statement)(node.consequent);
    const alternate = node.alternate ? (truth === true ? declarationsIn : this.#statement)(node.alternate) : [];
    if (truth !== undefined || consequent.length + alternate.length === 0) {
      return [...statementsOf(this.#effects(node.test)), ...consequent, ...alternate];
    }
    node.test = this.#expression(node.test, 'truth');
    node.consequent = { type: 'BlockStatement', body: consequent };
    node.alternate = alternate.length > 0 ? { type: 'BlockStatement', body: alternate } : null;
    return [node];
  }

  readonly #statement = (node: ES.Statement): ES.Statement[] => {
    if (!node.reached) return declarationsIn(node);
    switch (node.type) {
      case 'ExpressionStatement':
        return statementsOf(this.#effects(node.expression));
      case 'BlockStatement':
        return node.body.flatMap(this.#statement);
      case 'IfStatement':
        return this.#branch(node);
      case 'ReturnStatement':
        this.#children(node);
        if (node.argument && isUndefined(node.argument)) node.argument = null;
        return [node];
      default:
        return [this.#children(node)];
    }
  };

  #children<Kind extends Node>(node: Kind): Kind {
    if (!editStatements(node, (statements) => statements.flatMap(this.#statement))) visitChildren(node, this.visit);
    return node;
  }

  readonly visit = (node: Node): Node => {
    if (node.type === 'SwitchCase' && node.test) node.test = this.#expression(node.test, 'value');
    if (node.type === 'AssignmentPattern' && !node.right.fact) return this.visit(node.left);
    return /Expression$|Identifier/.test(node.type)
      ? this.#expression(node as ES.Expression, 'value')
      : this.#children(node);
  };
}

const isOptional = (node: Node): boolean => 'optional' in node && node.optional;

export function fold({ program }: Context, graph: Graph): void {
  new Folder(graph).visit(program);
}
