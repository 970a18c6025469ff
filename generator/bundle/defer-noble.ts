/**
 * Keeps noble's top-level work out of a bundle's loading. Of its statements, those that nothing uses go. Those that
 * compute a table or a curve move, with the statements that need them, into a function that runs on first use.
 * Their names stay constants of that function, so noble's inner loops run as before.
 */
import type { AnyNode, Identifier } from 'acorn';
import MagicString from 'magic-string';
import { sourceFinder } from './origins.js';
import { noblePackageOf } from './sources.js';
import { advanceByEdits, type Stage } from './stage.js';
import { declaredNames, type ParsedModule, parseModule, walk } from './syntax.js';

interface Statement {
  node: AnyNode;
  names: string[];
  noble: boolean;
  references: { identifier: Identifier; parent?: AnyNode }[];
  /** The statements that declare what it refers to, and those that fill in what it declares. */
  needs: Set<Statement>;
}

const LOOPS = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;
const isFunction = ({ type }: AnyNode): boolean => type.includes('Function');

/** Built-ins that only spell out a value. */
const LITERAL_MAKERS = /^(BigInt|Object|Symbol|Weak(Map|Set)|Map|Set|DataView|(Big)?(Ui|I)nt\d+Array)$/;

/** Whether running the statement does more than declare. */
function computes(statement: AnyNode, globals: ReadonlySet<AnyNode>): boolean {
  let found = false;
  walk(statement, (node, parent) => {
    if (isFunction(node)) return parent?.type === 'CallExpression' && parent.callee === node;
    if (node.type === 'PropertyDefinition') return node.static;
    if (node.type === 'CallExpression' || node.type === 'NewExpression') {
      const maker = node.callee.type === 'MemberExpression' ? node.callee.object : node.callee;
      const literal = maker.type === 'Identifier' && globals.has(maker) && LITERAL_MAKERS.test(maker.name);
      found ||= !(literal || isFunction(node.callee)) || node.arguments.some(isFunction);
    }
    found ||= LOOPS.test(node.type);
    return !found;
  });
  return found;
}

function readStatements(stage: Stage, { program, topLevel }: ParsedModule): Statement[] {
  const sourceAt = sourceFinder(stage);
  const statements = program.body.map((node): Statement => {
    const references: Statement['references'] = [];
    walk(node, (identifier, parent) => {
      if (identifier.type === 'Identifier' && topLevel.has(identifier)) references.push({ identifier, parent });
    });
    const noble = !/^(Import|Export)/.test(node.type) && Boolean(noblePackageOf(sourceAt(node.start) ?? ''));
    return { node, names: declaredNames(node), noble, references, needs: new Set() };
  });
  const owners = new Map(statements.flatMap((each) => each.names.map((name) => [name, each] as const)));
  for (const statement of statements) {
    for (const { identifier } of statement.references) {
      const owner = owners.get(identifier.name);
      if (owner) statement.needs.add(owner);
    }
  }
  // A bare statement, such as a loop, is there to fill in the variables and classes of its own file that it names.
  for (const filler of statements.filter(({ noble, names }) => noble && names.length === 0)) {
    const file = sourceAt(filler.node.start);
    const filled = [...filler.needs].filter(({ node }) => !isConstantOrFunction(node) && sourceAt(node.start) === file);
    for (const each of filled) each.needs.add(filler);
    // What it does is not clear, so it stays where it is.
    if (filled.length === 0) filler.noble = false;
  }
  return statements;
}

function isConstantOrFunction(node: AnyNode): boolean {
  if (node.type !== 'VariableDeclaration') return isFunction(node);
  const isPrimitive = (init?: AnyNode | null): boolean =>
    init?.type === 'Literal' ||
    (init?.type === 'CallExpression' && init.callee.type === 'Identifier' && init.callee.name === 'BigInt');
  return node.kind === 'const' && node.declarations.every(({ init }) => isPrimitive(init));
}

/** The starting statements, and all that `next` leads to from them. */
function closure(start: Iterable<Statement>, next: (statement: Statement) => Iterable<Statement>): Set<Statement> {
  const found = new Set(start);
  for (const statement of found) for (const other of next(statement)) found.add(other);
  return found;
}

/** Moves a group into its function. Code outside reaches its names by their place in what that returns. */
function defer(group: Statement[], outside: Statement[], name: string, edits: MagicString): void {
  const declared = new Set(group.flatMap(({ names }) => names));
  const shared: string[] = [];
  const replaced = new Set<number>();
  for (const { identifier, parent } of outside.flatMap(({ references }) => references)) {
    if (!declared.has(identifier.name) || replaced.has(identifier.start)) continue;
    replaced.add(identifier.start);
    if (!shared.includes(identifier.name)) shared.push(identifier.name);
    const key = parent?.type === 'Property' && parent.shorthand ? `${identifier.name}: ` : '';
    edits.overwrite(identifier.start, identifier.end, `${key}(${name}()[${shared.indexOf(identifier.name)}])`);
  }
  // Both declarations are hoisted, so the group may gather where its first statement is.
  const [first, ...rest] = group.map(({ node }) => node);
  const values = `${name}Values`;
  edits.prependRight(first.start, `var ${values};\nfunction ${name}() {\nreturn ${values} || (${values} = (() => {\n`);
  let home = first.end;
  for (const { start, end } of rest) {
    if (start === home) home = end;
    else edits.prependRight(start, '\n').move(start, end, home);
  }
  edits.appendLeft((rest.at(-1) ?? first).end, `\nreturn [${shared.join(', ')}];\n})());\n}`);
}

export function deferNoble(stage: Stage): Stage {
  const module = parseModule(stage.code);
  const statements = readStatements(stage, module);
  const edits = new MagicString(stage.code);

  const used = closure(
    statements.filter(({ noble }) => !noble),
    ({ needs }) => needs,
  );
  for (const { node } of statements.filter((each) => !used.has(each))) edits.remove(node.start, node.end);

  const movable = statements.filter((each) => each.noble && used.has(each));
  const dependents = (statement: Statement): Statement[] => movable.filter(({ needs }) => needs.has(statement));
  const deferred = closure(
    movable.filter(({ node }) => computes(node, module.globals)),
    dependents,
  );
  const neighbours = (each: Statement): Statement[] =>
    [...dependents(each), ...each.needs].filter((other) => deferred.has(other));

  const outside = [...used].filter((each) => !deferred.has(each));
  const waiting = new Set(deferred);
  let number = 0;
  for (const first of waiting) {
    const group = closure([first], neighbours);
    for (const member of group) waiting.delete(member);
    // Code outside would get a copy of a variable, and miss its changes.
    const variables = [...group].filter(({ names }) => names.some((name) => module.reassigned.has(name)));
    if (outside.some(({ needs }) => variables.some((variable) => needs.has(variable)))) continue;
    while (stage.code.includes(`noblePart${++number}`));
    defer(
      movable.filter((each) => group.has(each)),
      outside,
      `noblePart${number}`,
      edits,
    );
  }
  return advanceByEdits(stage, edits);
}
