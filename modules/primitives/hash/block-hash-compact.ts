/** Makes a hash from one of our own compression functions. */
import { newBytes, wipe } from '../../base/bytes.js';
import { BUILTIN } from '../../config.js';
import { digestAsOnePart, type Hash, type Rehash } from './hash.js';
import { finishBlockHash, paddingFor, startBlockHash, updateBlockHash, type BlockHash } from './merkle-damgard.js';

export type Words = number[] | Int32Array;

/** Absorbs the block at the start of `words`, and may use the rest of that array for its schedule. */
type Compress = (chain: number[], words: Words) => void;

export interface CompactHash extends BlockHash {
  readonly $compressWords: Compress;
}

/** These compress so quickly that it pays to gather a word at a time, into a typed array. */
const HAS_QUICK_HASH = BUILTIN.ALG_MD5 || BUILTIN.ALG_SHA_1 || BUILTIN.ALG_RIPEMD160;

/** SHA-512's, in 32-bit words. */
const LONGEST_SCHEDULE = 160;

/** The block that is being gathered. All hashes share it, and it is zero between calls. */
export const words: Words = HAS_QUICK_HASH ? /* @__PURE__ */ new Int32Array(LONGEST_SCHEDULE) : [];

/** Absorbs bytes that follow `count` others, and returns the new count. */
function absorb(hash: CompactHash, chain: number[], count: number, data: Uint8Array): number {
  const mask = hash.$blockLength - 1;
  const littleEndian = hash.$littleEndianWords;
  let held = count & mask;
  for (let i = 0, word = words[held >> 2] | 0; i < data.length; ) {
    if (HAS_QUICK_HASH && !held && i + mask < data.length) {
      for (; held < mask; held += 4, i += 4) {
        words[held >> 2] = littleEndian
          ? data[i] | (data[i + 1] << 8) | (data[i + 2] << 16) | (data[i + 3] << 24)
          : (data[i] << 24) | (data[i + 1] << 16) | (data[i + 2] << 8) | data[i + 3];
      }
    } else words[held++ >> 2] = word = littleEndian ? (word >>> 8) | (data[i++] << 24) : (word << 8) | data[i++];
    held &= mask;
    if (!held) hash.$compressWords(chain, words);
  }
  return count + data.length;
}

function compressBlocks(hash: BlockHash, chain: number[], blocks: Uint8Array): void {
  absorb(hash as CompactHash, chain, 0, blocks);
  wipe(words);
}

/** Pads the message, and fills `digest` from the chaining value, which is then wiped. */
function finish(hash: CompactHash, chain: number[], count: number, digest: Uint8Array): Uint8Array {
  absorb(hash, chain, count, paddingFor(hash, count));
  // Shifts count modulo 32.
  for (let i = 0; i < hash.$digestLength; i++) digest[i] = chain[i >> 2] >> (8 * (hash.$littleEndianWords ? i : ~i));
  wipe(words);
  wipe(chain);
  return digest;
}

function withPrefix(anyHash: Hash, prefix: Uint8Array, use: (rehash: Rehash) => void): void {
  const hash = anyHash as CompactHash;
  const prefixed = hash.$initialChain(hash);
  compressBlocks(hash, prefixed, prefix);
  use((digest) => {
    const chain = prefixed.slice();
    finish(hash, chain, absorb(hash, chain, hash.$blockLength, digest), digest);
  });
  wipe(prefixed);
}

function digestParts(anyHash: Hash, parts: readonly Uint8Array[]): Uint8Array {
  const hash = anyHash as CompactHash;
  const chain = hash.$initialChain(hash);
  let count = 0;
  for (const part of parts) count = absorb(hash, chain, count, part);
  return finish(hash, chain, count, newBytes(hash.$digestLength));
}

export function compactBlockHash(
  digestLength: number,
  blockLength: number,
  stateSize: number,
  littleEndian: boolean,
  initialChain: () => number[],
  compress: Compress,
): CompactHash {
  return {
    $digestLength: digestLength,
    $blockLength: blockLength,
    $stateSize: stateSize,
    $littleEndianWords: littleEndian,
    $initialChain: initialChain,
    $compressWords: compress,
    $compressBlocks: compressBlocks,
    $digest: digestAsOnePart,
    $digestParts: digestParts,
    $withPrefix: withPrefix,
    $startHash: startBlockHash,
    $updateHash: updateBlockHash,
    $finishHash: finishBlockHash,
  };
}
