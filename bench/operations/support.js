/** What the operations share. Like them, it runs on QuickJS as well as on Node. */

/** Bytes that look arbitrary and are the same in every run. */
export function sample(length, seed = 0) {
  let state = seed + 1;
  return Uint8Array.from({ length }, () => (state = (Math.imul(state, 1103515245) + 12345) | 0) >>> 24);
}

/** Imports a key that may be used in each of these ways, such as `ENCRYPT`. */
export function importKey(psa, type, alg, usages, material) {
  const usage = usages.reduce((flags, name) => flags | psa[`PSA_KEY_USAGE_${name}`], 0);
  return psa.psa_import_key({ type, alg, usage }, material);
}

/** Exports a key, and destroys it. */
export function takeSecret(psa, key) {
  const secret = psa.psa_export_key(key);
  psa.psa_destroy_key(key);
  return secret;
}

/** The operation, with no `node:crypto` peer. */
export const withoutNode = (operation) => ({ ...operation, node: undefined });
