/** The specialiser: a whole-program optimiser for the flat ES module that rollup makes. */
import type * as ES from 'estree';
import type { Target } from '../types.js';
import { mendForDuktape } from './duktape.js';
import type { Graph } from './flow/graph.js';
import { analyseFlow } from './flow/index.js';
import { constantsOf } from './flow/values.js';
import type { Context } from './passes/context.js';
import { propagateCopies } from './passes/copies.js';
import { shapeDeclarations } from './passes/declarations.js';
import { fold } from './passes/fold.js';
import { inlineCalls } from './passes/inline.js';
import { shareLiterals } from './passes/literals.js';
import { dropMessages } from './passes/messages.js';
import { liftMethods } from './passes/properties.js';
import { shapeExpressions } from './passes/shape.js';
import { trimSignatures } from './passes/signatures.js';
import { simplify } from './passes/simplify.js';
import { removeUnused } from './passes/unused.js';
import { parse, parseAsWritten } from './syntax/parse.js';
import { print, type Printed } from './syntax/print.js';
import { Usage } from './syntax/usage.js';

export interface SpecialiseSettings {
  target: Target;
  sourcemap: boolean;
  /** Exports that are wanted for their value alone: they are evaluated, then removed. */
  readOnlyExports?: readonly string[];
  /** The `$` properties that code other than ours uses. They are treated like any public property. */
  foreign?: readonly string[];
  /** Whether an error that is made at this offset of the code can do without its message. */
  isSilent?: (offset: number) => boolean;
}

export interface Specialised extends Printed {
  /** The value of each export that is a constant number. */
  constants: Record<string, number>;
}

const MAX_ROUNDS = 12;
/** Rounds stop once one changes the size of the program by less than this share, */
const LEAST_GAIN = 0.001;
/** or once they have gone over this many nodes. A large bundle has little that one config makes constant. */
const MAX_WORK = 30_000;

const nameOf = (node: ES.Identifier | ES.Literal): string =>
  node.type === 'Identifier' ? node.name : String(node.value);

function exportLists(program: ES.Program): ES.ExportNamedDeclaration[] {
  return program.body.filter((node) => node.type === 'ExportNamedDeclaration').filter(({ source }) => !source);
}

function exportedNumbers(program: ES.Program, graph: Graph): Record<string, number> {
  const entries = exportLists(program).flatMap(({ specifiers }) =>
    specifiers.flatMap(({ local, exported }) => {
      const constants = constantsOf(graph.variable(nameOf(local)).value);
      return constants?.length === 1 && typeof constants[0] === 'number' ? [[nameOf(exported), constants[0]]] : [];
    }),
  );
  return Object.fromEntries(entries);
}

function removeExports(program: ES.Program, names: readonly string[]): ES.Program {
  for (const list of exportLists(program)) {
    list.specifiers = list.specifiers.filter(({ exported }) => !names.includes(nameOf(exported)));
  }
  return program;
}

export function specialise(code: string, settings: SpecialiseSettings): Specialised {
  const { target, sourcemap, readOnlyExports = [], foreign = [], isSilent } = settings;
  const { program, freshName, rigid } = parse(code, sourcemap);
  if (isSilent) dropMessages(program, isSilent);
  const survey = (): Context => ({ program, freshName, usage: new Usage(program, foreign) });

  let context = survey();
  let graph = analyseFlow(program, context.usage);
  const constants = exportedNumbers(program, graph);
  if (rigid) return { ...print(removeExports(parseAsWritten(code, sourcemap), readOnlyExports), sourcemap), constants };
  removeExports(program, readOnlyExports);

  for (let round = 1, work = 0, before = Infinity; ; round++) {
    const { size } = context.usage;
    liftMethods(context, graph);
    fold(context, graph);
    propagateCopies(context);
    removeUnused(context);
    context = survey();
    work += size;
    const hasSettled = Math.abs(before - context.usage.size) <= size * LEAST_GAIN;
    if (hasSettled || round === MAX_ROUNDS || (work > MAX_WORK && round > 1)) break;
    before = context.usage.size;
    trimSignatures(context);
    simplify(context);
    inlineCalls(survey());
    context = survey();
    graph = analyseFlow(program, context.usage);
  }

  shapeExpressions(context, target !== 'es5');
  shareLiterals(context, target);
  shapeDeclarations(survey(), graph, target);
  const printed = print(program, sourcemap);
  return { ...(target === 'es5' ? mendForDuktape(printed) : printed), constants };
}
