/** `psa-tailor explain`: prints why an option is on or built in, or what would turn it on. */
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
  why: string;
  driver?: string[];
  json?: boolean;
}

async function run(configs: string[], flags: Flags): Promise<void> {
  const { explain } = await import('../../config/resolve.js');
  const { why, strict, driver: drivers } = flags;
  const { explanation, text, warnings } = await explain({ ...configInput(configs, flags), why, strict, drivers });
  printDiagnostics(warnings);
  print(flags.json ? JSON.stringify(explanation, null, 2) : text);
}

export function register(program: Command): void {
  const command = program
    .command('explain')
    .description('print why an option is on or built in, or what would turn it on')
    .argument('[config...]', CONFIGS_HELP)
    .requiredOption('--why <name>', 'the option, with or without its prefixes');
  addConfigOptions(command)
    .addOption(driverOption())
    .option('--json', 'print one JSON object')
    .action((configs: string[], flags: Flags) => {
      if (configs.length === 0 && !flags.define) command.error("error: missing required argument 'config'");
      return run(configs, flags);
    });
  withExamples(command, 'explain suite-b --why ECDSA_ANY', 'explain crypto_config.h --why PSA_WANT_ALG_HMAC');
}
