/** Sponges (FIPS 202, section 4): what they offer, and the hashes that are made from them. */
import { withState, type State } from '../../base/state.js';
import { digestAsOnePart, withRepeatedPrefix, type Hash } from './hash.js';

/** The state: the position in the block, whether output has begun, and the lanes in little-endian order. */
export const POSITION_AT = 0;
export const SQUEEZING_AT = 1;
export const LANES_AT = 8;

export const KECCAK_STATE_SIZE = LANES_AT + 200;
export const ASCON_STATE_SIZE = LANES_AT + 40;

export interface Sponge {
  /** In bytes. */
  readonly $rate: number;
  readonly $spongeSize: number;
  /** The first byte of the padding, with the bits that separate domains. */
  readonly $suffix: number;
  /** The state may hold anything beforehand. */
  readonly $startSponge: (sponge: Sponge, state: State) => void;
  readonly $absorb: (sponge: Sponge, state: State, data: Uint8Array) => void;
  /** The first call pads the input, and nothing may be absorbed after it. The output is in a buffer of its own. */
  readonly $squeeze: (sponge: Sponge, state: State, length: number) => Uint8Array;
}

export function startSponge(sponge: Sponge, state: State): void {
  sponge.$startSponge(sponge, state);
}

export function absorb(sponge: Sponge, state: State, data: Uint8Array): void {
  sponge.$absorb(sponge, state, data);
}

export function squeeze(sponge: Sponge, state: State, length: number): Uint8Array {
  return sponge.$squeeze(sponge, state, length);
}

/** The first `length` bytes of output for the parts as one message. */
export function xof(sponge: Sponge, parts: readonly Uint8Array[], length: number): Uint8Array {
  return withState(sponge.$spongeSize, (state) => {
    startSponge(sponge, state);
    for (const part of parts) absorb(sponge, state, part);
    return squeeze(sponge, state, length);
  });
}

export interface SpongeHash extends Hash {
  readonly $sponge: Sponge;
}

const spongeOf = (hash: Hash): Sponge => (hash as SpongeHash).$sponge;
const digestParts: Hash['$digestParts'] = (hash, parts) => xof(spongeOf(hash), parts, hash.$digestLength);
const start: Hash['$startHash'] = (hash, state) => startSponge(spongeOf(hash), state);
const update: Hash['$updateHash'] = (hash, state, data) => absorb(spongeOf(hash), state, data);
const finish: Hash['$finishHash'] = (hash, state) => squeeze(spongeOf(hash), state, hash.$digestLength);

export function spongeHash(sponge: Sponge, digestLength: number, digest = digestAsOnePart): SpongeHash {
  return {
    $sponge: sponge,
    $digestLength: digestLength,
    $blockLength: sponge.$rate,
    $stateSize: sponge.$spongeSize,
    $digest: digest,
    $digestParts: digestParts,
    $withPrefix: withRepeatedPrefix,
    $startHash: start,
    $updateHash: update,
    $finishHash: finish,
  };
}
