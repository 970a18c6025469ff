/** What a hash function offers to the mechanisms that are built on it. */
import { withState, type State } from '../../base/state.js';

/** One set of functions can serve several hashes, so each is passed the hash that it works for. */
export interface Hash {
  readonly $digestLength: number;
  readonly $blockLength: number;
  readonly $stateSize: number;
  /** The state may hold anything beforehand. */
  readonly $startHash: (hash: Hash, state: State) => void;
  readonly $updateHash: (hash: Hash, state: State, data: Uint8Array) => void;
  /** Returns the digest in a buffer of its own. The state must be started again before its next use. */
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
  return withState(hash.$stateSize, (state) => {
    startHash(hash, state);
    updateHash(hash, state, message);
    return finishHash(hash, state);
  });
}

/** Hashes the parts as one message. */
export function digestParts(hash: Hash, parts: readonly Uint8Array[]): Uint8Array {
  return withState(hash.$stateSize, (state) => {
    startHash(hash, state);
    for (const part of parts) updateHash(hash, state, part);
    return finishHash(hash, state);
  });
}
