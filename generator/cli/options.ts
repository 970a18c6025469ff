/** The options that several commands share, and how they map to the library API. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ConfigInput } from '../../config-schema/types.js';
import { FORMATS, OPTIMIZATIONS, TARGETS } from '../build/settings.js';
import type { BuildOptions, Format, Optimize, Target } from '../types.js';

export const CONFIGS_HELP = "config files or presets' names, read in order as one";

export interface ConfigFlags {
  define?: string[];
  undefine?: string[];
  includeDir?: string[];
  strict?: boolean;
}

export interface BuildFlags extends ConfigFlags {
  target?: Target;
  format?: Format;
  optimize?: Optimize;
  driver?: string[];
  app?: string[];
}

/** The parser of a repeatable option. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The parser of an option that takes a count. */
export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number, in digits alone.');
  return Number(text);
}

/** Ends the command's help with examples, each given without the program's name. */
export function withExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  $ psa-tailor ${example}`);
  return command.addHelpText('after', `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.join('\n')}`);
}

/** Adds -D, -U, -I and --strict. */
export function addConfigOptions(command: Command): Command {
  return command
    .option('-D, --define <name[=value]>', 'define a macro before the configs are read', collect)
    .option('-U, --undefine <name>', 'undefine a macro after the configs are read', collect)
    .option('-I, --include-dir <dir>', 'look for included files here', collect)
    .option('--strict', 'treat warnings as errors');
}

export function configInput(configs: readonly string[], flags: ConfigFlags): ConfigInput {
  return { configs, defines: flags.define, undefines: flags.undefine, includeDirs: flags.includeDir };
}

export function driverOption(): Option {
  const description = "node, another shipped driver, or a manifest's path; repeatable";
  return new Option('--driver <driver>', description).argParser(collect);
}

/** Adds the config options, and those that shape a bundle. */
export function addBuildOptions(command: Command): Command {
  const choice = (flags: string, description: string, values: readonly string[]): Option =>
    new Option(flags, description).choices(values);
  return addConfigOptions(command)
    .addOption(choice('--target <target>', 'es2020 by default; es5 needs no BigInt', TARGETS))
    .addOption(choice('--format <format>', 'esm by default, or iife with es5', FORMATS))
    .addOption(choice('--optimize <mode>', "balanced (default) uses noble's primitives, size our own", OPTIMIZATIONS))
    .addOption(driverOption())
    .option('--app <file>', 'keep only the exports that this source uses; repeatable', collect);
}

export function buildOptions(configs: readonly string[], flags: BuildFlags): BuildOptions {
  const { target, format, optimize, strict, driver: drivers, app: apps } = flags;
  return { ...configInput(configs, flags), target, format, optimize, strict, drivers, apps };
}
