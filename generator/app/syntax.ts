/** Questions about an application's syntax: what it imports, and where a name is used. */
import { type Identifier, Node, type SourceFile, SyntaxKind, ts } from 'ts-morph';

const GLOBAL_OBJECTS = new Set(['globalThis', 'window', 'self', 'global']);

/** The text of a string that is written out in full. */
export function literalText(node: Node | undefined): string | undefined {
  return Node.isStringLiteral(node) || Node.isNoSubstitutionTemplateLiteral(node) ? node.getLiteralText() : undefined;
}

/** The name in `{ name: … }`, `{ 'name': … }` or `{ ['name']: … }`. */
export function keyText(node: Node): string | undefined {
  if (Node.isIdentifier(node)) return node.getText();
  return literalText(Node.isComputedPropertyName(node) ? node.getExpression() : node);
}

/** The name in `object.name` or `object['name']`. */
export function accessedName(node: Node): string | undefined {
  if (Node.isPropertyAccessExpression(node)) return node.getName();
  return Node.isElementAccessExpression(node) ? literalText(node.getArgumentExpression()) : undefined;
}

export function isGlobalObject(node: Node): boolean {
  if (Node.isParenthesizedExpression(node) || Node.isAsExpression(node)) return isGlobalObject(node.getExpression());
  if (!Node.isThisExpression(node)) return GLOBAL_OBJECTS.has(node.getText());
  return !node.getFirstAncestor(({ compilerNode }) => ts.isFunctionLike(compilerNode) || ts.isClassLike(compilerNode));
}

export interface Load {
  /** An import or export declaration, or a call of `require` or `import`. */
  node: Node;
  /** Absent when it is computed. */
  specifier?: string;
}

/** Every place where a file loads a module's values. */
export function loadsIn(file: SourceFile): Load[] {
  const loads: Load[] = [];
  file.forEachDescendant((node) => {
    if (Node.isImportDeclaration(node) || Node.isExportDeclaration(node)) {
      const specifier = node.getModuleSpecifierValue();
      if (specifier !== undefined && !node.isTypeOnly()) loads.push({ node, specifier });
    } else if (Node.isExternalModuleReference(node)) {
      loads.push({ node, specifier: literalText(node.getExpression()) });
    } else if (Node.isCallExpression(node)) {
      const callee = node.getExpression();
      const loader =
        callee.isKind(SyntaxKind.ImportKeyword) || (Node.isIdentifier(callee) && callee.getText() === 'require');
      if (loader) loads.push({ node, specifier: literalText(node.getArguments()[0]) });
    }
  });
  return loads;
}

/** Whether an identifier reads a variable, rather than declaring one or naming a property. */
function reads(identifier: Identifier): boolean {
  const parent = identifier.getParentOrThrow();
  if (Node.isShorthandPropertyAssignment(parent)) return true;
  if (Node.isExportSpecifier(parent)) {
    return parent.getNameNode() === identifier && !parent.getExportDeclaration().hasModuleSpecifier();
  }
  if (Node.isBinaryExpression(parent) && parent.getOperatorToken().isKind(SyntaxKind.EqualsToken)) {
    return parent.getRight() === identifier;
  }
  const { name, propertyName, label } = parent.compilerNode as {
    name?: unknown;
    propertyName?: unknown;
    label?: unknown;
  };
  const qualified = Node.isQualifiedName(parent) && parent.getRight() === identifier;
  return !qualified && ![name, propertyName, label].includes(identifier.compilerNode);
}

const readsByFile = new WeakMap<SourceFile, Map<string, Identifier[]>>();

/** The identifiers in a file that read a variable of this name, in any scope. */
function readsNamed(file: SourceFile, name: string): Identifier[] {
  let byName = readsByFile.get(file);
  if (!byName) {
    const found = (byName = new Map<string, Identifier[]>());
    file.forEachDescendant((node) => {
      if (!Node.isIdentifier(node) || !reads(node)) return;
      const list = found.get(node.getText()) ?? [];
      found.set(node.getText(), list);
      list.push(node);
    });
    readsByFile.set(file, byName);
  }
  return byName.get(name) ?? [];
}

/** The declaration, in the same file, of the variable that an identifier names. */
export function declarationOf(identifier: Node): ts.Declaration | undefined {
  const checker = identifier.getProject().getTypeChecker().compilerObject;
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias | ts.SymbolFlags.ExportValue;
  const symbol = checker.resolveName(identifier.getText(), identifier.compilerNode, meaning, true);
  return symbol?.declarations?.find((each) => !(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Ambient));
}

/** The reads of the variable that an identifier declares or names. */
export function readsOf(identifier: Node): Identifier[] {
  const declaration = declarationOf(identifier);
  return readsNamed(identifier.getSourceFile(), identifier.getText()).filter(
    (each) => declarationOf(each) === declaration,
  );
}

/** The expressions in a file that read a global: `name`, `globalThis.name` and the like. */
export function readsOfGlobal(file: SourceFile, name: string): Node[] {
  const found: Node[] = readsNamed(file, name).filter((each) => !declarationOf(each));
  file.forEachDescendant((node) => {
    if (!Node.isPropertyAccessExpression(node) && !Node.isElementAccessExpression(node)) return;
    if (accessedName(node) === name && isGlobalObject(node.getExpression())) found.push(node);
  });
  return found;
}
