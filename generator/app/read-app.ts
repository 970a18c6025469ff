/** Finds what an application's source uses of the bundle. */
import type { Node, SourceFile } from 'ts-morph';
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';
import { apiIndex } from '../api/api-index.js';
import { GLOBAL_NAME } from '../bundle/format.js';
import { Follower, type Namespace } from './follow.js';
import { loadSources, type Source } from './sources.js';
import type { Imported } from './specifiers.js';
import { readsOfGlobal } from './syntax.js';

export interface Use {
  /** The name as the bundle would export it. It may be misspelt. */
  name: string;
  at: Location;
  /** The expressions that stand for it: `psa.name` itself, or each read of the variable that it is imported as. */
  values: Node[];
}

export interface App {
  uses: Use[];
  /** Names that the application only asks about, with `in`. */
  probes: string[];
  /** Warnings about access that cannot be followed. With any, the application may use more than `uses`. */
  unfollowed: Diagnostic[];
  /** Files that are missing or do not parse. */
  errors: Diagnostic[];
  /** The absolute path of each file on which the result depends, present or not. */
  inputs: string[];
  /** The place of any node in the application's files. */
  locate: (node: Node) => Location;
}

const PSA_LOOKING = /^(psa|PSA|mbedtls|MBEDTLS)_/;

export function readApp(files: readonly string[], cwd = process.cwd()): App {
  const { sources, absent, diagnostics, locate } = loadSources(files, cwd);
  const byFile = new Map<SourceFile, Source>([...sources.values()].map((source) => [source.file, source]));
  const publicNames = new Set(apiIndex().names.map(({ name }) => name));
  const uses = new Map<Node, Use>();
  const probes = new Set<string>();
  const escapes = new Map<Node, string>();

  // What one file teaches about a module changes how the others are read, so reading repeats until nothing is new.
  /** The namespaces that each local file exports, by name. Under `*` are those whose members it passes on. */
  const exposed = new Map<string, Map<string, Set<Namespace>>>();
  /** The packages and aliases that PSA names come from. */
  const suppliers = new Set<string>();
  let learned = true;

  const use = (name: string, node: Node, values: () => Node[]): undefined =>
    void (uses.has(node) || uses.set(node, { name, at: locate(node), values: values() }));

  /** Adds the behaviour that namespaces share. `matters` says whether the bundle can be reached through this one. */
  function namespaceOf(matters: () => boolean, member: Namespace['member']): Namespace {
    const namespace: Namespace = {
      member,
      probed: (name) => void (matters() && probes.add(name)),
      escaped: (node, how) => void (matters() && escapes.set(node, how)),
      exported(name, node) {
        const source = byFile.get(node.getSourceFile());
        if (!source || !matters()) return;
        if (source.entry) escapes.set(node, 'the whole bundle is exported here');
        const names = exposed.get(source.path) ?? new Map<string, Set<Namespace>>();
        const namespaces = names.get(name) ?? new Set();
        learned ||= !namespaces.has(namespace);
        exposed.set(source.path, names.set(name, namespaces.add(namespace)));
      },
    };
    return namespace;
  }

  // The default export of a CommonJS module is the module.
  const bundle: Namespace = namespaceOf(
    () => true,
    (name, node, values) => (name === 'default' ? bundle : use(name, node, values)),
  );

  function local(path: string): Namespace {
    const asking = new Set<string>();
    const self: Namespace = namespaceOf(
      () => exposed.has(path),
      (name, node, values) => {
        const [own] = exposed.get(path)?.get(name) ?? [];
        if (own) return own;
        const passedOn = [...(exposed.get(path)?.get('*') ?? [])];
        if (name === 'default') return passedOn.length > 0 ? self : undefined;
        // Files may pass on each other's members in a circle.
        if (asking.has(name)) return undefined;
        asking.add(name);
        const inner = passedOn.map((each) =>
          each === bundle && !publicNames.has(name) ? undefined : each.member(name, node, values),
        );
        asking.delete(name);
        return inner.find(Boolean);
      },
    );
    return self;
  }

  function other(specifier: string): Namespace {
    const self: Namespace = namespaceOf(
      () => suppliers.has(specifier),
      (name, node, values) => {
        if (name === 'default') return self;
        if (!PSA_LOOKING.test(name) || !publicNames.has(name)) return undefined;
        learned ||= !suppliers.has(specifier);
        suppliers.add(specifier);
        return use(name, node, values);
      },
    );
    return self;
  }

  const namespaces = new Map<string, Namespace>();
  function namespaceFor(imported: Imported): Namespace {
    if (imported.kind === 'bundle') return bundle;
    const key = imported.kind === 'local' ? imported.path : imported.specifier;
    const namespace = namespaces.get(key) ?? (imported.kind === 'local' ? local(key) : other(key));
    namespaces.set(key, namespace);
    return namespace;
  }

  const globalReads = [...sources.values()].flatMap(({ file }) => readsOfGlobal(file, GLOBAL_NAME));
  const loads = [...sources.values()].flatMap((source) => source.loads);
  while (learned) {
    learned = false;
    for (const { node, imported } of loads) new Follower(namespaceFor(imported)).load(node);
    for (const read of globalReads) new Follower(bundle).value(read);
  }
  for (const { node, imported } of loads) {
    if (imported.kind !== 'lost' || suppliers.has(imported.specifier)) continue;
    escapes.set(
      node,
      `${imported.specifier ? `'${imported.specifier}'` : 'this import'} ${imported.why}, so it cannot be followed`,
    );
  }

  const unfollowed = [...escapes].map(([node, message]): Diagnostic => ({
    severity: 'warning',
    code: 'unfollowed-access',
    message,
    at: locate(node),
    fix: 'import by relative paths, and spell out each name that you use, as in psa.psa_hash_compute',
  }));
  const inputs = [...sources.keys(), ...absent];
  const values = [...uses.values()].filter(({ name }) => !Object.hasOwn(apiIndex().types, name));
  return { uses: values, probes: [...probes], unfollowed, errors: diagnostics, inputs, locate };
}

/** The first use of each name. */
export function firstUses({ uses }: App): Use[] {
  const first = new Map<string, Use>();
  for (const use of uses) if (!first.has(use.name)) first.set(use.name, use);
  return [...first.values()];
}
