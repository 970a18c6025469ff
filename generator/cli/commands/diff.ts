/** `psa-tailor diff`: prints what two configs or saved manifests differ by. */
import type { Command } from 'commander';
import { addBuildOptions, type BuildFlags, buildOptions, withExamples } from '../options.js';
import { print, printDiagnostics, reportDiagnostics } from '../output.js';

interface Flags extends BuildFlags {
  json?: boolean;
  check?: boolean;
}

async function run(before: string, after: string, flags: Flags): Promise<void> {
  const { diff } = await import('../../diff/diff.js');
  const { difference, text, breaks, warnings } = await diff({ ...buildOptions([], flags), before, after });
  printDiagnostics(warnings);
  print(flags.json ? JSON.stringify(difference, null, 2) : text);
  if (flags.check) reportDiagnostics(breaks);
}

export function register(program: Command): void {
  const command = program
    .command('diff')
    .description('print what two configs differ by: options, exports, bytes and context sizes')
    .argument('<before>', "a config, a preset's name, a saved psa.manifest.json, or a folder that holds one")
    .argument('<after>', 'the same');
  addBuildOptions(command)
    .option('--check', 'exit 1 when an export has gone or a context has grown')
    .option('--json', 'print one JSON object')
    .action(run);
  withExamples(command, 'diff sha256 hmac-sha256', 'diff released/psa.manifest.json config.h --check');
}
