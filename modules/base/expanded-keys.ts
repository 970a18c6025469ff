/**
 * ML-DSA and ML-KEM key pairs are seeds, and expanding one takes about as long as using it. So a key in a slot keeps
 * its expansion from its first use until it is erased. Any other seed, such as an operation's copy, is expanded anew.
 */
import { BUILD, BUILTIN } from '../config.js';
import { wipe, withSecret } from './bytes.js';

export const KEEPS_EXPANSIONS =
  !BUILD.size && (BUILTIN.KEY_TYPE_ML_DSA_KEY_PAIR_BASIC || BUILTIN.KEY_TYPE_ML_KEM_KEY_PAIR_BASIC);

/** By the very array that holds a key's material. */
const expansions = /* @__PURE__ */ new WeakMap<Uint8Array, Uint8Array | undefined>();

/** The caller must call `dropExpansion` when it wipes the material. */
export function allowExpansion(material: Uint8Array): void {
  expansions.set(material, undefined);
}

export function dropExpansion(material: Uint8Array): void {
  const expanded = expansions.get(material);
  if (expanded) wipe(expanded);
  expansions.delete(material);
}

/** Lends `use` the secret that `expand` makes from the seed. */
export function withExpansion<Result>(
  seed: Uint8Array,
  expand: () => Uint8Array,
  use: (expanded: Uint8Array) => Result,
): Result {
  if (!KEEPS_EXPANSIONS || !expansions.has(seed)) return withSecret(expand(), use);
  const expanded = expansions.get(seed) ?? expand();
  expansions.set(seed, expanded);
  return use(expanded);
}
