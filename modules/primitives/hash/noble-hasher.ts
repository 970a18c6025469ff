/** What the adapters for noble's hashes share. They reach members that noble's types call protected. */
import type { Hash } from './hash.js';

export interface Hasher {
  outputLen: number;
  update(data: Uint8Array): unknown;
  /** Wipes the hasher too. */
  digest(): Uint8Array;
  destroy(): void;
  _cloneInto(to?: Hasher): Hasher;
}

export interface NobleHash extends Hash {
  /** A hasher in its initial state. It is the same object each time, so wipe it and let go of it before returning. */
  readonly $hasher: () => Hasher;
}

/** Making a hasher takes as long as hashing two blocks, so one is kept and reset. */
export function reusedHasher(create: () => unknown): () => Hasher {
  let initial: Hasher | undefined;
  let hasher: Hasher | undefined;
  return () => (hasher = (initial ||= create() as Hasher)._cloneInto(hasher));
}

/** noble would refuse another realm's Buffer. */
export function inThisRealm(bytes: Uint8Array): Uint8Array {
  if ((bytes as unknown) instanceof Uint8Array) return bytes;
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function digestWithHasher(hash: Hash, parts: readonly Uint8Array[]): Uint8Array {
  const hasher = (hash as NobleHash).$hasher();
  hasher.outputLen = hash.$digestLength;
  for (const part of parts) hasher.update(inThisRealm(part));
  return hasher.digest();
}
