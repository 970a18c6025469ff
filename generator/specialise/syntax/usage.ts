/** Who declares, reads, assigns and calls each variable. It holds until a pass adds a use. */
import type * as ES from 'estree';
import { isFunction, isSpread, propertyName, visitChildren, type FunctionNode, type Node } from './tree.js';

export interface Variable {
  /** False for a global. */
  declared: boolean;
  /** The function that declares it; none at the top level. */
  owner?: FunctionNode;
  init?: ES.Expression;
  /** It is assigned, imported or a `var`. */
  mutable: boolean;
  /** It is assigned by code that a call can run. */
  volatile: boolean;
  /** It is declared by a statement of the module itself, so it has one instance, and all code can see it. */
  topLevel: boolean;
  exported: boolean;
  /** Calls and exports included. */
  reads: number;
  /** How many of the reads only test its truth. */
  tests: number;
  calls: ES.SimpleCallExpression[];
  /** How many of the calls use the result. */
  usedResults: number;
}

/** What is used of an expression: all of its value, its truth, or nothing. */
export type Need = 'value' | 'truth' | 'effect';

export interface FunctionShape {
  /** The number of its nodes. */
  size: number;
  /** It or an arrow within it mentions `this`, `super` or `new.target`. */
  usesThis: boolean;
  usesArguments: boolean;
}

export class Usage {
  readonly variables = new Map<string, Variable>();
  readonly shapes = new Map<Node, FunctionShape>();
  /** The number of nodes in the program. */
  size = 0;
  /** `$` properties that are someone else's, or are used in a way that the analysis does not follow. */
  readonly #pinned: Set<string>;
  readonly #open: FunctionNode[] = [];
  /** How many class bodies are open. */
  #classes = 0;

  constructor(program: ES.Program, foreign: readonly string[]) {
    this.#pinned = new Set(foreign);
    for (const statement of program.body) {
      this.#visit(statement);
      const id = statement.type === 'VariableDeclaration' ? statement.declarations[0].id : undefined;
      if (id?.type === 'Identifier') this.of(id.name).topLevel = true;
    }
  }

  of(name: string): Variable {
    let variable = this.variables.get(name);
    if (!variable) {
      variable = {
        declared: false,
        mutable: false,
        volatile: false,
        topLevel: false,
        exported: false,
        reads: 0,
        tests: 0,
        calls: [],
        usedResults: 0,
      };
      this.variables.set(name, variable);
    }
    return variable;
  }

  /** Whether the variable keeps the value that it was declared with. */
  isFixed(name: string): boolean {
    const variable = this.variables.get(name);
    return variable !== undefined && variable.declared && !variable.mutable;
  }

  isInternal(property: string | undefined): property is `$${string}` {
    return property?.[0] === '$' && !this.#pinned.has(property);
  }

  /** Whether the function behaves the same wherever its code stands, and however it is called. */
  isSelfContained(node: FunctionNode): boolean {
    const shape = this.shapes.get(node);
    const isNamed = node.type === 'FunctionExpression' && node.id;
    return shape !== undefined && !shape.usesThis && !shape.usesArguments && !isNamed;
  }

  /** The function that a variable always holds, if it is a plain one that takes its arguments by name. */
  calledFunction({ init, mutable }: Pick<Variable, 'init' | 'mutable'>): FunctionNode | undefined {
    if (mutable || !isFunction(init) || !this.isSelfContained(init)) return undefined;
    return init.async || init.generator || init.params.at(-1)?.type === 'RestElement' ? undefined : init;
  }

  /** That function, if each use of the variable is a plain call. */
  onlyCalled(variable: Variable): FunctionNode | undefined {
    const { reads, calls } = variable;
    const node = reads === calls.length ? this.calledFunction(variable) : undefined;
    return node && calls.some((call) => call.arguments.some(isSpread)) ? undefined : node;
  }

  #note(use: 'usesThis' | 'usesArguments'): void {
    for (const node of this.#open.toReversed()) {
      this.shapes.get(node)![use] = true;
      if (node.type === 'FunctionExpression') return;
    }
  }

  #target(node: Node, declares: boolean, mutable: boolean): void {
    if (node.type === 'Identifier') {
      const variable = this.of(node.name);
      variable.mutable ||= mutable;
      variable.declared ||= declares;
      const here = this.#open.at(-1);
      if (declares) variable.owner = here;
      if (mutable) variable.volatile ||= !here || here.generator || variable.owner !== here || this.#classes > 0;
    } else if (node.type === 'MemberExpression') this.#visit(node);
    else if (node.type === 'AssignmentPattern') {
      this.#target(node.left, declares, mutable);
      this.#visit(node.right);
    } else if (node.type === 'Property') {
      if (node.computed) this.#visit(node.key);
      this.#target(node.value, declares, mutable);
    } else visitChildren(node, (child) => this.#target(child, declares, mutable));
  }

  #function(node: FunctionNode): void {
    const shape = { size: -this.size, usesThis: false, usesArguments: false };
    this.shapes.set(node, shape);
    this.#open.push(node);
    if (node.type === 'FunctionExpression' && node.id) this.#target(node.id, true, false);
    for (const parameter of node.params) this.#target(parameter, true, false);
    this.#visit(node.body);
    this.#open.pop();
    shape.size += this.size;
  }

  readonly #visitValue = (node: Node): void => this.#visit(node);

  #visit(node: Node, need: Need = 'value'): void {
    this.size++;
    switch (node.type) {
      case 'Identifier':
        if (node.name === 'arguments') this.#note('usesArguments');
        this.of(node.name).reads++;
        if (need === 'truth') this.of(node.name).tests++;
        return;
      case 'Literal':
        if (typeof node.value === 'string') this.#pinned.add(node.value);
        return;
      case 'ThisExpression':
      case 'Super':
      case 'MetaProperty':
        return this.#note('usesThis');
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.#function(node as FunctionNode);
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          this.#target(id, true, node.kind === 'var');
          if (init) this.#visit(init);
          if (init && id.type === 'Identifier') this.of(id.name).init = init;
        }
        return;
      case 'ExpressionStatement':
        return this.#visit(node.expression, 'effect');
      case 'SequenceExpression':
        return node.expressions.forEach((part, i, all) => this.#visit(part, i < all.length - 1 ? 'effect' : need));
      case 'LogicalExpression':
        this.#visit(node.left, need === 'value' || node.operator === '??' ? 'value' : 'truth');
        return this.#visit(node.right, need);
      case 'IfStatement':
      case 'ConditionalExpression':
        this.#visit(node.test, 'truth');
        this.#visit(node.consequent, need);
        if (node.alternate) this.#visit(node.alternate, need);
        return;
      case 'UnaryExpression':
        return this.#visit(node.argument, node.operator === '!' ? 'truth' : 'value');
      case 'AssignmentExpression':
        this.#target(node.left, false, true);
        if (node.operator !== '=' && node.left.type === 'Identifier') this.of(node.left.name).reads++;
        return this.#visit(node.right);
      case 'UpdateExpression':
        if (node.argument.type === 'Identifier') this.#target(node.argument, false, true);
        break;
      case 'ForInStatement':
      case 'ForOfStatement':
        if (node.left.type === 'VariableDeclaration') break;
        this.#target(node.left, false, true);
        this.#visit(node.right);
        return this.#visit(node.body);
      case 'CatchClause':
        if (node.param) this.#target(node.param, true, false);
        return this.#visit(node.body);
      case 'ClassExpression':
        if (node.id) this.#target(node.id, true, false);
        if (node.superClass) this.#visit(node.superClass);
        this.#classes++;
        this.#visit(node.body);
        this.#classes--;
        return;
      case 'CallExpression':
        if (node.callee.type !== 'Identifier' || node.optional) break;
        this.of(node.callee.name).calls.push(node);
        if (need !== 'effect') this.of(node.callee.name).usedResults++;
        break;
      case 'Property':
      case 'MethodDefinition':
      case 'PropertyDefinition':
        if (node.type !== 'Property' || node.kind !== 'init') this.#pinned.add(propertyName(node) ?? '');
        break;
      case 'ImportDeclaration':
        return node.specifiers.forEach(({ local }) => this.#target(local, true, true));
      case 'ExportNamedDeclaration':
        if (node.source) return;
        for (const { local } of node.specifiers) this.of((local as ES.Identifier).name).exported = true;
    }
    visitChildren(node, this.#visitValue);
  }
}
