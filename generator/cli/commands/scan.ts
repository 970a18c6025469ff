/** `psa-tailor scan`: prints the smallest config that an application's source needs. */
import type { Command } from 'commander';
import { withExamples } from '../options.js';
import { print, printDiagnostics } from '../output.js';

async function run(apps: string[], { json, strict }: { json?: boolean; strict?: boolean }): Promise<void> {
  const { scan } = await import('../../scan/scan.js');
  const { header, options, choices, warnings } = scan({ apps, strict });
  printDiagnostics(warnings);
  print(json ? JSON.stringify({ options, choices }, null, 2) : header.trimEnd());
}

export function register(program: Command): void {
  const command = program
    .command('scan')
    .description("print the smallest config that an application's source needs")
    .argument('<file...>', 'JavaScript or TypeScript files; what they import by relative paths is read too')
    .option('--json', 'print the options and the open choices as one JSON object')
    .option('--strict', 'fail on an open choice, or on access that cannot be followed')
    .action(run);
  withExamples(command, 'scan src/main.ts > config.h');
}
