/** Writes the dispatch table, which takes the place of modules/dispatch/drivers/table.ts. */
import { keyCode } from '../../modules/dispatch/drivers/route.js';
import { familyOf, HASH_CLONE, OPERATIONS, STEPS } from './entry-points.js';
import type { Driver } from './manifest.js';
import type { Offer } from './offers.js';

const STATE_ALIGNMENT = 8;

/** Algorithms that take the same keys share a route. */
function groupsOf({ demands, capability }: Offer): { algorithms: number[]; keyCodes: number[] }[] {
  const byAlgorithm = new Map(demands.map(({ alg }) => [alg, new Set<number>()]));
  for (const { alg, key } of demands) {
    const sizes = !key || key.bits || !capability.keySizes ? [key?.bits ?? 0] : capability.keySizes;
    for (const bits of sizes) byAlgorithm.get(alg)?.add(key ? keyCode(key.type, bits) : 0);
  }
  const groups = new Map<string, { algorithms: number[]; keyCodes: number[] }>();
  for (const [alg, codes] of byAlgorithm) {
    const keyCodes = [...codes].sort((a, b) => a - b);
    const group = groups.get(String(keyCodes)) ?? { algorithms: [], keyCodes };
    group.algorithms.push(alg);
    groups.set(String(keyCodes), group);
  }
  return [...groups.values()];
}

const contextSizeOf = ({ driver, operation }: Offer): number => driver.contextSizes[familyOf(operation)] ?? 0;

/** Only numbers and checked identifiers come from a manifest. `specifierOf` says how to import a driver's module. */
export function tableSource(
  drivers: readonly Driver[],
  offers: readonly Offer[],
  specifierOf: (driver: Driver) => string,
): string {
  const imports = new Set<string>();
  const constants = new Map<string, string>();
  const shared = (code: string): string =>
    constants.get(code) ?? (constants.set(code, `shared${constants.size}`), shared(code));

  function routesOf(offer: Offer): string[] {
    const { driver, capability, operation, multipart } = offer;
    const imported = (entryPoint = ''): string => {
      const name = capability.functions.get(entryPoint)?.name;
      if (!name) return 'undefined';
      const local = `driver${drivers.indexOf(driver)}_${name}`;
      imports.add(`import { ${name} as ${local} } from ${JSON.stringify(specifierOf(driver))};`);
      return local;
    };
    const stepNames = multipart && { ...multipart.steps, Clone: operation === 'hash_setup' ? HASH_CLONE : undefined };
    const steps = stepNames && STEPS.map((step) => `$driver${step}: ${imported(stepNames[step])}`);
    const fields = [
      `$driverName: ${JSON.stringify(driver.prefix)}`,
      `$location: ${driver.location}`,
      `$fallback: ${capability.fallback}`,
      `$entryPoint: ${imported(multipart?.setup ?? operation)}`,
      `$steps: ${steps ? shared(`{ $contextSize: ${contextSizeOf(offer)}, ${steps.join(', ')} }`) : 'undefined'}`,
    ].join(', ');
    const list = (numbers: number[]): string =>
      shared(`[${numbers.map((each) => `0x${each.toString(16)}`).join(', ')}]`);
    return groupsOf(offer).map(
      ({ algorithms, keyCodes }) => `{ ${fields}, $algorithms: ${list(algorithms)}, $keyCodes: ${list(keyCodes)} }`,
    );
  }

  const lists = OPERATIONS.map((name) => {
    const routes = offers.filter(({ operation }) => operation === name).flatMap(routesOf);
    return `export const ${name} = [${routes.join(',\n  ')}];`;
  });
  const sizes = ['hash', 'mac', 'cipher', 'aead'].map((family) => {
    const kept = offers.filter(
      ({ operation, multipart }) => operation === multipart?.setup && familyOf(operation) === family,
    );
    const size = Math.ceil(Math.max(0, ...kept.map(contextSizeOf)) / STATE_ALIGNMENT) * STATE_ALIGNMENT;
    return `export const ${family.toUpperCase()}_CONTEXT_SIZE = ${size};`;
  });
  return [
    ...imports,
    ...sizes,
    `export const opaqueLocations = [${drivers
      .map(({ location }) => location)
      .filter(Boolean)
      .join(', ')}];`,
    ...[...constants].map(([code, name]) => `const ${name} = ${code};`),
    ...lists,
  ].join('\n');
}

/** The `DRIVER` flags that are on. An opaque key must be stopped in every family, whether or not a driver serves it. */
export function driverFlags(drivers: readonly Driver[], offers: readonly Offer[]): string[] {
  const hasOpaque = drivers.some(({ location }) => location);
  return [
    ...offers.flatMap(({ operation, multipart }) => [
      operation,
      familyOf(operation),
      ...(multipart ? ['multipart'] : []),
    ]),
    ...(hasOpaque ? ['opaque', 'mac', 'cipher', 'aead', 'sign', 'asymmetric', 'keys'] : []),
  ];
}
