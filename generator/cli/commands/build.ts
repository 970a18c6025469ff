/** `psa-tailor build`: writes the bundle, and prints a summary. */
import type { Command } from 'commander';
import type { BuildResult } from '../../types.js';
import { addBuildOptions, type BuildFlags, buildOptions, CONFIGS_HELP, wholeNumber, withExamples } from '../options.js';
import { print, printDiagnostics, printFailure } from '../output.js';
import { tuneForShortRun } from '../short-run.js';

interface Flags extends BuildFlags {
  out: string;
  maxSize?: number;
  minify: boolean;
  sourcemap?: boolean;
  report?: boolean;
  sbom?: boolean;
  watch?: boolean;
}

async function run(configs: string[], flags: Flags): Promise<void> {
  if (!flags.watch) tuneForShortRun();
  const { summarise } = await import('../summary.js');
  const { out, maxSize, minify, sourcemap, report, sbom } = flags;
  const options = { ...buildOptions(configs, flags), out, maxSize, minify, sourcemap, report, sbom };
  const show = ({ warnings, manifest }: BuildResult): void => {
    printDiagnostics(warnings);
    print(summarise(manifest, out));
  };
  if (!flags.watch) return show(await (await import('../../build/build.js')).build(options));

  const { watch } = await import('../../watch/watch.js');
  for await (const { result, error } of watch(options)) {
    if (result) show(result);
    else printFailure(error);
    process.stderr.write('Waiting for a change; Ctrl+C stops.\n');
  }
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
    .option('--report', 'write psa.report.html too, which shows where the bytes go')
    .option('--sbom', 'write psa.cdx.json too, a CycloneDX 1.6 bill of materials')
    .option('--watch', 'build again whenever a config, an include, an app or a driver changes')
    .action((configs: string[], flags: Flags) => {
      if (configs.length === 0 && !flags.define) command.error("error: missing required argument 'config'");
      return run(configs, flags);
    });
  withExamples(
    command,
    'build secure-boot --out out',
    'build config.h --report --watch --out out',
    'build mbedtls_config.h -I include --app main.js --optimize size --out out',
  );
}
