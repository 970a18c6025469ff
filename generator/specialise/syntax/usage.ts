/** Who declares, reads, assigns and calls each variable. It holds until a pass adds a use. */
import type * as ES from 'estree';
import { isFunction, propertyName, visitChildren, type FunctionNode, type Node } from './tree.js';

export interface Variable {
  /** False for a global. */
  declared: boolean;
  /** The function that declares it; none at the top level. */
  owner?: FunctionNode;
  init?: ES.Expression;
  /** It is assigned, imported or a `var`. */
  mutable: boolean;
  /** It is declared by a statement of the module itself, so it has one instance, and all code can see it. */
  topLevel: boolean;
  exported: boolean;
  /** Calls and exports included. */
  reads: number;
  calls: ES.SimpleCallExpression[];
  /** How many of the calls use the result. */
  usedResults: number;
}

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

  constructor(program: ES.Program, foreign: readonly string[]) {
    this.#pinned = new Set(foreign);
    for (const statement of program.body) {
      this.#visit(statement, true);
      const id = statement.type === 'VariableDeclaration' ? statement.declarations[0].id : undefined;
      if (id?.type === 'Identifier') this.of(id.name).topLevel = true;
    }
  }

  of(name: string): Variable {
    let variable = this.variables.get(name);
    if (!variable) {
      variable = { declared: false, mutable: false, topLevel: false, exported: false, reads: 0, calls: [], usedResults: 0 };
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

  /** The function that a variable holds, if each use of the variable is a plain call. */
  onlyCalled({ init, mutable, reads, calls }: Variable): FunctionNode | undefined {
    if (mutable || reads !== calls.length || !isFunction(init) || !this.isSelfContained(init)) return undefined;
    if (init.async || init.generator || init.params.at(-1)?.type === 'RestElement') return undefined;
    return calls.some((call) => call.arguments.some(({ type }) => type === 'SpreadElement')) ? undefined : init;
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
      if (declares) variable.owner = this.#open.at(-1);
    } else if (node.type === 'MemberExpression') this.#visit(node, false);
    else if (node.type === 'AssignmentPattern') {
      this.#target(node.left, declares, mutable);
      this.#visit(node.right, false);
    } else if (node.type === 'Property') {
      if (node.computed) this.#visit(node.key, false);
      this.#target(node.value, declares, mutable);
    } else visitChildren(node, (child) => this.#target(child, declares, mutable));
  }

  #function(node: FunctionNode): void {
    const shape = { size: -this.size, usesThis: false, usesArguments: false };
    this.shapes.set(node, shape);
    this.#open.push(node);
    if (node.type === 'FunctionExpression' && node.id) this.#target(node.id, true, false);
    for (const parameter of node.params) this.#target(parameter, true, false);
    this.#visit(node.body, false);
    this.#open.pop();
    shape.size += this.size;
  }

  readonly #visitValue = (node: Node): void => this.#visit(node, false);

  #visit(node: Node, discarded: boolean): void {
    this.size++;
    switch (node.type) {
      case 'Identifier':
        if (node.name === 'arguments') this.#note('usesArguments');
        this.of(node.name).reads++;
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
          if (init) this.#visit(init, false);
          if (init && id.type === 'Identifier') this.of(id.name).init = init;
        }
        return;
      case 'ExpressionStatement':
        return this.#visit(node.expression, true);
      case 'SequenceExpression':
        return node.expressions.forEach((part, i, all) => this.#visit(part, discarded || i < all.length - 1));
      case 'LogicalExpression':
        this.#visit(node.left, false);
        return this.#visit(node.right, discarded);
      case 'ConditionalExpression':
        this.#visit(node.test, false);
        this.#visit(node.consequent, discarded);
        return this.#visit(node.alternate, discarded);
      case 'AssignmentExpression':
        this.#target(node.left, false, true);
        if (node.operator !== '=' && node.left.type === 'Identifier') this.of(node.left.name).reads++;
        return this.#visit(node.right, false);
      case 'UpdateExpression':
        if (node.argument.type === 'Identifier') this.#target(node.argument, false, true);
        break;
      case 'ForInStatement':
      case 'ForOfStatement':
        if (node.left.type === 'VariableDeclaration') break;
        this.#target(node.left, false, true);
        this.#visit(node.right, false);
        return this.#visit(node.body, false);
      case 'CatchClause':
        if (node.param) this.#target(node.param, true, false);
        return this.#visit(node.body, false);
      case 'ClassExpression':
        if (node.id) this.#target(node.id, true, false);
        if (node.superClass) this.#visit(node.superClass, false);
        return this.#visit(node.body, false);
      case 'CallExpression':
        if (node.callee.type !== 'Identifier' || node.optional) break;
        this.of(node.callee.name).calls.push(node);
        if (!discarded) this.of(node.callee.name).usedResults++;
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
