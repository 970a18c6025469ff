/**
 * Parses a module into the form that the passes expect:
 *
 * - every variable has a name of its own, so code can move without capturing another's;
 * - functions and classes are expressions, bound by `let`, with functions first in their block;
 * - the bodies of functions, branches and loops are blocks, and a declaration statement declares one thing;
 * - exports are lists of names.
 */
import { analyze } from 'eslint-scope';
import type * as ES from 'estree';
import { parseLocated } from '../../bundle/syntax.js';
import {
  block,
  declare,
  editStatements,
  identifier,
  isFunction,
  isLoop,
  patternNames,
  visitChildren,
  type Node,
} from './tree.js';

export interface Module {
  program: ES.Program;
  /** A variable name that nothing has yet. */
  freshName(hint: string): string;
  /** It has code whose scopes cannot be rearranged: a direct `eval`, or a function declared in a `switch`. */
  rigid: boolean;
}

const DEFAULT_EXPORT = '*default*';

/** What rollup's parser adds to a node. */
interface Annotated {
  _rollupAnnotations?: { type: string }[];
}

/** The tree as written, with its top-level `__PURE__` calls marked. */
export function parseAsWritten(code: string, locations: boolean): ES.Program {
  const program = parseLocated(code, locations) as unknown as ES.Program;

  const mark = (node: Node, topLevel: boolean): void => {
    if (node.type === 'CallExpression' || node.type === 'NewExpression') {
      node.annotated = topLevel && Boolean((node as Annotated)._rollupAnnotations?.some(({ type }) => type === 'pure'));
    }
    if (node.type === 'CallExpression' || node.type === 'TaggedTemplateExpression') {
      const { type } = node.type === 'CallExpression' ? node.callee : node.tag;
      node.hasReceiver = type === 'MemberExpression' || type === 'ChainExpression';
    }
    visitChildren(node, (child) => mark(child, topLevel && !isFunction(node) && node.type !== 'FunctionDeclaration'));
  };
  mark(program, true);
  return program;
}

function exportList(names: readonly string[], exported?: string): ES.Statement {
  const specifiers = names.map((name) => ({
    type: 'ExportSpecifier',
    local: identifier(name),
    exported: identifier(exported ?? name),
  }));
  return { type: 'ExportNamedDeclaration', specifiers, attributes: [] } as unknown as ES.Statement;
}

function separateExport(node: Node): Node[] {
  if (node.type === 'ExportNamedDeclaration' && node.declaration) {
    const { declaration } = node;
    const ids = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    return [declaration, exportList(ids.flatMap(({ id }) => patternNames(id)))];
  }
  if (node.type !== 'ExportDefaultDeclaration') return [node];
  const declaration = node.declaration as Node;
  if (declaration.type !== 'FunctionDeclaration' && declaration.type !== 'ClassDeclaration') {
    return [declare(identifier(DEFAULT_EXPORT), declaration as ES.Expression), exportList([DEFAULT_EXPORT], 'default')];
  }
  declaration.id ??= identifier(DEFAULT_EXPORT);
  return [declaration, exportList([declaration.id.name], 'default')];
}

function normaliseStatements(statements: ES.Statement[]): ES.Statement[] {
  const hoisted: Node[] = [];
  const rest: Node[] = [];
  for (const node of statements.flatMap(separateExport)) {
    if (node.type === 'ImportDeclaration') hoisted.push(node);
    else if (node.type === 'FunctionDeclaration') {
      hoisted.push(declare(node.id, { ...node, type: 'FunctionExpression', id: null }));
    } else if (node.type === 'ClassDeclaration') {
      rest.push(declare({ ...node.id }, { ...node, type: 'ClassExpression' }));
    } else if (node.type === 'VariableDeclaration') {
      rest.push(...node.declarations.map((declarator) => ({ ...node, declarations: [declarator] })));
    } else if (node.type !== 'EmptyStatement') rest.push(node);
  }
  return [...hoisted, ...rest] as ES.Statement[];
}

const asBlock = (node: ES.Statement): ES.Statement => (node.type === 'BlockStatement' ? node : block([node]));

function normalise(node: Node, module: Module): void {
  if (node.type === 'IfStatement') {
    node.consequent = asBlock(node.consequent);
    node.alternate &&= asBlock(node.alternate);
  } else if (node.type === 'LabeledStatement') {
    if (!isLoop(node.body) && node.body.type !== 'LabeledStatement') node.body = asBlock(node.body);
  } else if (isLoop(node)) {
    (node as ES.WhileStatement).body = asBlock((node as ES.WhileStatement).body);
  } else if (node.type === 'ArrowFunctionExpression' && node.body.type !== 'BlockStatement') {
    node.body = { ...block([{ type: 'ReturnStatement', argument: node.body }]), range: node.body.range };
    node.expression = false;
  } else if (node.type === 'Property') {
    node.shorthand = false;
  } else if (node.type === 'ExportSpecifier' || node.type === 'ImportSpecifier') {
    node.local = { ...node.local };
  } else if (node.type === 'SwitchCase') {
    module.rigid ||= node.consequent.some(({ type }) => type === 'FunctionDeclaration');
  } else if (node.type === 'CallExpression') {
    module.rigid ||= node.callee.type === 'Identifier' && node.callee.name === 'eval';
  }
  editStatements(node, normaliseStatements);
  visitChildren(node, (child) => normalise(child, module));
}

function renameApart(module: Module, taken: Set<string>): void {
  const { scopes, globalScope } = analyze(module.program, { ecmaVersion: 2022, sourceType: 'module' });
  for (const reference of globalScope!.through) taken.add(reference.identifier.name);
  for (const variable of scopes.flatMap((scope) => scope.variables)) {
    if (variable.defs.length === 0) continue; // `arguments`
    const name = module.freshName(variable.name === DEFAULT_EXPORT ? 'defaultExport' : variable.name);
    for (const id of variable.identifiers) id.name = name;
    for (const reference of variable.references) reference.identifier.name = name;
    // Only a function, now a `let`, could share its name with a parameter, a `var` or another function.
    if (variable.defs.length === 1) continue;
    for (const definition of variable.defs) if (definition.type === 'Variable') definition.parent.kind = 'var';
  }
}

export function parse(code: string, locations: boolean): Module {
  const taken = new Set(['undefined', 'arguments']);
  const suffixes = new Map<string, number>();
  const freshName = (hint: string): string => {
    let name = hint;
    let suffix = suffixes.get(hint) ?? 1;
    while (taken.has(name)) name = `${hint}_${++suffix}`;
    suffixes.set(hint, suffix);
    taken.add(name);
    return name;
  };
  const module = { program: parseAsWritten(code, locations), freshName, rigid: false };
  normalise(module.program, module);
  renameApart(module, taken);
  return module;
}
