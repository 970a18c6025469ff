/** Follows a module's namespace through one file's code, to the names that are taken from it. */
import { type BinaryExpression, Node, SyntaxKind } from 'ts-morph';
import { GLOBAL_NAME } from '../bundle/format.js';
import { accessedName, declarationOf, isGlobalObject, keyText, literalText, readsOf } from './syntax.js';

/** What is told of each thing that the code does with a namespace. */
export interface Namespace {
  /**
   * A member is taken at `node`, and `values` are the expressions that stand for it. Returns a namespace if the member
   * is one, to be followed in turn.
   */
  member(name: string, node: Node, values: () => Node[]): Namespace | undefined;
  /** The code only asks whether the member is there. */
  probed(name: string): void;
  /** The node's file exports it under a name, or with `*` passes on its members. */
  exported(name: string, node: Node): void;
  /** It goes where it cannot be followed. */
  escaped(node: Node, how: string): void;
}

/** Syntax that has the value of the expression in it. */
export const TRANSPARENT = new Set([
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.TypeAssertionExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.NonNullExpression,
  SyntaxKind.AwaitExpression,
]);

/** Places that look at a value and keep nothing of it. */
const HARMLESS = new Set([
  SyntaxKind.ExpressionStatement,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.VoidExpression,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.IfStatement,
  SyntaxKind.TypeQuery,
  SyntaxKind.QualifiedName,
]);

/** Operators that have the value of an operand. */
export const CHOOSING = new Set(['||', '&&', '??', ',']);
const COMPUTED = 'a computed name cannot be followed';
const ESCAPES = 'the bundle is used here as a whole';

export class Follower {
  private readonly namespace: Namespace;
  private readonly seen: Map<Namespace, Set<Node>>;

  constructor(namespace: Namespace, seen = new Map<Namespace, Set<Node>>()) {
    this.namespace = namespace;
    this.seen = seen;
  }

  /** Follows an import or export declaration, or a call that loads the module. */
  load(node: Node): void {
    if (Node.isImportDeclaration(node)) {
      const [whole, main] = [node.getNamespaceImport(), node.getDefaultImport()];
      if (whole) this.binding(whole);
      if (main) this.bindMember('default', main, main);
      for (const item of node.getNamedImports().filter((each) => !each.isTypeOnly())) {
        this.bindMember(keyText(item.getNameNode()), item.getNameNode(), item.getAliasNode() ?? item.getNameNode());
      }
    } else if (Node.isExportDeclaration(node)) {
      if (node.isNamespaceExport() && !node.compilerNode.exportClause) this.namespace.exported('*', node);
      const whole = node.getNamespaceExport();
      if (whole) this.namespace.exported(whole.getName(), node);
      for (const item of node.getNamedExports().filter((each) => !each.isTypeOnly())) {
        const [name, as] = [item.getNameNode(), item.getAliasNode() ?? item.getNameNode()].map(
          (each) => keyText(each) ?? '',
        );
        this.namespace.member(name, item, () => [])?.exported(as, item);
      }
    } else {
      this.value(node);
    }
  }

  /** Follows an expression whose value is the namespace, or a promise of it. */
  value(node: Node): void {
    const seen = this.seen.get(this.namespace) ?? new Set();
    if (seen.has(node)) return;
    this.seen.set(this.namespace, seen.add(node));

    const parent = node.getParentOrThrow();
    if (HARMLESS.has(parent.getKind())) return;
    if (TRANSPARENT.has(parent.getKind())) return this.value(parent);
    if (Node.isConditionalExpression(parent)) return parent.getCondition() === node ? undefined : this.value(parent);
    if (Node.isBinaryExpression(parent)) return this.operand(node, parent);
    if (Node.isExportSpecifier(parent))
      return this.namespace.exported(keyText(parent.getAliasNode() ?? node) ?? '', node);
    if (Node.isExportAssignment(parent))
      return this.namespace.exported(parent.isExportEquals() ? '*' : 'default', node);
    if (Node.isVariableDeclaration(parent) || Node.isImportEqualsDeclaration(parent)) {
      return this.binding(parent.getNameNode());
    }
    const accesses = Node.isPropertyAccessExpression(parent) || Node.isElementAccessExpression(parent);
    if (!accesses || parent.getExpression() !== node) return this.namespace.escaped(node, ESCAPES);

    const name = accessedName(parent);
    if (name === undefined) return this.namespace.escaped(parent, COMPUTED);
    if (name === 'then' || name === 'catch' || name === 'finally') return this.promised(name, parent);
    const at = Node.isPropertyAccessExpression(parent) ? parent.getNameNode() : parent;
    this.inner(this.namespace.member(name, at, () => [parent]))?.value(parent);
  }

  private inner(namespace: Namespace | undefined): Follower | undefined {
    return namespace && new Follower(namespace, this.seen);
  }

  /** `import('…').then((psa) => …)`. */
  private promised(method: string, access: Node): void {
    const call = access.getParentIfKind(SyntaxKind.CallExpression);
    if (call && method !== 'then') return this.value(call);
    const callback = call?.getArguments()[0];
    const [parameter] = Node.isParametered(callback) ? callback.getParameters() : [];
    if (!Node.isParametered(callback) || parameter?.isRestParameter()) this.namespace.escaped(access, ESCAPES);
    else if (parameter) this.binding(parameter.getNameNode());
  }

  private operand(node: Node, parent: BinaryExpression): void {
    const operator = parent.getOperatorToken().getText();
    const left = parent.getLeft();
    if (operator === '&&' && node === left) return;
    if (CHOOSING.has(operator)) return this.value(parent);
    if (operator === 'in' && node !== left) {
      const name = literalText(left);
      return name === undefined ? this.namespace.escaped(parent, COMPUTED) : this.namespace.probed(name);
    }
    if (!/^(\|\||&&|\?\?)?=$/.test(operator) || node === left) return;

    this.value(parent);
    if (left.getText() === 'module.exports') return this.namespace.exported('*', node);
    if (!Node.isPropertyAccessExpression(left)) return this.binding(left);
    const owner = left.getExpression();
    if (/^(module\.)?exports$/.test(owner.getText())) this.namespace.exported(left.getName(), node);
    // Reads of the global are followed wherever they are.
    else if (left.getName() !== GLOBAL_NAME || !isGlobalObject(owner)) this.namespace.escaped(node, ESCAPES);
  }

  private bindMember(name: string | undefined, at: Node, target: Node): void {
    if (name === undefined) return this.namespace.escaped(at, COMPUTED);
    const values = (): Node[] => (Node.isIdentifier(target) ? readsOf(target) : []);
    this.inner(this.namespace.member(name, at, values))?.binding(target);
  }

  /** Follows a variable, or a pattern, that is given the namespace. */
  private binding(target: Node): void {
    if (Node.isIdentifier(target)) {
      const name = target.getText();
      // Any script may read an undeclared variable.
      if (name !== GLOBAL_NAME && !declarationOf(target)) return this.namespace.escaped(target, ESCAPES);
      const statement = target.getFirstAncestor(Node.isStatement);
      if (Node.isVariableStatement(statement) && statement.hasExportKeyword()) this.namespace.exported(name, target);
      for (const read of readsOf(target)) this.value(read);
    } else if (Node.isObjectBindingPattern(target)) {
      for (const element of target.getElements()) {
        const key = element.getPropertyNameNode() ?? element.getNameNode();
        if (element.getDotDotDotToken()) this.namespace.escaped(element, ESCAPES);
        else this.bindMember(keyText(key), key, element.getNameNode());
      }
    } else if (Node.isObjectLiteralExpression(target)) {
      for (const property of target.getProperties()) {
        if (Node.isSpreadAssignment(property)) this.namespace.escaped(property, ESCAPES);
        else {
          const key = property.getNameNode();
          this.bindMember(
            keyText(key),
            key,
            Node.isPropertyAssignment(property) ? property.getInitializerOrThrow() : key,
          );
        }
      }
    } else {
      this.namespace.escaped(target, ESCAPES);
    }
  }
}
