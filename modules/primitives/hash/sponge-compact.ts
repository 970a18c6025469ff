/** Makes a sponge from one of our own permutations. */
import { newBytes, range, wipe } from '../../base/bytes.js';
import type { State } from '../../base/state.js';
import { QUICK_KECCAK } from '../../features.js';
import { LANES_AT, POSITION_AT, SQUEEZING_AT, type Sponge } from './sponge.js';

export interface CompactSponge extends Sponge {
  /** What the padding adds to the block's last byte. */
  readonly $paddingEnd: number;
  readonly $permute: (lanes: DataView) => void;
}

export function lanesOf(state: State): DataView {
  return new DataView(state.buffer, state.byteOffset + LANES_AT);
}

export function startAtZero(sponge: Sponge, state: State): void {
  wipe(range(state, 0, sponge.$spongeSize));
}

export function absorbBytes(sponge: Sponge, state: State, data: Uint8Array): void {
  const lanes = lanesOf(state);
  let position = state[POSITION_AT];
  for (let i = 0; i < data.length; i++) {
    // Every rate is a multiple of four bytes.
    if (QUICK_KECCAK && !(position & 3) && i + 3 < data.length) {
      const word = data[i] | (data[++i] << 8) | (data[++i] << 16) | (data[++i] << 24);
      lanes.setInt32(position, lanes.getInt32(position, true) ^ word, true);
      position += 4;
    } else state[LANES_AT + position++] ^= data[i];
    if (position === sponge.$rate) {
      (sponge as CompactSponge).$permute(lanes);
      position = 0;
    }
  }
  state[POSITION_AT] = position;
}

/** Pads the input, which fills the block. The permutation is still to be run. */
export function pad(sponge: CompactSponge, state: State): void {
  state[LANES_AT + state[POSITION_AT]] ^= sponge.$suffix;
  state[LANES_AT + sponge.$rate - 1] ^= sponge.$paddingEnd;
  state[POSITION_AT] = sponge.$rate;
}

export function squeezeBytes(sponge: Sponge, state: State, length: number): Uint8Array {
  const lanes = lanesOf(state);
  const output = newBytes(length);
  if (!state[SQUEEZING_AT]) pad(sponge as CompactSponge, state);
  state[SQUEEZING_AT] = 1;
  for (let i = 0; i < length; i++) {
    if (state[POSITION_AT] === sponge.$rate) {
      (sponge as CompactSponge).$permute(lanes);
      state[POSITION_AT] = 0;
    }
    output[i] = state[LANES_AT + state[POSITION_AT]++];
  }
  return output;
}
