/** The commands, in the order that `--help` lists them. Each imports its heavy code inside its action. */
import type { Command } from 'commander';
import * as build from './build.js';
import * as diff from './diff.js';
import * as explain from './explain.js';
import * as init from './init.js';
import * as matrix from './matrix.js';
import * as presets from './presets.js';
import * as resolve from './resolve.js';
import * as scan from './scan.js';

export const commands: readonly { register: (program: Command) => void }[] = [
  build,
  resolve,
  explain,
  scan,
  diff,
  matrix,
  presets,
  init,
];
