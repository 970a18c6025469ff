/** What a hash function offers to the mechanisms that are built on it. */
import { wipe } from '../../base/bytes.js';
import type { State } from '../../base/state.js';

/** Replaces a digest with the hash of some fixed prefix and that digest. */
export type Rehash = (digest: Uint8Array) => void;

/** One set of functions can serve several hashes, so each is passed the hash. Digests are in buffers of their own. */
export interface Hash {
  readonly $digestLength: number;
  readonly $blockLength: number;
  readonly $stateSize: number;
  /** The one-shot calls need no flat state, which makes them quicker and smaller. */
  readonly $digest: (hash: Hash, message: Uint8Array) => Uint8Array;
  readonly $digestParts: (hash: Hash, parts: readonly Uint8Array[]) => Uint8Array;
  /** Lends `use` a function for a prefix of one block, which it need hash only once. PBKDF2 spends its time there. */
  readonly $withPrefix: (hash: Hash, prefix: Uint8Array, use: (rehash: Rehash) => void) => void;
  /** The state may hold anything beforehand. */
  readonly $startHash: (hash: Hash, state: State) => void;
  readonly $updateHash: (hash: Hash, state: State, data: Uint8Array) => void;
  /** The state must be started again before its next use. */
  readonly $finishHash: (hash: Hash, state: State) => Uint8Array;
}

export function startHash(hash: Hash, state: State): void {
  hash.$startHash(hash, state);
}

export function updateHash(hash: Hash, state: State, data: Uint8Array): void {
  hash.$updateHash(hash, state, data);
}

export function finishHash(hash: Hash, state: State): Uint8Array {
  return hash.$finishHash(hash, state);
}

/** Hashes one message. */
export function digest(hash: Hash, message: Uint8Array): Uint8Array {
  return hash.$digest(hash, message);
}

/** Hashes the parts as one message. */
export function digestParts(hash: Hash, parts: readonly Uint8Array[]): Uint8Array {
  return hash.$digestParts(hash, parts);
}

/** The `$digest` of a hash that has no quicker way for a message in one piece. */
export function digestAsOnePart(hash: Hash, message: Uint8Array): Uint8Array {
  return digestParts(hash, [message]);
}

/** The `$withPrefix` of a hash that has no quicker way. */
export function withRepeatedPrefix(hash: Hash, prefix: Uint8Array, use: (rehash: Rehash) => void): void {
  use((value) => {
    const next = digestParts(hash, [prefix, value]);
    value.set(next);
    wipe(next);
  });
}
