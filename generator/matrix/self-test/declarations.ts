/** Type-checks an emitted declaration file, and lists the values that it declares. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as TypeScript from 'typescript';

export interface Declarations {
  /** What `typeof` must say of each export. */
  kinds: Record<string, string>;
  errors: string[];
}

// An import would first scan all of its 9 MB for export names.
const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;

const OPTIONS: TypeScript.CompilerOptions = { strict: true, noEmit: true, lib: ['lib.es5.d.ts'], types: [] };
const libraries = new Map<string, TypeScript.SourceFile>();

function library(path: string): TypeScript.SourceFile {
  const source = libraries.get(path) ?? ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  libraries.set(path, source);
  return source;
}

function kindOf(type: TypeScript.Type): string {
  if (type.getCallSignatures().length > 0) return 'function';
  if (type.flags & ts.TypeFlags.NumberLike) return 'number';
  if (type.flags & ts.TypeFlags.BooleanLike) return 'boolean';
  return type.flags & ts.TypeFlags.StringLike ? 'string' : 'object';
}

export function readDeclarations(name: string, text: string): Declarations {
  const source = ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
  const host = ts.createCompilerHost(OPTIONS);
  host.getSourceFile = (path) => (path === name ? source : library(path));
  const program = ts.createProgram([name], OPTIONS, host);
  const checker = program.getTypeChecker();

  const diagnostics = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  const errors = diagnostics.map(({ start = 0, messageText }) => {
    const { line } = source.getLineAndCharacterOfPosition(start);
    return `${name}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
  const module = checker.getSymbolAtLocation(source);
  const values = (module ? checker.getExportsOfModule(module) : []).filter(({ flags }) => flags & ts.SymbolFlags.Value);
  const kinds = Object.fromEntries(values.map((symbol) => [symbol.name, kindOf(checker.getTypeOfSymbol(symbol))]));
  return { kinds, errors };
}
