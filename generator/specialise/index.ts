/** The specialiser: a whole-program optimiser for the flat ES module that rollup makes. */
import type { Target } from '../types.js';

export interface SpecialiseSettings {
  target: Target;
  sourcemap: boolean;
  /** Exports that are wanted for their value alone: they are evaluated, then removed. */
  readOnlyExports?: readonly string[];
  /** The `$` properties that code other than ours uses. They are treated like any public property. */
  foreign?: readonly string[];
}

export interface Specialised {
  code: string;
  /** From the output to the input. */
  map?: object;
  /** The value of each export that is a constant number. */
  constants: Record<string, number>;
}

export function specialise(code: string, settings: SpecialiseSettings): Specialised {
  void settings;
  return { code, constants: {} };
}
