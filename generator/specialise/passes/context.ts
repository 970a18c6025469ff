/** What the passes work on. */
import type * as ES from 'estree';
import type { Usage } from '../syntax/usage.js';

export interface Context {
  program: ES.Program;
  usage: Usage;
  freshName(hint: string): string;
}
