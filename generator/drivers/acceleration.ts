/** Works out the `MBEDTLS_PSA_ACCEL_*` options that drivers imply: those that leave no call without a provider. */
import { accel, builtin, want } from '../../config-schema/catalogue/names.js';
import { findMechanism, hasCode } from '../../config-schema/index.js';
import type { Resolution } from '../../config-schema/types.js';
import type { Demand } from './demands.js';

const PBKDF2_CMAC = 'ALG_PBKDF2_AES_CMAC_PRF_128';

/** The curve, group, parameter set or cipher that built-in code needs beside the mechanism. */
function partnerOf({ key }: Demand): string | undefined {
  const row = findMechanism(key?.parameter ?? key?.family ?? '');
  return row && hasCode(row) ? row.id : undefined;
}

function partsOf(demand: Demand): string[] {
  const partner = partnerOf(demand);
  return partner ? [...demand.mechanisms, partner] : demand.mechanisms;
}

/** What features without an entry point take from the built-in code. */
function neededWhatever({ options, wants }: Resolution, without: readonly string[]): string[] {
  return [
    ...(without.includes(PBKDF2_CMAC) && wants.includes(want(PBKDF2_CMAC)) ? ['KEY_TYPE_AES'] : []),
    ...(options.MBEDTLS_PKCS5_C && options.MBEDTLS_PK_PARSE_C ? ['KEY_TYPE_AES', 'KEY_TYPE_DES'] : []),
    ...(options.MBEDTLS_ECP_RESTARTABLE ? ['ALG_ECDSA', 'ALG_DETERMINISTIC_ECDSA'] : []),
  ];
}

/** A gap is put down to the curve or cipher if the same call is served on another, and else to the mechanism. */
function culprits(gap: Demand, essential: readonly Demand[], settled: ReadonlySet<Demand>): string[] {
  const sameCall = essential.filter(({ operation, alg, key }) => {
    return operation === gap.operation && alg === gap.alg && key?.role === gap.key?.role;
  });
  const lacking = new Set(sameCall.filter((demand) => !settled.has(demand)).map(partnerOf));
  const isServedElsewhere = sameCall.some(
    (demand) => demand.mechanisms[0] === gap.mechanisms[0] && !lacking.has(partnerOf(demand)),
  );
  return isServedElsewhere ? partsOf(gap).toReversed() : partsOf(gap);
}

/**
 * Starts from all that is served at least once, and gives up a name at a time, until the resolver's rules build in
 * every part of every call that is left unserved.
 */
export function acceleratedBy(
  demands: readonly Demand[],
  settled: ReadonlySet<Demand>,
  without: readonly string[],
  resolveWith: (accelerated: string[]) => Resolution,
): string[] {
  const essential = demands.filter((demand) => demand.essential);
  const gaps = essential.filter((demand) => !settled.has(demand));
  const ids = new Set(essential.filter((demand) => settled.has(demand)).flatMap(partsOf));
  for (const id of neededWhatever(resolveWith([]), without)) ids.delete(id);
  for (;;) {
    const names = [...ids].map(accel).sort();
    const builtIn = new Set(resolveWith(names).builtin);
    const gap = gaps.find((demand) => partsOf(demand).some((id) => ids.has(id) && !builtIn.has(builtin(id))));
    if (!gap) return names;
    ids.delete(culprits(gap, essential, settled).find((id) => ids.has(id)) ?? '');
  }
}
