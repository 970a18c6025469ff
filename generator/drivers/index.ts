/** Resolves a config for a list of drivers, and prepares their code for linking. */
import { dirname, join, relative, sep } from 'node:path';
import { ACCEL, want } from '../../config-schema/catalogue/names.js';
import { CLIENT } from '../../config-schema/catalogue/settings.js';
import { resolveConfig, type ResolvedConfig, resolveDefines } from '../../config-schema/index.js';
import type { ConfigInput, Resolution } from '../../config-schema/types.js';
import type { Supplement } from '../bundle/link.js';
import { fail } from '../checked.js';
import { COMPILED_MODULES } from '../package/paths.js';
import type { Primitive } from '../types.js';
import { acceleratedBy } from './acceleration.js';
import { demandsOf } from './demands.js';
import { type Driver, readDrivers } from './manifest.js';
import { type Offer, offersFor } from './offers.js';
import { driverFlags, tableSource } from './table.js';

export interface DrivenConfig extends ResolvedConfig {
  drivers: Driver[];
  offers: Offer[];
  /** The prefixes of the drivers that are asked for each `PSA_WANT_*`. */
  byWant: Record<string, string[]>;
}

export interface DriverCode {
  supplement: Supplement;
  /** The `DRIVER` flags that are on. */
  flags: string[];
  inputs: string[];
  primitives: Primitive[];
}

const TABLE = join(COMPILED_MODULES, 'dispatch', 'drivers', 'table.js');

/** The prefixes of the drivers that are asked for each mechanism, by its id. */
function driversByMechanism(offers: readonly Offer[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const { driver, demands } of offers) {
    const served = demands.filter(({ mechanisms }) => mechanisms.length > 0);
    const ids = served.flatMap(({ mechanisms, key }) => [
      ...mechanisms,
      key?.parameter ?? (key?.role === 'secret' && key.family),
    ]);
    for (const id of new Set(ids)) if (id) found.set(id, [...new Set([...(found.get(id) ?? []), driver.prefix])]);
  }
  return found;
}

export function resolveWithDrivers(input: ConfigInput, names: readonly string[]): DrivenConfig {
  const drivers = readDrivers(names, input.cwd);
  const { defines, resolution: plain } = resolveConfig(input, { accelerated: [] });
  if (plain.options[CLIENT]) {
    const fix = 'pass --driver when you build the service';
    fail({ code: 'bad-option', at: plain.causes[CLIENT]?.at, message: 'a thin client has no use for a driver', fix });
  }
  const demands = demandsOf(plain);
  const { offers, settled } = offersFor(drivers, demands);
  const resolveWith = (accelerated: string[]): Resolution =>
    accelerated.length > 0 ? resolveDefines(defines, { accelerated, undefines: input.undefines }).resolution : plain;
  const without = drivers.flatMap((driver) => driver.without);
  const config = resolveConfig(input, { accelerated: acceleratedBy(demands, settled, without, resolveWith) });
  for (const [id, prefixes] of driversByMechanism(offers.filter(({ driver }) => !driver.location))) {
    const cause = config.resolution.causes[ACCEL + id];
    if (cause && cause.from.length === 0) cause.because = `the driver ${prefixes.join(' or ')} provides it`;
  }
  const byWant = [...driversByMechanism(offers)].map(([id, prefixes]) => [want(id), prefixes] as const);
  return { ...config, drivers, offers, byWant: Object.fromEntries(byWant.sort(([a], [b]) => (a < b ? -1 : 1))) };
}

export async function driverCode({ drivers, offers, byWant }: DrivenConfig): Promise<DriverCode> {
  const { readModule } = await import('./module.js');
  const foreign = new Map<string, string>();
  const inputs = drivers.flatMap((driver) => driver.inputs);
  for (const driver of drivers) {
    const { code, files } = await readModule(driver);
    if (code !== undefined) foreign.set(driver.module.path, code);
    inputs.push(...files);
  }
  const specifierOf = ({ module: { path } }: Driver): string =>
    foreign.has(path) ? path : relative(dirname(TABLE), path).replaceAll(sep, '/');
  const primitives = Object.entries(byWant).flatMap(([name, prefixes]) =>
    prefixes.map((from): Primitive => ({ name, source: 'driver', from })),
  );
  return {
    supplement: { replaced: new Map([[TABLE, tableSource(drivers, offers, specifierOf)]]), foreign },
    flags: driverFlags(drivers, offers),
    inputs,
    primitives,
  };
}
