/** A whole build: resolve the config, choose the exports, compile them, and emit the files. */
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { CLIENT } from '../../config-schema/catalogue/settings.js';
import { hasErrors, TailorError } from '../../config-schema/diagnostics.js';
import { resolveConfig } from '../../config-schema/index.js';
import type { PublicName } from '../api/api-index.js';
import { flagsOf } from '../api/flags.js';
import { checkDiagnostics, fail } from '../checked.js';
import { bundleFiles } from '../emit/bundle-files.js';
import { FILE_NAMES, LICENSE_NAME, MANIFEST_NAME, REPORT_NAME, SBOM_NAME } from '../emit/names.js';
import { licenseFile, primitivesIn } from '../emit/provenance.js';
import { typesFile } from '../emit/types.js';
import { sha256, staleBundleWarnings, writeFiles } from '../emit/write.js';
import type { BuildOptions, BuildResult, Manifest } from '../types.js';
import { chooseExports } from './choose.js';
import { driverOnClient, refusals } from './refusals.js';
import { type Settings, settingsOf } from './settings.js';

const OPERATION_SIZE = /^PSA_\w+_OPERATION_SIZE$/;

function operationSizes(names: readonly PublicName[], constants: Record<string, number>): [string, number][] {
  return names.map(({ name, file }) => {
    if (!(name in constants)) throw new Error(`${name}, in ${file}, does not fold to a constant`);
    return [name, constants[name]];
  });
}

function ensureFits(bytes: number, maxSize: number, { optimize }: Settings, { apps }: BuildOptions): void {
  if (bytes <= maxSize) return;
  const ways = ['trim the config', optimize !== 'size' && 'pass --optimize size', !apps?.length && 'pass --app'];
  fail({
    code: 'too-large',
    message: `the minified bundle has ${bytes} bytes, ${bytes - maxSize} over the limit of ${maxSize}`,
    fix: `${ways.filter(Boolean).join(', ')}, or raise --max-size`,
  });
}

interface Built {
  result: BuildResult;
  /** All that the config has, exported or not. */
  offered: PublicName[];
}

/** `inputs` gets each file as soon as the build depends on it. */
async function buildNoting(options: BuildOptions, inputs: string[]): Promise<Built> {
  const settings = settingsOf(options);
  const { target, format, optimize } = settings;
  const { strict, maxSize, drivers = [] } = options;
  const input = { ...options, configs: options.configs ?? [] };
  const tools = drivers.length > 0 ? await import('../drivers/index.js') : undefined;
  const driven = tools?.resolveWithDrivers(input, drivers);
  const config = driven ?? resolveConfig(input, { accelerated: [] });
  inputs.push(...config.files, ...config.absent, ...(driven?.drivers.flatMap((driver) => driver.inputs) ?? []));
  const { resolution } = config;
  const diagnostics = [...config.diagnostics];
  // A config with errors is only partly resolved, and what followed from that would mislead.
  if (!hasErrors(diagnostics)) diagnostics.push(...refusals(resolution, target));
  if (driven && resolution.options[CLIENT]) diagnostics.push(driverOnClient(resolution));
  checkDiagnostics(diagnostics);

  const driverCode = driven && (await tools?.driverCode(driven));
  inputs.push(...(driverCode?.inputs ?? []));
  const entryPoints = driverCode?.flags;
  const placeInConfig = resolution.wants.map((name) => resolution.causes[name]?.at).find(Boolean);
  const choice = await chooseExports(flagsOf({ resolution, settings, entryPoints }), options, placeInConfig);
  inputs.push(...choice.inputs);
  diagnostics.push(...choice.diagnostics);
  checkDiagnostics(diagnostics, strict);

  const exports = choice.exports.map(({ name }) => name);
  const sized = choice.offered.filter(({ name }) => OPERATION_SIZE.test(name));
  const measured = sized.filter(({ name }) => !exports.includes(name));
  const { compile } = await import('./compile.js');
  const flags = flagsOf({ resolution, settings, exports, entryPoints });
  // The report reads the source map, whether or not that is written.
  const mapped = { ...settings, sourcemap: settings.sourcemap || Boolean(options.report) };
  const compiled = await compile(choice.exports, measured, flags, mapped, driverCode?.supplement);

  const files = bundleFiles(compiled.bundle, format, settings.sourcemap);
  const code = files[FILE_NAMES[format].bundle];
  const bytes = Buffer.byteLength(code);
  if (maxSize !== undefined)
    ensureFits(settings.minify ? bytes : await compiled.minifiedBytes(), maxSize, settings, options);

  const sizes = [...Object.entries(resolution.sizes), ...operationSizes(sized, compiled.constants)];
  const manifest: Manifest = {
    manifestVersion: 1,
    target,
    format,
    optimize,
    bytes,
    gzipBytes: gzipSync(code, { level: 9 }).length,
    sha256: sha256(code),
    wants: resolution.wants,
    builtin: resolution.builtin,
    accel: resolution.accel,
    options: resolution.options,
    sizes: Object.fromEntries(sizes.sort(([a], [b]) => (a < b ? -1 : 1))),
    primitives: [...primitivesIn(compiled.sources), ...(driverCode?.primitives ?? [])],
    exports,
  };
  files[FILE_NAMES[format].types] = typesFile(choice.exports, format);
  files[LICENSE_NAME] = licenseFile(compiled.sources);
  if (options.report) {
    const { reportFile } = await import('../report/page.js');
    const facts = { manifest, resolution, drivers: driven?.byWant, cwd: options.cwd };
    files[REPORT_NAME] = reportFile({ ...facts, bundle: compiled.bundle });
  }
  if (options.sbom) {
    const { sbomFile } = await import('../report/sbom.js');
    files[SBOM_NAME] = sbomFile(manifest, resolution, compiled.sources, driven?.byWant);
  }
  files[MANIFEST_NAME] = `${JSON.stringify(manifest, null, 2)}\n`;

  const out = options.out === undefined ? undefined : resolve(options.cwd ?? '', options.out);
  const warnings = checkDiagnostics([...diagnostics, ...(out ? staleBundleWarnings(out, manifest) : [])], strict);
  if (out) writeFiles(out, files);
  return { result: { manifest, resolution, files, inputs: [...new Set(inputs)], warnings }, offered: choice.offered };
}

/** A failure carries the files that could mend it, for whatever watches them. */
export async function buildWithOffer(options: BuildOptions): Promise<Built> {
  const inputs: string[] = [];
  try {
    return await buildNoting(options, inputs);
  } catch (error) {
    if (!(error instanceof TailorError)) throw error;
    // A driver's manifest may be missing, or fail before it is noted.
    const named = [...(options.drivers ?? []), ...error.diagnostics.flatMap(({ at }) => at?.file ?? [])];
    const paths = named.filter((name) => !name.startsWith('<')).map((name) => resolve(options.cwd ?? '', name));
    throw new TailorError(error.diagnostics, [...new Set([...inputs, ...error.inputs, ...paths])]);
  }
}

export async function build(options: BuildOptions): Promise<BuildResult> {
  return (await buildWithOffer(options)).result;
}
