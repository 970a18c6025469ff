/** Makes a hash with flat state from one of noble's Merkle-Damgård classes. */
import { BUILTIN } from '../../config.js';
import type { Hash, Rehash } from './hash.js';
import { finishBlockHash, startBlockHash, updateBlockHash, type BlockHash } from './merkle-damgard.js';
import { digestWithHasher, inThisRealm, reusedHasher, type Hasher, type NobleHash } from './noble-hasher.js';

interface BlockHasher extends Hasher {
  /** The chaining value. MD5 and SHA-1 keep theirs in fields, and have `set` instead. */
  S?: Int32Array;
  set(...words: number[]): void;
  get(): ArrayLike<number>;
  digestInto(output: Uint8Array): void;
}

function hasherOf(hash: Hash): BlockHasher {
  return (hash as NobleHash).$hasher() as BlockHasher;
}

function initialChain(hash: BlockHash): number[] {
  const words = hasherOf(hash).get();
  const chain = [];
  for (let i = 0; i < words.length; i++) chain.push(words[i]);
  return chain;
}

function compressBlocks(hash: BlockHash, chain: number[], blocks: Uint8Array): void {
  const hasher = hasherOf(hash);
  if ((BUILTIN.ALG_MD5 || BUILTIN.ALG_SHA_1) && !hasher.S) hasher.set(...chain);
  else (hasher.S as Int32Array).set(chain);
  hasher.update(inThisRealm(blocks));
  const words = hasher.get();
  for (let i = 0; i < words.length; i++) chain[i] = words[i];
  hasher.destroy();
}

function withPrefix(hash: Hash, prefix: Uint8Array, use: (rehash: Rehash) => void): void {
  const prefixed = hasherOf(hash)._cloneInto();
  const hasher = prefixed._cloneInto() as BlockHasher;
  hasher.outputLen = hash.$digestLength;
  prefixed.update(prefix);
  use((digest) => {
    prefixed._cloneInto(hasher).update(digest);
    hasher.digestInto(digest);
  });
  prefixed.destroy();
  hasher.destroy();
}

/** @param oneShot noble's own function, which is much quicker than its class on short messages */
export function nobleBlockHash(
  digestLength: number,
  blockLength: number,
  stateSize: number,
  littleEndian: boolean,
  create: () => unknown,
  oneShot: (message: Uint8Array) => Uint8Array,
): BlockHash & NobleHash {
  return {
    $digestLength: digestLength,
    $blockLength: blockLength,
    $stateSize: stateSize,
    $littleEndianWords: littleEndian,
    $hasher: /* @__PURE__ */ reusedHasher(create),
    $initialChain: initialChain,
    $compressBlocks: compressBlocks,
    $digest: (_, message) => oneShot(inThisRealm(message)),
    $digestParts: digestWithHasher,
    $withPrefix: withPrefix,
    $startHash: startBlockHash,
    $updateHash: updateBlockHash,
    $finishHash: finishBlockHash,
  };
}
