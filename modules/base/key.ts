/** A key as the library holds it. */

export interface Key {
  $id: number;
  $lifetime: number;
  $type: number;
  $bits: number;
  $usage: number;
  $alg: number;
  $alg2: number;
  /** The key in its export format, in a buffer that the library owns; for an opaque key, its driver's reference. */
  $data: Uint8Array;
}

/** A key that has no material yet. */
export type KeyDraft = Omit<Key, '$data'>;
