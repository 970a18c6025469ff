/**
 * noble's Keccak, on flat state.
 * @primitive Keccak
 */
import { Keccak, sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import { newBytes, range } from '../../base/bytes.js';
import type { State } from '../../base/state.js';
import type { Hash } from './hash.js';
import { inThisRealm, reusedHasher, type Hasher } from './noble-hasher.js';
import { startAtZero } from './sponge-compact.js';
import { KECCAK_STATE_SIZE, LANES_AT, POSITION_AT, SQUEEZING_AT, type Sponge } from './sponge.js';

interface KeccakHasher extends Hasher {
  readonly state: Uint8Array;
  blockLen: number;
  suffix: number;
  pos: number;
  posOut: number;
  finished: boolean;
  xofInto(output: Uint8Array): unknown;
}

/** `load` sets the rate and the suffix. */
const freshHasher = /* @__PURE__ */ reusedHasher(() => new Keccak(1, 0, 0, true));

function load(sponge: Sponge, state: State): KeccakHasher {
  const hasher = freshHasher() as KeccakHasher;
  hasher.blockLen = sponge.$rate;
  hasher.suffix = sponge.$suffix;
  hasher.pos = hasher.posOut = state[POSITION_AT];
  hasher.finished = !!state[SQUEEZING_AT];
  hasher.state.set(range(state, LANES_AT, KECCAK_STATE_SIZE));
  return hasher;
}

function save(hasher: KeccakHasher, state: State, position: number): void {
  state[POSITION_AT] = position;
  state[SQUEEZING_AT] = +hasher.finished;
  state.set(hasher.state, LANES_AT);
  hasher.destroy();
}

function absorb(sponge: Sponge, state: State, data: Uint8Array): void {
  const hasher = load(sponge, state);
  hasher.update(inThisRealm(data));
  save(hasher, state, hasher.pos);
}

function squeeze(sponge: Sponge, state: State, length: number): Uint8Array {
  const output = newBytes(length);
  const hasher = load(sponge, state);
  hasher.xofInto(output);
  save(hasher, state, hasher.posOut);
  return output;
}

export function nobleKeccak(rate: number, suffix: number): Sponge {
  return {
    $rate: rate,
    $suffix: suffix,
    $spongeSize: KECCAK_STATE_SIZE,
    $startSponge: startAtZero,
    $absorb: absorb,
    $squeeze: squeeze,
  };
}

// noble's own functions, which are much quicker on short messages.
export const digestSha3_224: Hash['$digest'] = (_, message) => sha3_224(inThisRealm(message));
export const digestSha3_256: Hash['$digest'] = (_, message) => sha3_256(inThisRealm(message));
export const digestSha3_384: Hash['$digest'] = (_, message) => sha3_384(inThisRealm(message));
export const digestSha3_512: Hash['$digest'] = (_, message) => sha3_512(inThisRealm(message));
