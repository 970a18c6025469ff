/** `psa-tailor init`: writes a starter config. */
import type { Command } from 'commander';
import { printable } from '../../../config-schema/diagnostics.js';
import { DEFAULT_CONFIG_FILE, DEFAULT_PRESET } from '../../config/defaults.js';
import { withExamples } from '../options.js';
import { print } from '../output.js';

async function run(preset: string, { out }: { out: string }): Promise<void> {
  const { init } = await import('../../config/init.js');
  await init({ preset, out });
  print(printable(`Wrote ${out} from the preset ${preset}. Edit it, then pass it to \`psa-tailor build\`.`));
}

export function register(program: Command): void {
  const command = program
    .command('init')
    .description('write a starter config; it never replaces a file')
    .argument('[preset]', 'the preset to start from', DEFAULT_PRESET)
    .option('-o, --out <file>', 'the file to write: a C header, or by its name JSON or Kconfig', DEFAULT_CONFIG_FILE)
    .action(run);
  withExamples(command, 'init secure-boot', 'init matter --out psa.config.json');
}
