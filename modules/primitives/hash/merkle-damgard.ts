/** Padding and multipart state for hashes made from a compression function (FIPS 180-4, sections 5.1 and 5.2). */
import { copyOf, dataView, newBytes, range, wipe } from '../../base/bytes.js';
import type { State } from '../../base/state.js';
import type { Hash } from './hash.js';

export interface BlockHash extends Hash {
  /** The byte order of the words and of the length in the padding. */
  readonly $littleEndianWords: boolean;
  /** The initial chaining value in 32-bit words, in an array of its own. */
  readonly $initialChain: (hash: BlockHash) => number[];
  /** Absorbs whole blocks. */
  readonly $compressBlocks: (hash: BlockHash, chain: number[], blocks: Uint8Array) => void;
}

// The state: the byte count as a double, the partial block, and the chaining value in the digest's byte order.
const BLOCK_AT = 8;
const chainAt = (hash: Hash): number => BLOCK_AT + hash.$blockLength;

export const MD5_STATE_SIZE = BLOCK_AT + 64 + 16;
export const SHA1_STATE_SIZE = BLOCK_AT + 64 + 20;
export const SHA256_STATE_SIZE = BLOCK_AT + 64 + 32;
export const SHA512_STATE_SIZE = BLOCK_AT + 128 + 64;

/** What follows `count` bytes: a 1 bit, zeros, and the length in bits, which takes an eighth of a block. */
export function paddingFor(hash: BlockHash, count: number): Uint8Array {
  const shortest = 1 + hash.$blockLength / 8;
  const padding = newBytes(shortest + ((-count - shortest) & (hash.$blockLength - 1)));
  padding[0] = 0x80;
  let at = padding.length - (hash.$littleEndianWords ? 8 : 0);
  for (let bits = count * 8; bits >= 1; bits /= 256) padding[hash.$littleEndianWords ? at++ : --at] = bits;
  return padding;
}

function storeChain(hash: BlockHash, view: DataView, chain: number[]): void {
  chain.forEach((word, i) => view.setInt32(chainAt(hash) + 4 * i, word, hash.$littleEndianWords));
  wipe(chain);
}

export function startBlockHash(hash: Hash, state: State): void {
  const view = dataView(state);
  view.setFloat64(0, 0);
  storeChain(hash as BlockHash, view, (hash as BlockHash).$initialChain(hash as BlockHash));
}

export function updateBlockHash(anyHash: Hash, state: State, data: Uint8Array): void {
  const hash = anyHash as BlockHash;
  const view = dataView(state);
  const count = view.getFloat64(0);
  const room = hash.$blockLength - (count % hash.$blockLength);
  view.setFloat64(0, count + data.length);
  state.set(range(data, 0, room), chainAt(hash) - room);
  if (data.length < room) return;

  const chain: number[] = [];
  for (let at = chainAt(hash); at < hash.$stateSize; at += 4) chain.push(view.getInt32(at, hash.$littleEndianWords));
  const tail = data.length - ((data.length - room) % hash.$blockLength);
  hash.$compressBlocks(hash, chain, range(state, BLOCK_AT, chainAt(hash)));
  if (tail > room) hash.$compressBlocks(hash, chain, range(data, room, tail));
  storeChain(hash, view, chain);
  state.set(range(data, tail), BLOCK_AT);
}

export function finishBlockHash(hash: Hash, state: State): Uint8Array {
  updateBlockHash(hash, state, paddingFor(hash as BlockHash, dataView(state).getFloat64(0)));
  return copyOf(range(state, chainAt(hash), chainAt(hash) + hash.$digestLength));
}

/** A hash part of the way through its message. */
export interface Progress {
  /** The bytes so far, those in `$unprocessed` included. */
  readonly $byteCount: number;
  readonly $chainBytes: Uint8Array;
  readonly $unprocessed: Uint8Array;
}

/** The arrays are views of the state. */
export function progressOf(hash: Hash, state: State): Progress {
  const count = dataView(state).getFloat64(0);
  return {
    $byteCount: count,
    $chainBytes: range(state, chainAt(hash), hash.$stateSize),
    $unprocessed: range(state, BLOCK_AT, BLOCK_AT + (count % hash.$blockLength)),
  };
}

export function restoreProgress(hash: Hash, state: State, progress: Progress): void {
  dataView(state).setFloat64(0, progress.$byteCount);
  state.set(progress.$chainBytes, chainAt(hash));
  state.set(progress.$unprocessed, BLOCK_AT);
}
