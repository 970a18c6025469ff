/** Parsing and walking the JavaScript that the generator rewrites. */
import type { AnyNode, Identifier, Program, SourceLocation } from 'acorn';
import { analyze } from 'eslint-scope';
import { parseAst } from 'rollup/parseAst';
import { positionFinder } from './lines.js';

export interface ParsedModule {
  program: Program;
  /** The identifiers that refer to a top-level name of the module. */
  topLevel: ReadonlySet<AnyNode>;
  /** The top-level names that are assigned to after their declaration. */
  reassigned: ReadonlySet<string>;
  /** The identifiers that refer to a global. */
  globals: ReadonlySet<Identifier>;
}

/** rollup's parser is native code, and three times as quick as acorn in a fresh process. Their trees are alike. */
export function parseProgram(code: string): Program {
  return parseAst(code) as unknown as Program;
}

/** Gives every node the range that eslint-scope reads and, with `locations`, the line and column where it starts. */
export function parseLocated(code: string, locations = false): Program {
  const program = parseProgram(code);
  const positionAt = locations ? positionFinder(code) : undefined;
  walk(program, (node) => {
    node.range = [node.start, node.end];
    if (positionAt) node.loc = { start: positionAt(node.start) } as SourceLocation;
  });
  return program;
}

export function parseModule(code: string): ParsedModule {
  const program = parseLocated(code);
  const [outer, module] = analyze(program as never, { ecmaVersion: 2022, sourceType: 'module' }).scopes;
  const references = module.variables.flatMap((variable) => variable.references).filter(({ init }) => !init);
  return {
    program,
    topLevel: new Set(references.map(({ identifier }) => identifier as AnyNode)),
    reassigned: new Set(references.filter((each) => each.isWrite()).map(({ identifier }) => identifier.name)),
    globals: new Set(outer.through.map(({ identifier }) => identifier as Identifier)),
  };
}

export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  for (const key in node) {
    const value = (node as unknown as Record<string, AnyNode | AnyNode[] | null>)[key];
    // rollup keeps comments under keys that start with `_`.
    if (typeof value !== 'object' || value === null || key[0] === '_') continue;
    if (!Array.isArray(value)) {
      if (value.type) children.push(value);
    } else {
      for (const item of value) if (item?.type) children.push(item);
    }
  }
  return children;
}

/** Visits a tree from the top. A visitor that returns false skips the node's children. */
export function walk(
  node: AnyNode,
  visit: (node: AnyNode, parent?: AnyNode) => boolean | void,
  parent?: AnyNode,
): void {
  if (visit(node, parent) === false) return;
  for (const child of childrenOf(node)) walk(child, visit, node);
}

function boundNames(pattern: AnyNode | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => boundNames(each.type === 'Property' ? each.value : each));
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    default:
      return [];
  }
}

/** The names that a top-level statement declares, imports aside. */
export function declaredNames(statement: AnyNode): string[] {
  const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (node?.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => boundNames(id));
  return node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration' ? boundNames(node.id) : [];
}

/** The name in an import or export list. */
export function listedName(node: AnyNode): string {
  return node.type === 'Identifier' ? node.name : String(node.type === 'Literal' && node.value);
}
