/** `psa-tailor presets`: lists the configs that ship with the package. */
import type { Command } from 'commander';
import { withExamples } from '../options.js';
import { print } from '../output.js';

async function run({ json }: { json?: boolean }): Promise<void> {
  const presets = (await import('../../../config-schema/read/presets.js')).listPresets();
  if (json) return print(JSON.stringify(presets, null, 2));
  const width = Math.max(...presets.map(({ name }) => name.length));
  for (const { name, description } of presets) print(`${name.padEnd(width)}  ${description}`);
}

export function register(program: Command): void {
  const command = program
    .command('presets')
    .description('list the configs that ship with psa-tailor')
    .option('--json', "print a JSON list, with each preset's path")
    .action(run);
  withExamples(command, 'presets');
}
