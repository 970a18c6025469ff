/**
 * Follows the library's names from the bundle's exports, folding build-time constants on the way. A module that only
 * dead code imports is never read, and neither is the part of noble behind it. That is most of a small build's speed.
 */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { AnyNode } from 'acorn';
import MagicString from 'magic-string';
import { type Constant, evaluate, type Lookup } from '../api/evaluate.js';
import { type FlagGroup, type Flags, isFlagGroup } from '../api/flags.js';
import { fold } from './fold.js';
import { declaredNames, listedName, parseModule, type ParsedModule } from './syntax.js';

/** A name that another module exports; `*` for all of them. */
interface Link {
  specifier: string;
  name: string;
}

interface Module extends ParsedModule {
  path: string;
  edits: MagicString;
  declarations: Map<string, AnyNode>;
  imports: Map<string, Link>;
  /** Each export's local name, or where it is passed on from. */
  exports: Map<string, string | Link>;
  /** The specifiers of `export * from`. */
  passedOn: string[];
  constants: Map<string, Constant | undefined>;
  liveStatements: Set<AnyNode>;
  liveNames: Set<string>;
  liveExports: Map<string, string | Link>;
}

const isLinkage = (node: AnyNode): boolean =>
  node.type === 'ImportDeclaration' ||
  node.type === 'ExportAllDeclaration' ||
  (node.type === 'ExportNamedDeclaration' && !node.declaration);

function readModule(path: string, code = readFileSync(path, 'utf8')): Module {
  const module: Module = {
    ...parseModule(code),
    path,
    edits: new MagicString(code),
    declarations: new Map(),
    imports: new Map(),
    exports: new Map(),
    passedOn: [],
    constants: new Map(),
    liveStatements: new Set(),
    liveNames: new Set(),
    liveExports: new Map(),
  };
  for (const node of module.program.body) {
    const specifier = 'source' in node && node.source ? String(node.source.value) : '';
    for (const name of declaredNames(node)) {
      module.declarations.set(name, node);
      if (node.type === 'ExportNamedDeclaration') module.exports.set(name, name);
    }
    if (node.type === 'ImportDeclaration') {
      for (const item of node.specifiers) {
        const whole = item.type === 'ImportNamespaceSpecifier' ? '*' : 'default';
        const name = item.type === 'ImportSpecifier' ? listedName(item.imported) : whole;
        module.imports.set(item.local.name, { specifier, name });
      }
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { local, exported } of node.specifiers) {
        module.exports.set(
          listedName(exported),
          specifier ? { specifier, name: listedName(local) } : listedName(local),
        );
      }
    } else if (node.type === 'ExportAllDeclaration') {
      if (node.exported) module.exports.set(listedName(node.exported), { specifier, name: '*' });
      else module.passedOn.push(specifier);
    }
    // The lists are written anew with the live names alone, and a declaration loses its `export`.
    if (isLinkage(node)) module.edits.remove(node.start, node.end);
    else if (node.type === 'ExportNamedDeclaration') module.edits.remove(node.start, node.declaration?.start ?? 0);
  }
  return module;
}

/** Cuts out what nothing reached, and lists the imports and exports that are left. */
function finish({ program, edits, imports, liveStatements, liveNames, liveExports }: Module): MagicString {
  let previousEnd = 0;
  for (const node of program.body) {
    if (!liveStatements.has(node)) edits.remove(previousEnd, node.end);
    previousEnd = node.end;
  }
  const clause = ({ name, specifier }: Link, as: string): string =>
    `${name === '*' ? `* as ${as}` : `{ ${name} as ${as} }`} from ${JSON.stringify(specifier)};`;
  for (const [local, link] of imports) if (liveNames.has(local)) edits.append(`\nimport ${clause(link, local)}`);
  for (const [name, source] of liveExports) {
    edits.append(`\nexport ${typeof source === 'string' ? `{ ${source} as ${name} };` : clause(source, name)}`);
  }
  return edits;
}

/**
 * The live code of each module under `folder` that the roots reach, by its absolute path.
 * @param replaced code to take in place of some files
 */
export function liveCode(
  folder: string,
  roots: readonly { file: string; name: string }[],
  flags: Flags,
  replaced?: ReadonlyMap<string, string>,
): Map<string, MagicString> {
  const configPath = join(folder, 'config.js');
  const modules = new Map<string, Module>();
  const reached = new Set<Module>();
  const pending: [Module, AnyNode][] = [];

  const moduleAt = (path: string): Module =>
    modules.get(path) ?? (modules.set(path, readModule(path, replaced?.get(path))), moduleAt(path));
  const pathOf = (from: Module, specifier: string): string => join(dirname(from.path), specifier);
  const linked = (from: Module, specifier: string): Module | undefined =>
    specifier.startsWith('.') && pathOf(from, specifier) !== configPath ? moduleAt(pathOf(from, specifier)) : undefined;

  function exportedNames(module: Module | undefined): string[] {
    if (!module) return [];
    return [...module.exports.keys(), ...module.passedOn.flatMap((each) => exportedNames(linked(module, each)))];
  }

  function exportOf(module: Module, name: string): string | Link {
    const own = module.exports.get(name);
    const specifier = own ? '' : module.passedOn.find((each) => exportedNames(linked(module, each)).includes(name));
    if (specifier === undefined) throw new Error(`${module.path} does not export ${name}`);
    return own ?? { specifier, name };
  }

  function groupOf(module: Module, node: AnyNode): FlagGroup | undefined {
    const link = node.type === 'Identifier' && module.topLevel.has(node) && module.imports.get(node.name);
    return link && isFlagGroup(link.name) && pathOf(module, link.specifier) === configPath ? link.name : undefined;
  }

  function constantOf(module: Module, source: string | Link): Constant | undefined {
    if (typeof source !== 'string') {
      const target = source.name === '*' ? undefined : linked(module, source.specifier);
      return target && constantOf(target, exportOf(target, source.name));
    }
    const link = module.imports.get(source);
    if (link) return constantOf(module, link);
    if (!module.constants.has(source)) {
      module.constants.set(source, undefined);
      const statement = module.declarations.get(source);
      const node = statement?.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      const declarators = node?.type === 'VariableDeclaration' && node.kind === 'const' ? node.declarations : [];
      const init = declarators.find(({ id }) => id.type === 'Identifier' && id.name === source)?.init;
      if (init) module.constants.set(source, evaluate(init, lookupIn(module)));
    }
    return module.constants.get(source);
  }

  function lookupIn(module: Module): Lookup {
    return (node) => {
      if (node.type === 'Identifier') return module.topLevel.has(node) ? constantOf(module, node.name) : undefined;
      if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return undefined;
      const group = groupOf(module, node.object);
      return group && flags(group, node.property.name);
    };
  }

  function keep(module: Module, statement: AnyNode | undefined): void {
    if (!statement || module.liveStatements.has(statement)) return;
    module.liveStatements.add(statement);
    pending.push([module, statement]);
  }

  function use(module: Module, source: string | Link): void {
    if (typeof source !== 'string') {
      const target = linked(module, source.specifier);
      if (!target) return;
      reached.add(target);
      for (const name of source.name === '*' ? exportedNames(target) : [source.name]) useExport(target, name);
    } else if (!module.liveNames.has(source)) {
      module.liveNames.add(source);
      const link = module.imports.get(source);
      if (link) use(module, link);
      else keep(module, module.declarations.get(source));
    }
  }

  function useExport(module: Module, name: string): void {
    if (module.liveExports.has(name)) return;
    if (module.liveExports.size === 0) {
      reached.add(module);
      for (const node of module.program.body) if (!isLinkage(node) && !declaredNames(node).length) keep(module, node);
    }
    const source = exportOf(module, name);
    module.liveExports.set(name, source);
    use(module, source);
  }

  for (const { file, name } of roots) useExport(moduleAt(join(folder, file)), name);
  for (const [module, statement] of pending) {
    for (const identifier of fold(statement, module.edits, lookupIn(module))) {
      const group = groupOf(module, identifier);
      if (group) throw new Error(`${module.path} uses ${group} without spelling out ${group}.name`);
      if (module.topLevel.has(identifier)) use(module, identifier.name);
    }
  }
  return new Map([...reached].map((module) => [module.path, finish(module)]));
}
