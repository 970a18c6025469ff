/** Prints a tree, and maps the text back to where each node was parsed. */
import { addMapping, GenMapping, toDecodedMap } from '@jridgewell/gen-mapping';
import * as astring from 'astring';
import type * as ES from 'estree';
import { literal, sequence, type Node } from './tree.js';

export interface Printed {
  code: string;
  /** From this code to the input. */
  map?: object;
}

const { GENERATOR, generate } = astring;
const { EXPRESSIONS_PRECEDENCE } = astring as unknown as { EXPRESSIONS_PRECEDENCE: Record<string, number> };
const SOURCE = 'bundle.js';

/** A callee that has become `object.method` must not start to pass `this`. */
function detached(call: Node, callee: ES.Expression): ES.Expression {
  const isMethod = callee.type === 'MemberExpression' || callee.type === 'ChainExpression';
  return isMethod && !call.hasReceiver ? sequence([literal(0), callee]) : callee;
}

const generator: astring.Generator = {
  ...GENERATOR,
  CallExpression(node, state) {
    if (node.annotated) state.write('/*#__PURE__*/');
    GENERATOR.CallExpression.call(this, { ...node, callee: detached(node, node.callee as ES.Expression) }, state);
  },
  NewExpression(node, state) {
    if (node.annotated) state.write('/*#__PURE__*/');
    GENERATOR.NewExpression.call(this, node, state);
  },
  TaggedTemplateExpression(node, state) {
    GENERATOR.TaggedTemplateExpression.call(this, { ...node, tag: detached(node, node.tag) }, state);
  },
  // astring leaves out the options.
  ImportExpression({ source, options }, state) {
    state.write('import');
    const expressions = options ? [source, options] : [source];
    GENERATOR.SequenceExpression.call(this, { type: 'SequenceExpression', expressions }, state);
  },
};

// `(a?.b).c` needs its parentheses.
const expressionsPrecedence = { ...EXPRESSIONS_PRECEDENCE, ChainExpression: EXPRESSIONS_PRECEDENCE.Literal };

export function print(program: ES.Program, sourcemap: boolean): Printed {
  const options = { generator, expressionsPrecedence };
  if (!sourcemap) return { code: generate(program, options) };
  const map = new GenMapping();
  const sourceMap = {
    file: SOURCE,
    addMapping: ({ generated, original }: Record<'generated' | 'original', ES.Position>) =>
      addMapping(map, { generated, original, source: SOURCE }),
  };
  const code = generate(program, { ...options, sourceMap } as unknown as astring.Options);
  return { code, map: toDecodedMap(map) };
}
