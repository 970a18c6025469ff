/** Loads an application's source files, and those that they import. */
import { readFileSync, realpathSync } from 'node:fs';
import { extname, isAbsolute, relative, resolve } from 'node:path';
import { type Node, Project, type SourceFile, ts } from 'ts-morph';
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';
import { classify, type Imported, isFile } from './specifiers.js';
import { loadsIn } from './syntax.js';

export interface Source {
  path: string;
  file: SourceFile;
  /** Whether the user named it, so that unknown code may import it. */
  entry: boolean;
  loads: { node: Node; imported: Imported }[];
}

export interface Sources {
  /** By real path. */
  sources: Map<string, Source>;
  /** Paths that were tried and not found. */
  absent: string[];
  diagnostics: Diagnostic[];
  locate: (node: Node) => Location;
}

/** Each file is parsed alone: imports are followed here, and types do not matter. */
function newProject(): Project {
  return new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: {
      allowJs: true,
      noLib: true,
      noResolve: true,
      jsx: ts.JsxEmit.Preserve,
      target: ts.ScriptTarget.ESNext,
    },
  });
}

function readText(path: string): string {
  const bytes = readFileSync(path);
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

export function loadSources(entries: readonly string[], cwd: string): Sources {
  const project = newProject();
  const sources = new Map<string, Source>();
  const shownNames = new Map<SourceFile, string>();
  const absent = new Set<string>();
  const diagnostics: Diagnostic[] = [];
  const placeOf = (file: SourceFile, offset: number): Location => {
    const { line, character } = file.compilerNode.getLineAndCharacterOfPosition(offset);
    return { file: shownNames.get(file) ?? '', line: line + 1, column: character + 1 };
  };

  const add = (given: string, entry: boolean): string => {
    const path = realpathSync(resolve(cwd, given));
    if (sources.has(path)) return path;
    const extension = /^\.([mc]?[jt]s|[jt]sx)$/.test(extname(path)) ? extname(path) : '.ts';
    // The export makes even a script a module, so that each file's names are its own.
    const file = project.createSourceFile(`/${sources.size}${extension}`, `${readText(path)}\n;export {};`);
    const near = relative(cwd, given);
    shownNames.set(file, entry || near.startsWith('..') || isAbsolute(near) ? given : near);
    sources.set(path, { path, file, entry, loads: [] });
    return path;
  };

  for (const entry of entries) {
    if (isFile(resolve(cwd, entry))) add(entry, true);
    else {
      absent.add(resolve(cwd, entry));
      const fix = 'name a JavaScript or TypeScript file';
      diagnostics.push({ severity: 'error', code: 'app-not-found', message: `there is no file ${entry}`, fix });
    }
  }
  for (const source of sources.values()) {
    for (const { node, specifier } of loadsIn(source.file)) {
      const imported: Imported =
        specifier === undefined
          ? { kind: 'lost', specifier: '', why: 'is computed' }
          : classify(specifier, source.path, absent);
      if (imported.kind === 'local') imported.path = add(imported.path, false);
      source.loads.push({ node, imported });
    }
  }
  for (const { file } of sources.values()) {
    const [fault] = project.getProgram().compilerObject.getSyntacticDiagnostics(file.compilerNode);
    if (!fault) continue;
    const message = ts.flattenDiagnosticMessageText(fault.messageText, ' ');
    const fix = 'mend the syntax; a file with types must be named .ts';
    diagnostics.push({ severity: 'error', code: 'app-syntax', message, at: placeOf(file, fault.start), fix });
  }
  return {
    sources,
    absent: [...absent],
    diagnostics,
    locate: (node) => placeOf(node.getSourceFile(), node.getStart()),
  };
}
