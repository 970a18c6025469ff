/** Writes the declarations of public names from their syntax alone: a type checker would take many seconds. */
import { posix } from 'node:path';
import { Node, type ParameterDeclaration, type SourceFile, SyntaxKind } from 'ts-morph';
import { type Declaration, OPAQUE_BRAND } from '../api/api-index.js';
import { docCommentsOf, publicDocOf, sourceError } from './comments.js';

const BOOLEAN_OPERATORS = new Set(['===', '!==', '<', '<=', '>', '>=']);
const CHOOSING_OPERATORS = new Set(['&&', '||', '??']);

const namesByFile = new WeakMap<SourceFile, Map<string, Node | [specifier: string, name: string]>>();

/** What a top-level name of a file stands for, through imports and re-exports. */
function resolveName(file: SourceFile, name: string): Node | undefined {
  let names = namesByFile.get(file);
  if (!names) {
    namesByFile.set(file, (names = new Map()));
    const declared = [file.getFunctions(), file.getVariableDeclarations(), file.getInterfaces(), file.getTypeAliases()];
    for (const node of declared.flat()) names.set(node.getName() ?? 'default', node);
    for (const link of [...file.getImportDeclarations(), ...file.getExportDeclarations()]) {
      const from = link.getModuleSpecifierValue();
      for (const item of Node.isImportDeclaration(link) ? link.getNamedImports() : link.getNamedExports()) {
        if (from) names.set(item.getAliasNode()?.getText() ?? item.getName(), [from, item.getName()]);
      }
    }
  }
  const found = names.get(name);
  if (!Array.isArray(found)) return found;
  const path = posix.join(file.getDirectoryPath(), found[0]).replace(/\.js$/, '.ts');
  const source = file.getProject().getSourceFile(path);
  return source && resolveName(source, found[1]);
}

/** Writes declarations, and gathers the interfaces and type aliases that they name. */
export class DeclarationWriter {
  readonly types: Record<string, Declaration> = {};
  private readonly sources = new Map<string, Node>();
  private named = new Set<string>();

  /** Declares a function, or a variable. `documented` is the statement that bears the comment. */
  declare(name: string, node: Node, documented: Node): Declaration {
    return this.tracked(() => {
      const doc = publicDocOf(documented);
      const callable = this.callable(node);
      if (callable) {
        const overloads = Node.isFunctionDeclaration(callable) ? callable.getOverloads() : [];
        return (overloads.length ? overloads : [callable])
          .map((each) => `${doc}export declare function ${name}${this.signature(each, ':')};`)
          .join('\n');
      }
      const value = Node.isVariableDeclaration(node) && !node.getTypeNode() ? node.getInitializer()?.getText() : '';
      const literal = value && /^-?(0x[\da-f]+|\d+)$/i.test(value);
      return `${doc}export declare const ${name}${literal ? ` = ${value}` : `: ${this.typeOf(node)}`};`;
    });
  }

  private tracked(write: () => string): Declaration {
    const outer = this.named;
    this.named = new Set();
    const declaration = { text: write(), types: [...this.named] };
    this.named = outer;
    return declaration;
  }

  /** The function that a node is, or is another name for. */
  private callable(node: Node | undefined): Node | undefined {
    if (Node.isIdentifier(node)) return this.callable(resolveName(node.getSourceFile(), node.getText()));
    if (Node.isVariableDeclaration(node)) return node.getTypeNode() ? undefined : this.callable(node.getInitializer());
    return Node.isParametered(node) ? node : undefined;
  }

  private signature(node: Node, separator: string): string {
    const result = Node.isReturnTyped(node) && node.getReturnTypeNode();
    if (!result || !Node.isParametered(node)) throw sourceError(node, 'a public function needs a return type');
    const generics = Node.isTypeParametered(node) ? node.getTypeParameters().map((each) => this.copy(each)) : [];
    const parameters = node.getParameters().map((parameter, position) => this.parameter(parameter, position));
    return `${generics.length ? `<${generics.join(', ')}>` : ''}(${parameters.join(', ')})${separator} ${this.copy(result)}`;
  }

  private parameter(node: ParameterDeclaration, position: number): string {
    const name = Node.isIdentifier(node.getNameNode()) ? node.getName() : `argument${position + 1}`;
    const optional = node.hasQuestionToken() || node.hasInitializer() ? '?' : '';
    return `${node.isRestParameter() ? '...' : ''}${name}${optional}: ${this.typeOf(node)}`;
  }

  /** The type of a declaration or an expression, where its syntax shows it. */
  private typeOf(node: Node): string {
    const callable = this.callable(node);
    if (callable) return this.signature(callable, ' =>');
    const annotation = Node.isTyped(node) ? node.getTypeNode() : undefined;
    if (annotation && annotation.getText() !== 'const') return this.copy(annotation);
    if (Node.isInitializerExpressionGetable(node) && node.getInitializer()) {
      return this.typeOf(node.getInitializerOrThrow());
    }
    if (Node.isParenthesizedExpression(node) || Node.isAsExpression(node)) return this.typeOf(node.getExpression());
    if (Node.isConditionalExpression(node)) return this.typeOf(node.getWhenTrue());
    if (Node.isNumericLiteral(node)) return 'number';
    if (Node.isStringLiteral(node)) return 'string';
    if (Node.isTrueLiteral(node) || Node.isFalseLiteral(node)) return 'boolean';
    if (Node.isPrefixUnaryExpression(node)) return node.getText().startsWith('!') ? 'boolean' : 'number';
    if (Node.isBinaryExpression(node)) {
      const operator = node.getOperatorToken().getText();
      if (CHOOSING_OPERATORS.has(operator)) return this.typeOf(node.getRight());
      return BOOLEAN_OPERATORS.has(operator) ? 'boolean' : 'number';
    }
    if (Node.isObjectLiteralExpression(node)) {
      return `{\n${node
        .getProperties()
        .map((member) => this.member(member))
        .join('')}}`;
    }
    if (Node.isIdentifier(node) || Node.isShorthandPropertyAssignment(node)) {
      const declaration = resolveName(node.getSourceFile(), node.getText());
      if (declaration) return this.typeOf(declaration);
    }
    const called = Node.isCallExpression(node) ? node.getExpression() : node;
    if (Node.isPropertyAccessExpression(called) && ['VALUE', 'Math'].includes(called.getExpression().getText())) {
      return 'number';
    }
    const maker = this.callable(called);
    if (Node.isReturnTyped(maker) && Node.isTypeParametered(maker) && maker.getTypeParameters().length === 0) {
      const result = maker.getReturnTypeNode();
      if (result) return this.copy(result);
    }
    throw sourceError(node, 'the type of this public value does not show in its syntax', 'add a type annotation');
  }

  private member(node: Node): string {
    if (!Node.hasName(node)) throw sourceError(node, 'a public object must name each of its members');
    return `${`${publicDocOf(node)}readonly ${node.getName()}: ${this.typeOf(node)};`.replace(/^/gm, '  ')}\n`;
  }

  /** A type's text. The types that it names are declared too. */
  private copy(node: Node): string {
    for (const part of [node, ...node.forEachDescendantAsArray()]) {
      if (Node.isTypeReference(part)) this.include(part.getTypeName());
      else if (Node.isExpressionWithTypeArguments(part)) this.include(part.getExpression());
      else if (Node.isTypeQuery(part)) throw sourceError(part, 'a public type cannot use typeof', 'spell the type out');
      else if (part.isKind(SyntaxKind.Identifier) && part.getText().startsWith('$')) {
        throw sourceError(part, `${part.getText()} is internal, but a public type shows it`, 'tag the type @opaque');
      }
    }
    return node.getText();
  }

  private include(reference: Node): void {
    const name = reference.getText();
    const node = resolveName(reference.getSourceFile(), name);
    if (!Node.isInterfaceDeclaration(node) && !Node.isTypeAliasDeclaration(node)) return;
    if (node.getName() !== name || (this.sources.get(name) ?? node) !== node) {
      throw sourceError(reference, `${name} is renamed here, or names two public types`, 'give each type one name');
    }
    this.named.add(name);
    if (this.sources.has(name)) return;
    this.sources.set(name, node);
    this.types[name] = this.tracked(() => {
      const body = docCommentsOf(node).at(-1)?.opaque.length
        ? `export interface ${name} {\n  readonly [${OPAQUE_BRAND}]: '${name}';\n}`
        : `${node.hasExportKeyword() ? '' : 'export '}${this.copy(node)}`;
      return publicDocOf(node) + body;
    });
  }
}
