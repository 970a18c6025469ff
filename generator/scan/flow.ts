/** Follows values within one file: where an expression's value goes, and which numbers an expression can be. */
import { Node, SyntaxKind, VariableDeclarationKind } from 'ts-morph';
import { CHOOSING, TRANSPARENT } from '../app/follow.js';
import { declarationOf, readsOf } from '../app/syntax.js';

/** The declaration of the variable or function that an identifier names. */
export function declarationNode(node: Node): Node | undefined {
  const declaration = Node.isIdentifier(node) ? declarationOf(node) : undefined;
  const inside = declaration && node.getSourceFile().getDescendantAtPos(declaration.getStart());
  return inside?.getFirstAncestor((each) => each.compilerNode === declaration);
}

/** The expression that a variable always stands for. */
function constantValue(node: Node): Node | undefined {
  const declaration = declarationNode(node);
  if (!Node.isVariableDeclaration(declaration)) return undefined;
  const isConst = declaration.getVariableStatement()?.getDeclarationKind() === VariableDeclarationKind.Const;
  return isConst || !isAssigned(node) ? declaration.getInitializer() : undefined;
}

function isAssigned(variable: Node): boolean {
  const declaration = declarationOf(variable);
  const writes = (each: Node, parent = each.getParent()): boolean =>
    Node.isBinaryExpression(parent)
      ? parent.getLeft() === each && /^(?![=!]==?$|[<>]=$).*=$/.test(parent.getOperatorToken().getText())
      : Node.isPostfixUnaryExpression(parent) || Node.isPrefixUnaryExpression(parent);
  return variable.getSourceFile().getDescendantsOfKind(SyntaxKind.Identifier)
    .some((each) => each.getText() === variable.getText() && writes(each) && declarationOf(each) === declaration);
}

/** The parameter that an argument becomes, if the function is in this file. */
function parameterFor(argument: Node, call: Node): Node | undefined {
  if (!Node.isCallExpression(call)) return undefined;
  const callee = call.getExpression();
  const target = constantValue(callee) ?? declarationNode(callee);
  if (!Node.isParametered(target) || call.getArguments().some(Node.isSpreadElement)) return undefined;
  const parameter = target.getParameters()[call.getArguments().indexOf(argument)];
  return parameter?.isRestParameter() ? undefined : parameter?.getNameNode();
}

/** The reads of a variable. An exported one may also be read elsewhere, for which its own name stands. */
export function readsOfVariable(name: Node): Node[] {
  const declaration = declarationNode(name);
  const exported = Node.isVariableDeclaration(declaration) && declaration.getVariableStatement()?.hasExportKeyword();
  return [...readsOf(name), ...(exported ? [declaration.getNameNode()] : [])];
}

/** The expressions that take on this one's value, or undefined if it is put to use here. */
function nextSteps(node: Node): Node[] | undefined {
  const parent = node.getParentOrThrow();
  if (TRANSPARENT.has(parent.getKind())) return [parent];
  if (Node.isConditionalExpression(parent)) return parent.getCondition() === node ? [] : [parent];
  let variable = parameterFor(node, parent);
  if (Node.isVariableDeclaration(parent) && parent.getInitializer() === node) variable = parent.getNameNode();
  if (Node.isBinaryExpression(parent)) {
    const operator = parent.getOperatorToken().getText();
    if (CHOOSING.has(operator)) return [parent];
    if (/^[=!]==?$/.test(operator)) return [];
    if (operator === '=' && declarationNode(parent.getLeft())) variable = parent.getLeft();
  }
  return Node.isIdentifier(variable) ? readsOfVariable(variable) : undefined;
}

/** Where these values are put to use, after any variables and calls of the file's own functions. */
export function destinations(starts: readonly Node[]): Node[] {
  const reached = new Set(starts);
  const ends: Node[] = [];
  for (const node of reached) {
    const steps = nextSteps(node);
    if (!steps) ends.push(node);
    for (const step of steps ?? []) reached.add(step);
  }
  return ends;
}

/** What an expression may stand for, once constants and `?:` are seen through. */
export function origins(start: Node): Node[] {
  const reached = new Set([start]);
  const found: Node[] = [];
  for (const node of reached) {
    const inner = TRANSPARENT.has(node.getKind()) && Node.hasExpression(node) ? node.getExpression() : undefined;
    const earlier = inner ?? constantValue(node);
    if (earlier) reached.add(earlier);
    else if (Node.isConditionalExpression(node)) reached.add(node.getWhenTrue()).add(node.getWhenFalse());
    else found.push(node);
  }
  return found;
}
