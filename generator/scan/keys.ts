/** Follows a key type, or a curve family, into key attributes, and those into the calls that make a key. */
import { type CallExpression, Node, type ObjectLiteralExpression, SyntaxKind } from 'ts-morph';
import type { App, Use } from '../app/read-app.js';
import { accessedName, keyText } from '../app/syntax.js';
import { declarationNode, destinations, origins, readsOfVariable } from './flow.js';

export interface KeyFacts {
  /** Each size that the source spells out, and where. */
  bits: Map<number, Node>;
  /** Whether some key's size is not spelt out. */
  openBits: boolean;
  /** The API's functions and macros that are given the type or its attributes, by name. */
  calls: Map<string, Node>;
  /** Whether the type or its attributes go where they cannot be followed, and so perhaps to any call. */
  lost: boolean;
  /** Where such a key is given an id, which makes it persistent. */
  id?: Node;
}

/** The macros that make a key type from a family, or from another type. */
const MAKES_TYPE = /^PSA_KEY_TYPE_(\w+_)?(KEY_PAIR|PUBLIC_KEY)$/;

/** The value of a property in an object literal. */
export function propertyOf(object: ObjectLiteralExpression, name: string): Node | undefined {
  const property = object.getProperties().findLast((each) => {
    return !Node.isSpreadAssignment(each) && keyText(each.getNameNode()) === name;
  });
  if (Node.isShorthandPropertyAssignment(property)) return property.getNameNode();
  return Node.isPropertyAssignment(property) ? property.getInitializer() : property;
}

/** The two sides of the plain assignment that a node is one of. */
function assignmentAround(node: Node): { target: Node; value: Node } | undefined {
  const parent = node.getParentIfKind(SyntaxKind.BinaryExpression);
  if (!parent?.getOperatorToken().isKind(SyntaxKind.EqualsToken)) return undefined;
  return { target: parent.getLeft(), value: parent.getRight() };
}

export function keyFollower(app: App): (use: Use) => KeyFacts {
  const apiNames = new Map(app.uses.flatMap(({ name, values }) => values.map((node) => [node, name] as const)));

  /** The call of the API that a node is an argument of. */
  function apiCall(argument: Node): { name: string; call: CallExpression } | undefined {
    const call = argument.getParentIfKind(SyntaxKind.CallExpression);
    if (!call?.getArguments().includes(argument)) return undefined;
    const name = origins(call.getExpression())
      .map((callee) => apiNames.get(callee))
      .find(Boolean);
    return name ? { name, call } : undefined;
  }

  return ({ values }) => {
    const facts: KeyFacts = { bits: new Map(), openBits: false, calls: new Map(), lost: false };
    const followed = new Set<Node>();

    function noteBits(expressions: readonly Node[]): void {
      const sizes = expressions.flatMap(origins);
      if (sizes.length === 0) facts.openBits = true;
      for (const size of sizes) {
        // A size of 0 leaves it to the key's data.
        if (Node.isNumericLiteral(size) && size.getLiteralValue() > 0) facts.bits.set(size.getLiteralValue(), size);
        else facts.openBits = true;
      }
    }

    /** `inherited` are the sizes of the attributes that these are a copy of. */
    function followAttributes(starts: readonly Node[], inherited: readonly Node[] = []): void {
      const sizes: Node[] = [];
      const copies: Node[] = [];
      let isUsed = false;
      const noteField = (name: string | undefined, value: Node | undefined): void => {
        if (name === 'bits' && value) sizes.push(value);
        if (name === 'id') facts.id ??= value;
      };
      for (const object of starts.filter(Node.isObjectLiteralExpression)) {
        for (const name of ['bits', 'id']) noteField(name, propertyOf(object, name));
      }
      for (const end of destinations(starts)) {
        const parent = end.getParentOrThrow();
        const assignment = assignmentAround(parent);
        const api = apiCall(end);
        isUsed ||= !Node.isSpreadAssignment(parent);
        if (api) {
          facts.calls.set(api.name, api.call);
          noteField(/^psa_set_key_(\w+)$/.exec(api.name)?.[1], api.call.getArguments()[1]);
        } else if (Node.isSpreadAssignment(parent)) copies.push(parent.getParentOrThrow());
        else if (accessedName(parent) === undefined) facts.lost = true;
        else if (assignment?.target === parent) noteField(accessedName(parent), assignment.value);
      }
      const own = sizes.length > 0 ? sizes : inherited;
      if (isUsed) noteBits(own);
      for (const copy of copies.filter((each) => !followed.has(each))) {
        followed.add(copy);
        followAttributes([copy], own);
      }
    }

    /** Attributes that are filled in field by field. What a parameter is given, its caller may use as well. */
    function followVariable(variable: Node | undefined): void {
      const declaration = variable && declarationNode(variable);
      if (!variable || !Node.isVariableDeclaration(declaration)) return void (facts.lost = facts.openBits = true);
      const initial = declaration.getInitializerIfKind(SyntaxKind.ObjectLiteralExpression);
      followAttributes(initial ? [initial] : readsOfVariable(variable));
    }

    function followType(starts: readonly Node[]): void {
      for (const end of destinations(starts)) {
        if (followed.has(end)) continue;
        followed.add(end);
        const parent = end.getParentOrThrow();
        const object = parent.getParentIfKind(SyntaxKind.ObjectLiteralExpression);
        const field = assignmentAround(end)?.target;
        const api = apiCall(end);
        if (api) {
          facts.calls.set(api.name, api.call);
          if (MAKES_TYPE.test(api.name)) followType([api.call]);
          else if (api.name === 'psa_set_key_type') followVariable(api.call.getArguments()[0]);
          else if (api.name === 'PSA_PAKE_PRIMITIVE') noteBits(api.call.getArguments().slice(2));
        } else if (Node.isCallExpression(parent) && parent.getExpression() === end) followType([parent]);
        else if (object && propertyOf(object, 'type') === end) followAttributes([object]);
        else if (Node.isPropertyAccessExpression(field) && field.getName() === 'type')
          followVariable(field.getExpression());
        else if (!Node.isCaseClause(parent)) facts.lost = facts.openBits = true;
      }
    }

    followType(values);
    // A name that is passed on to another file has no expression here.
    if (values.length === 0) facts.lost = facts.openBits = true;
    return facts;
  };
}
