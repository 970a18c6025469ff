/** Reads the API index from the library's source, by the "Public names" conventions of docs/architecture.md. */
import type { AnyNode } from 'acorn';
import { Node, Project, type SourceFile, type Statement } from 'ts-morph';
import { type Diagnostic, TailorError } from '../../config-schema/diagnostics.js';
import type { ApiIndex, PrimitiveFile, PublicName } from '../api/api-index.js';
import { parseCondition } from '../api/conditions.js';
import { asFlag } from '../api/evaluate.js';
import { docCommentsOf, sourceError } from './comments.js';
import { DeclarationWriter } from './declarations.js';

const WHEN_HELP = 'use true, GROUP.name but not USES, the constants of modules/features.ts, !, && and ||';

const compiledName = (file: SourceFile): string => file.getFilePath().slice(1).replace(/\.ts$/, '.js');

/** What is wrong with a condition, if anything. */
function faultIn(text: string, features: ApiIndex['features']): string | undefined {
  const check = (node: AnyNode): string | undefined => {
    if (node.type === 'Literal') return undefined;
    if (node.type === 'UnaryExpression' && node.operator === '!') return check(node.argument);
    if (node.type === 'LogicalExpression' || node.type === 'BinaryExpression') {
      return check(node.left) ?? check(node.right);
    }
    if (node.type === 'Identifier') {
      if (!Object.hasOwn(features, node.name)) return `${node.name} is not in modules/features.ts`;
      const fault = faultIn(features[node.name], features);
      return fault && `in ${node.name}, ${fault}`;
    }
    const group = asFlag(node)?.[0];
    return group && group !== 'USES' ? undefined : `${text.slice(node.start, node.end)} is not allowed`;
  };
  try {
    return check(parseCondition(text));
  } catch {
    return `'${text}' is not an expression`;
  }
}

function publicNames(statement: Statement, features: ApiIndex['features'], writer: DeclarationWriter): PublicName[] {
  const docs = docCommentsOf(statement);
  const isType = Node.isInterfaceDeclaration(statement) || Node.isTypeAliasDeclaration(statement);
  if (!isType && docs.some(({ opaque }) => opaque.length)) throw sourceError(statement, '@opaque belongs on a type');
  const [when, ...others] = docs.flatMap((doc) => doc.when);
  if (when === undefined) return [];
  if (others.length > 0 || !docs.at(-1)?.when.length) {
    throw sourceError(statement, 'a public name takes one @when, in the comment right above it');
  }
  const fault = faultIn(when, features);
  if (fault) throw sourceError(statement, `malformed @when: ${fault}`, WHEN_HELP);
  if (
    !(Node.isFunctionDeclaration(statement) || Node.isVariableStatement(statement)) ||
    !statement.hasExportKeyword()
  ) {
    throw sourceError(statement, '@when belongs on an `export function` or an `export const`');
  }
  const file = compiledName(statement.getSourceFile());
  return (Node.isVariableStatement(statement) ? statement.getDeclarations() : [statement]).map((node) => {
    const name = node.getName() ?? 'default';
    return { name, file, when, ...writer.declare(name, node, statement) };
  });
}

function primitivesOf(file: SourceFile): PrimitiveFile | undefined {
  const [first, ...rest] = file.getStatements();
  const misplaced = rest.find((statement) => docCommentsOf(statement).some(({ primitive }) => primitive.length));
  if (misplaced) throw sourceError(misplaced, "@primitive belongs in the file's opening comment");
  const names = first ? docCommentsOf(first).flatMap(({ primitive }) => primitive) : [];
  if (names.includes('')) throw sourceError(first, '@primitive needs a name', 'write it as @primitive SHA-256');
  const imported = file.getImportDeclarations().filter((link) => !link.isTypeOnly());
  const noble = imported.map((link) => /^@noble\/[^/]+/.exec(link.getModuleSpecifierValue())?.[0]).find(Boolean);
  return names.length > 0 ? { names, noble } : undefined;
}

/** `sources` holds each file's text by its path from `modules/`. Throws every fault that it finds, together. */
export function readApi(sources: ReadonlyMap<string, string>): ApiIndex {
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const files = [...sources].map(([path, text]) => project.createSourceFile(`/${path}`, text));
  const writer = new DeclarationWriter();
  const index: ApiIndex = { names: [], types: writer.types, features: {}, primitives: {} };
  const faults: Diagnostic[] = [];
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof TailorError)) throw error;
      faults.push(...error.diagnostics);
    }
  };

  for (const constant of project.getSourceFile('/features.ts')?.getVariableDeclarations() ?? []) {
    index.features[constant.getName()] = constant.getInitializerOrThrow().getText();
  }
  for (const file of files.filter((each) => /@(when|primitive|opaque)\b/.test(each.getFullText()))) {
    for (const statement of file.getStatements()) {
      attempt(() => index.names.push(...publicNames(statement, index.features, writer)));
    }
    attempt(() => {
      const primitives = primitivesOf(file);
      if (primitives) index.primitives[compiledName(file)] = primitives;
    });
  }
  if (faults.length > 0) throw new TailorError(faults);
  return index;
}
