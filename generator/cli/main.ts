#!/usr/bin/env node
/** The `psa-tailor` command. Exit status: 0 done, 1 the config or a check failed, 2 wrong usage. */
import { Command, CommanderError } from 'commander';
import { packageInfo } from '../package/paths.js';
import { commands } from './commands/index.js';
import { withExamples } from './options.js';
import { EXIT_FAILED, EXIT_USAGE, ignoreClosedPipes, printFailure } from './output.js';

ignoreClosedPipes();

const { name, description, version } = packageInfo();
const program = new Command(name)
  .description(`${description}.`)
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .configureOutput({ outputError: (text, write) => write(`${name}: ${text}`) })
  .exitOverride();
withExamples(program, 'build secure-boot --out out');
for (const { register } of commands) register(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  } else {
    printFailure(error);
    process.exitCode = EXIT_FAILED;
  }
}
