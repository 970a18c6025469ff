/** Matches the drivers' capabilities with the config's demands. */
import { fail } from '../checked.js';
import type { Capability } from './capability.js';
import type { Demand } from './demands.js';
import type { Multipart } from './entry-points.js';
import type { Driver } from './manifest.js';

/** One capability's way of serving an operation: a single-part entry point, or a multipart family. */
export interface Offer {
  driver: Driver;
  capability: Capability;
  operation: string;
  multipart?: Multipart;
  demands: Demand[];
}

export interface Offers {
  /** In the order that they are tried. */
  offers: Offer[];
  /** The demands on local keys that some driver always serves. */
  settled: Set<Demand>;
}

function takes(driver: Driver, capability: Capability, { alg, key, mechanisms, hash, opaqueOnly }: Demand): boolean {
  const parts = [...mechanisms, hash, key?.family, key?.parameter];
  if (driver.without.some((id) => parts.includes(id)) || (opaqueOnly && !driver.location)) return false;
  if (alg && !capability.takesAlgorithm(alg)) return false;
  return (
    !key || (capability.takesKeyType(key.type) && (!key.bits || (capability.keySizes?.includes(key.bits) ?? true)))
  );
}

/** The spec calls a driver invalid if two of its capabilities name different functions for the same call. */
function checkUnambiguous(offer: Offer, earlier: readonly Offer[]): void {
  const entryPoint = offer.multipart?.setup ?? offer.operation;
  const own = offer.capability.functions.get(entryPoint);
  const sizes = offer.capability.keySizes;
  for (const { driver, operation, multipart, capability, demands } of earlier) {
    if (driver !== offer.driver || operation !== offer.operation || multipart !== offer.multipart) continue;
    const other = capability.functions.get(entryPoint)?.name;
    const shareSize = sizes?.some((bits) => capability.keySizes?.includes(bits) ?? true) ?? true;
    if (other === own?.name || !shareSize || !demands.some((demand) => offer.demands.includes(demand))) continue;
    const message = `both ${other} and ${own?.name} are named for the same call of ${entryPoint}`;
    fail({ code: 'bad-driver-manifest', at: own?.at, message, fix: 'narrow the algorithms or keys of one capability' });
  }
}

function candidatesOf(driver: Driver, byOperation: ReadonlyMap<string, Demand[]>): Offer[] {
  const offer = (capability: Capability, operation: string, multipart?: Multipart): Offer => {
    const demands = (byOperation.get(operation) ?? []).filter((demand) => takes(driver, capability, demand));
    return { driver, capability, operation, multipart, demands };
  };
  const singlePart = driver.capabilities.flatMap((capability) =>
    [...capability.functions.keys()].filter((name) => !name.endsWith('_setup')).map((name) => offer(capability, name)),
  );
  const multipart = driver.capabilities.flatMap((capability) =>
    capability.multipart.flatMap((family) =>
      [family.setup, family.singlePart].map((name) => offer(capability, name, family)),
    ),
  );
  return [...singlePart, ...multipart].filter(({ demands }) => demands.length > 0);
}

/** Every driver that has one of these is called, not only the first. */
const FOR_EVERY_DRIVER = ['init', 'free', 'release_key'];

export function offersFor(drivers: readonly Driver[], demands: readonly Demand[]): Offers {
  const byOperation = new Map(demands.map(({ operation }): [string, Demand[]] => [operation, []]));
  for (const demand of demands) byOperation.get(demand.operation)?.push(demand);
  const settled = new Set<Demand>();
  const offers = drivers.flatMap((driver) => {
    const own = new Set<Demand>();
    const candidates = candidatesOf(driver, byOperation);
    return candidates.flatMap((offer, index) => {
      checkUnambiguous(offer, candidates.slice(0, index));
      const { fallback, keySizes } = offer.capability;
      const isShared = FOR_EVERY_DRIVER.includes(offer.operation);
      const done = driver.location || isShared ? own : settled;
      // What an earlier offer always serves never comes this far.
      const open = offer.demands.filter((demand) => !done.has(demand));
      for (const demand of open) {
        const hasEverySize = !keySizes || demand.key?.bits !== 0;
        if ((isShared || !fallback) && hasEverySize) done.add(demand);
      }
      return open.length > 0 ? [{ ...offer, demands: open }] : [];
    });
  });
  return { offers, settled };
}
