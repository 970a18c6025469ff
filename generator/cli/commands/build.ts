/** `psa-tailor build`: writes the bundle, and prints a summary. */
import type { Command } from 'commander';
import { addBuildOptions, type BuildFlags, buildOptions, CONFIGS_HELP, wholeNumber, withExamples } from '../options.js';
import { print, printDiagnostics } from '../output.js';
import { tuneForShortRun } from '../short-run.js';

interface Flags extends BuildFlags {
  out: string;
  maxSize?: number;
  minify: boolean;
  sourcemap?: boolean;
}

async function run(configs: string[], flags: Flags): Promise<void> {
  tuneForShortRun();
  const { build } = await import('../../build/build.js');
  const { summarise } = await import('../summary.js');
  const { out, maxSize, minify, sourcemap } = flags;
  const result = await build({ ...buildOptions(configs, flags), out, maxSize, minify, sourcemap });
  printDiagnostics(result.warnings);
  print(summarise(result.manifest, out));
}

export function register(program: Command): void {
  const command = program
    .command('build')
    .description('write a bundle that holds what the config enables')
    .argument('[config...]', CONFIGS_HELP)
    .requiredOption('-o, --out <dir>', 'the folder to write the psa.* files to');
  addBuildOptions(command)
    .option('--max-size <bytes>', 'fail, and write nothing, when the minified bundle is larger', wholeNumber)
    .option('--no-minify', 'write readable code')
    .option('--sourcemap', 'write a source map too')
    .action((configs: string[], flags: Flags) => {
      if (configs.length === 0 && !flags.define) command.error("error: missing required argument 'config'");
      return run(configs, flags);
    });
  withExamples(
    command,
    'build secure-boot --out out',
    'build mbedtls_config.h -I include --app main.js --optimize size --out out',
  );
}
