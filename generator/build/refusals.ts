/** What a valid config may ask for, and a build cannot give. */
import { accel, idOf } from '../../config-schema/catalogue/names.js';
import { CLIENT } from '../../config-schema/catalogue/settings.js';
import type { Diagnostic } from '../../config-schema/diagnostics.js';
import { findMechanism, whyUnbuildable } from '../../config-schema/index.js';
import type { Cause, Resolution } from '../../config-schema/types.js';
import type { Target } from '../types.js';

/** The user's own option that a name goes back to. */
function userOption(name: string, causes: Record<string, Cause>): string {
  const trail = new Set([name]);
  for (const each of trail) {
    if (causes[each]?.at) return each;
    for (const earlier of causes[each]?.from ?? []) trail.add(earlier);
  }
  return name;
}

function notOnEs5({ wants, accel: accelerated, causes }: Resolution): Diagnostic[] {
  const unserved = wants.filter((name) => {
    const row = findMechanism(idOf(name) ?? '');
    return row && !row.es5 && !accelerated.includes(accel(row.id));
  });
  return unserved.flatMap((name): Diagnostic[] => {
    const own = userOption(name, causes);
    if (own !== name && unserved.includes(own)) return [];
    const message = `${own === name ? name : `${name}, which ${own} turns on,`} cannot be built for es5`;
    const fix = `remove ${own} or pass -U ${own}, or build for es2020`;
    return [{ severity: 'error', code: 'not-for-target', at: causes[own]?.at, message, fix }];
  });
}

export function driverOnClient({ causes }: Resolution): Diagnostic {
  const message = `${CLIENT} makes a thin client, which computes nothing, so it has no use for a driver`;
  const fix = "pass --driver when you build the service's bundle, or define MBEDTLS_PSA_CRYPTO_C";
  return { severity: 'error', code: 'driver-on-client', at: causes[CLIENT]?.at, message, fix };
}

export function refusals(resolution: Resolution, target: Target): Diagnostic[] {
  const empty = whyUnbuildable(resolution);
  if (empty) return [empty];
  // A thin client has no mechanism's code, so es5 serves all of them.
  return target === 'es5' && !resolution.options[CLIENT] ? notOnEs5(resolution) : [];
}
