/** Buffering and padding for hashes made from a compression function (FIPS 180-4, sections 5.1 and 5.2). */
import { copyOf, dataView, newBytes, range } from '../../base/bytes.js';
import type { State } from '../../base/state.js';
import type { Hash } from './hash.js';

export interface BlockHash extends Hash {
  /** Writes the initial chaining value. */
  readonly $initialize: (chain: DataView) => void;
  /** Absorbs the block that starts at `offset`. The chaining value is in the digest's byte order. */
  readonly $compress: (chain: DataView, blocks: DataView, offset: number) => void;
}

// The state: the chaining value, which has room for half a block; the partial block; the byte count as a double.
const blockAt = (hash: Hash): number => hash.$blockLength / 2;
const countAt = (hash: Hash): number => hash.$blockLength * 1.5;

export function blockHashStateSize(blockLength: number): number {
  return blockLength * 1.5 + 8;
}

export function startBlockHash(hash: Hash, state: State): void {
  const view = dataView(state);
  (hash as BlockHash).$initialize(view);
  view.setFloat64(countAt(hash), 0);
}

export function updateBlockHash(hash: Hash, state: State, data: Uint8Array): void {
  const view = dataView(state);
  let count = view.getFloat64(countAt(hash));
  let held = count % hash.$blockLength;
  count += data.length;
  for (let i = 0; i < data.length; ) {
    state[blockAt(hash) + held++] = data[i++];
    if (held === hash.$blockLength) {
      (hash as BlockHash).$compress(view, view, blockAt(hash));
      held = 0;
    }
  }
  view.setFloat64(countAt(hash), count);
}

export function finishBlockHash(hash: Hash, state: State): Uint8Array {
  const count = dataView(state).getFloat64(countAt(hash));
  // A 1 bit, zeros, and the length in bits, which takes an eighth of a block.
  const shortest = 1 + hash.$blockLength / 8;
  const padding = newBytes(shortest + ((-count - shortest) & (hash.$blockLength - 1)));
  padding[0] = 0x80;
  for (let bits = count * 8, at = padding.length; bits >= 1; bits /= 256) padding[--at] = bits;
  updateBlockHash(hash, state, padding);
  return copyOf(range(state, 0, hash.$digestLength));
}
