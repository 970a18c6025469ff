/** The commands, in the order that `--help` lists them. Each imports its heavy code inside its action. */
import type { Command } from 'commander';
import * as build from './build.js';

export const commands: readonly { register: (program: Command) => void }[] = [
  build,
];
