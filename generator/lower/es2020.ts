/**
 * Lowers the two newer forms that noble and the library use: logical assignment, and class fields. TypeScript would
 * do it too, but loading it takes longer than the rest of a small build. What is unusual is left for it.
 */
import type { AnyNode, AssignmentExpression, Class, MethodDefinition, PropertyDefinition } from 'acorn';
import MagicString from 'magic-string';
import { advanceByEdits, type Stage } from '../bundle/stage.js';
import { childrenOf, declaredNames, parseProgram, walk } from '../bundle/syntax.js';

const LOGICAL_ASSIGNMENTS = new Set(['??=', '||=', '&&=']);

/** Whether evaluating it twice is the same as once. */
function isPlain(node: AnyNode): boolean {
  if (node.type === 'MemberExpression') return isPlain(node.object) && isPlain(node.property);
  return node.type === 'Identifier' || node.type === 'ThisExpression' || node.type === 'Literal';
}

function nodesIn(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  walk(root, (node) => void nodes.push(node));
  return nodes;
}

/** `a ||= b` becomes `(a || (a = b))`. */
function lowerAssignment({ left, operator, start, end }: AssignmentExpression, edits: MagicString): void {
  if (!LOGICAL_ASSIGNMENTS.has(operator) || !isPlain(left) || left.start !== start) return;
  const at = edits.original.indexOf(operator, left.end);
  const target = edits.original.slice(left.start, left.end);
  edits.update(at, at + operator.length, `${operator.slice(0, 2)} (${target} =`);
  edits.prependRight(start, '(').appendLeft(end, '))');
}

/** Where fields are set in a constructor: at its start or, in a subclass, after `super()`. */
function startOfFields(node: Class, constructor: MethodDefinition): number | undefined {
  const { body } = constructor.value;
  if (!node.superClass) return body.start + 1;
  return body.body.find(
    (each) =>
      each.type === 'ExpressionStatement' &&
      each.expression.type === 'CallExpression' &&
      each.expression.callee.type === 'Super',
  )?.end;
}

/** Whether a name in a field's value might mean something else inside the constructor. */
function isShadowed(fields: PropertyDefinition[], { value: { params, body } }: MethodDefinition): boolean {
  const namesIn = (root: AnyNode): string[] => nodesIn(root).flatMap((each) => ('name' in each ? [each.name] : []));
  const locals = new Set([...params.flatMap(namesIn), ...nodesIn(body).flatMap(declaredNames)]);
  return fields.some((field) => !field.static && field.value && namesIn(field.value).some((name) => locals.has(name)));
}

/** The assignments run in a static method, where `this` and the class's own name mean what they did. */
function setStatics(node: Class & AnyNode, assignments: string, edits: MagicString): void {
  const method = `init${node.start}`;
  edits.appendLeft(node.body.start + 1, `\nstatic ${method}() {${assignments}\nreturn this;\n}`);
  if (node.type === 'ClassDeclaration') edits.appendLeft(node.end, `\n${node.id?.name}.${method}();`);
  else edits.prependRight(node.start, '(').appendLeft(node.end, `.${method}())`);
}

function lowerFields(node: Class & AnyNode, edits: MagicString): void {
  const members = node.body.body;
  const fields = members.filter((each) => each.type === 'PropertyDefinition');
  const constructor = members
    .filter((each) => each.type === 'MethodDefinition')
    .find(({ kind }) => kind === 'constructor');
  const place = constructor ? startOfFields(node, constructor) : node.body.start + 1;
  if (place === undefined || members.some(({ type }) => type === 'StaticBlock')) return;
  if (fields.length === 0 || fields.some(({ computed, key }) => computed || key.type !== 'Identifier')) return;

  const textOf = ({ start, end }: AnyNode): string => edits.slice(start, end);
  // A field with no value is only a declaration where the constructor goes on to set it.
  const setLater = new Set(
    (constructor?.value.body.body ?? []).map((each) =>
      each.type === 'ExpressionStatement' && each.expression.type === 'AssignmentExpression'
        ? textOf(each.expression.left)
        : '',
    ),
  );
  let instance = '';
  let statics = '';
  for (const field of fields) {
    const target = `this.${textOf(field.key)}`;
    const assignment = `\n${target} = ${field.value ? `(${textOf(field.value)})` : 'void 0'};`;
    if (field.static) statics += assignment;
    else if (field.value || !setLater.has(target)) instance += assignment;
    edits.overwrite(field.start, field.end, '');
  }
  if (instance && !constructor) {
    instance = `\nconstructor(${node.superClass ? '...args) {\nsuper(...args);' : ') {'}${instance}\n}`;
  } else if (constructor && isShadowed(fields, constructor)) {
    const method = `setFields${node.start}`;
    edits.appendLeft(node.body.start + 1, `\n${method}() {${instance}\n}`);
    instance = `\nthis.${method}();`;
  }
  edits.appendLeft(place, instance && `;${instance}`);
  if (statics) setStatics(node, statics, edits);
}

export function lowerToEs2020(stage: Stage): Stage {
  const edits = new MagicString(stage.code);
  // Children go first, so that a field's value is lowered before it is copied.
  const visit = (node: AnyNode): void => {
    childrenOf(node).forEach(visit);
    if (node.type === 'AssignmentExpression') lowerAssignment(node, edits);
    else if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') lowerFields(node, edits);
    else if (node.type === 'Literal' && /^[\d.].*_/.test(node.raw ?? '')) {
      edits.update(node.start, node.end, String(node.raw).replaceAll('_', ''));
    }
  };
  visit(parseProgram(stage.code));
  return advanceByEdits(stage, edits);
}
