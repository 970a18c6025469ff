/** Makes a hash with flat state from one of noble's BLAKE2 classes (RFC 7693). */
import { dataView, range } from '../../base/bytes.js';
import type { State } from '../../base/state.js';
import { withRepeatedPrefix, type Hash } from './hash.js';
import { digestWithHasher, inThisRealm, reusedHasher, type Hasher, type NobleHash } from './noble-hasher.js';

interface Blake2Hasher extends Hasher {
  readonly S: Int32Array;
  readonly buffer: Uint8Array;
  length: number;
  pos: number;
}

// The state: the byte count as a double, the latest block, and the chaining value, which is as long as a digest.
const BLOCK_AT = 8;
const chainAt = (hash: Hash): number => BLOCK_AT + hash.$blockLength;

export const BLAKE2S_STATE_SIZE = BLOCK_AT + 64 + 32;
export const BLAKE2B_STATE_SIZE = BLOCK_AT + 128 + 64;

const freshHasher = (hash: Hash): Blake2Hasher => (hash as NobleHash).$hasher() as Blake2Hasher;

function load(hash: Hash, state: State): Blake2Hasher {
  const view = dataView(state);
  const hasher = freshHasher(hash);
  hasher.length = view.getFloat64(0);
  // A full block waits, since it may prove to be the last.
  hasher.pos = ((hasher.length - 1) % hash.$blockLength) + 1;
  hasher.buffer.set(range(state, BLOCK_AT, chainAt(hash)));
  for (let i = 0; i < hasher.S.length; i++) hasher.S[i] = view.getInt32(chainAt(hash) + 4 * i);
  return hasher;
}

function save(hash: Hash, state: State, hasher: Blake2Hasher): void {
  const view = dataView(state);
  view.setFloat64(0, hasher.length);
  state.set(hasher.buffer, BLOCK_AT);
  hasher.S.forEach((word, i) => view.setInt32(chainAt(hash) + 4 * i, word));
  hasher.destroy();
}

function start(hash: Hash, state: State): void {
  save(hash, state, freshHasher(hash));
}

function update(hash: Hash, state: State, data: Uint8Array): void {
  const hasher = load(hash, state);
  hasher.update(inThisRealm(data));
  save(hash, state, hasher);
}

function finish(hash: Hash, state: State): Uint8Array {
  return load(hash, state).digest();
}

export function nobleBlake2(digestLength: number, create: () => unknown, digest: Hash['$digest']): NobleHash {
  return {
    $digestLength: digestLength,
    $blockLength: 2 * digestLength,
    $stateSize: BLOCK_AT + 3 * digestLength,
    $hasher: /* @__PURE__ */ reusedHasher(create),
    $digest: digest,
    $digestParts: digestWithHasher,
    $withPrefix: withRepeatedPrefix,
    $startHash: start,
    $updateHash: update,
    $finishHash: finish,
  };
}
