/** `psa-tailor resolve`: validates a config, and prints what is in and who provides it. */
import type { Command } from 'commander';
import {
  addConfigOptions,
  configInput,
  CONFIGS_HELP,
  driverOption,
  withExamples,
  type ConfigFlags,
} from '../options.js';
import { print, printDiagnostics } from '../output.js';

interface Flags extends ConfigFlags {
  driver?: string[];
  json?: boolean;
}

async function run(configs: string[], flags: Flags): Promise<void> {
  const { resolve } = await import('../../config/resolve.js');
  const settings = { strict: flags.strict, drivers: flags.driver };
  const { resolution, drivers, warnings } = await resolve({ ...configInput(configs, flags), ...settings });
  printDiagnostics(warnings);
  const { wants, builtin, accel, options, sizes } = resolution;
  if (flags.json) print(JSON.stringify({ wants, builtin, accel, options, sizes, drivers }, null, 2));
  else print((await import('../../config/summary.js')).summariseResolution(resolution, drivers));
}

export function register(program: Command): void {
  const command = program
    .command('resolve')
    .description('check a config, and print what is in and who provides it')
    .argument('[config...]', CONFIGS_HELP);
  addConfigOptions(command)
    .addOption(driverOption())
    .option('--json', 'print one JSON object')
    .action((configs: string[], flags: Flags) => {
      if (configs.length === 0 && !flags.define) command.error("error: missing required argument 'config'");
      return run(configs, flags);
    });
  withExamples(command, 'resolve tfm-medium', 'resolve mbedtls_config.h crypto_config.h -I include --json');
}
