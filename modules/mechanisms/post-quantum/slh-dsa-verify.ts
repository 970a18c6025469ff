/**
 * SLH-DSA verification (FIPS 205), written for size and for a message in parts.
 * Timing: it handles no secret, and takes no precautions.
 * @primitive SLH-DSA verification
 */
import { PSA_ALG_SHA_256, PSA_ALG_SHA_512, PSA_ALG_SHAKE256_512 } from '../../api/algorithms.js';
import { familyOf } from '../../api/key-kinds.js';
import * as types from '../../api/key-types.js';
import { bitsAt } from '../../base/bits.js';
import { concat, dataView, equalBytes, newBytes, range } from '../../base/bytes.js';
import type { Key } from '../../base/key.js';
import { BUILTIN, WANT } from '../../config.js';
import { hashOf } from '../../dispatch/hash.js';
import { digestParts, type Hash } from '../../primitives/hash/hash.js';
import { sha256 } from '../../primitives/hash/sha256.js';
import { shake256_512 } from '../../primitives/hash/sha3.js';
import { sha512 } from '../../primitives/hash/sha512.js';
import type { MessagePlan } from '../signature-scheme.js';
import { slhDsaPublicPart } from './slh-dsa-keys.js';

const HAS_SHA512_SETS =
  BUILTIN.SLH_DSA_SHA2_S_192 || BUILTIN.SLH_DSA_SHA2_F_192 || BUILTIN.SLH_DSA_SHA2_S_256 || BUILTIN.SLH_DSA_SHA2_F_256;
const HAS_SHA2_SETS = HAS_SHA512_SETS || BUILTIN.SLH_DSA_SHA2_S_128 || BUILTIN.SLH_DSA_SHA2_F_128;
const HAS_SHAKE_SETS =
  BUILTIN.SLH_DSA_SHAKE_S_128 ||
  BUILTIN.SLH_DSA_SHAKE_F_128 ||
  BUILTIN.SLH_DSA_SHAKE_S_192 ||
  BUILTIN.SLH_DSA_SHAKE_F_192 ||
  BUILTIN.SLH_DSA_SHAKE_S_256 ||
  BUILTIN.SLH_DSA_SHAKE_F_256;

/** Table 2: d, h′, a and k, for 128, 192 and 256 bits. */
const SMALL_SETS = [[7, 9, 12, 14], [7, 9, 14, 17], [8, 8, 14, 22]];
const FAST_SETS = [[22, 3, 6, 33], [22, 3, 8, 33], [17, 4, 9, 35]];

/** A WOTS+ digit has four bits, and a checksum three digits. */
const CHAIN_STEPS = 15;
const CHECKSUM_DIGITS = 3;

/** An address (section 4.2): its size, where its words are, and its types. */
const ADDRESS_SIZE = 32;
const LAYER_AT = 0;
const TREE_AT = 8;
const TYPE_AT = 16;
const KEY_PAIR_AT = 20;
const HEIGHT_AT = 24;
const INDEX_AT = 28;
const WOTS_HASH = 0;
const WOTS_PK = 1;
const TREE = 2;
const FORS_TREE = 3;
const FORS_ROOTS = 4;

function isShake(key: Key): boolean {
  return HAS_SHAKE_SETS && (!HAS_SHA2_SETS || familyOf(key.$type) >= types.PSA_SLH_DSA_FAMILY_SHAKE_S);
}

/** Section 11: the hash behind F, or with `wide` the one behind H, T and the message's digest. */
function hashFor(key: Key, wide: boolean): Hash {
  if (!HAS_SHA2_SETS || isShake(key)) return WANT.ALG_SHAKE256_512 ? hashOf(PSA_ALG_SHAKE256_512) : shake256_512;
  if (HAS_SHA512_SETS && wide && key.$bits > 128) return WANT.ALG_SHA_512 ? hashOf(PSA_ALG_SHA_512) : sha512;
  return WANT.ALG_SHA_256 ? hashOf(PSA_ALG_SHA_256) : sha256;
}

/** Algorithm 20, from the hash of R, the public key and the message on. */
function verifyDigest(key: Key, signature: Uint8Array, messageHash: Uint8Array): boolean {
  const n = key.$bits / 8;
  const family = familyOf(key.$type);
  const isSmall = family === types.PSA_SLH_DSA_FAMILY_SHA2_S || family === types.PSA_SLH_DSA_FAMILY_SHAKE_S;
  const [layers, height, forsHeight, forsTrees] = (isSmall ? SMALL_SETS : FAST_SETS)[n / 8 - 2];
  const chains = 2 * n + CHECKSUM_DIGITS;
  if (signature.length !== n * (1 + forsTrees * (1 + forsHeight) + layers * (chains + height))) return false;

  const publicKey = slhDsaPublicPart(key);
  const seed = range(publicKey, 0, n);
  const address = newBytes(ADDRESS_SIZE);
  const words = dataView(address);
  let read = 0;
  const nextNode = (): Uint8Array => range(signature, n * read++, n * read);

  /** F for one node, and H or T for more. A chain and a step have the places of a height and an index. */
  function hashNodes(type: number, keyPair: number, level: number, index: number, nodes: Uint8Array[]): Uint8Array {
    const hash = hashFor(key, nodes.length > 1);
    words.setUint32(TYPE_AT, type);
    words.setUint32(KEY_PAIR_AT, keyPair);
    words.setUint32(HEIGHT_AT, level);
    words.setUint32(INDEX_AT, index);
    // SHA-2 has the seed fill a block, and takes a compressed address (section 11.2).
    const tweak = isShake(key)
      ? address
      : concat([
          newBytes(hash.$blockLength - n),
          [address[LAYER_AT + 3]],
          range(address, TREE_AT, TYPE_AT),
          range(address, TYPE_AT + 3),
        ]);
    return range(digestParts(hash, [seed, tweak, ...nodes]), 0, n);
  }

  /** The root above a leaf, by the authentication path that comes next. */
  function climb(type: number, keyPair: number, levels: number, leafIndex: number, leaf: Uint8Array): Uint8Array {
    let node = leaf;
    for (let level = 1, index = leafIndex; level <= levels; level++, index >>= 1) {
      node = hashNodes(type, keyPair, level, index >> 1, index & 1 ? [nextNode(), node] : [node, nextNode()]);
    }
    return node;
  }

  // With SHA-2 the digest goes through MGF1, of which two blocks are enough.
  const randomizer = nextNode();
  const maskBlock = (counter: number): Uint8Array =>
    digestParts(hashFor(key, true), [concat([randomizer, seed, messageHash, [0, 0, 0, counter]])]);
  const digest = isShake(key) ? messageHash : concat([maskBlock(0), maskBlock(1)]);

  // Each index ends on a byte boundary. That of the tree loses its last h′ bits at each layer.
  const treeEnd = 8 * (Math.ceil((forsTrees * forsHeight) / 8) + Math.ceil(((layers - 1) * height) / 8));
  function enterLayer(layer: number): number {
    const end = treeEnd - layer * height;
    const count = (layers - 1 - layer) * height;
    const low = Math.min(count, 32);
    words.setUint32(LAYER_AT, layer);
    words.setUint32(TREE_AT, bitsAt(digest, end - count, count - low));
    words.setUint32(TREE_AT + 4, bitsAt(digest, end - low, low));
    return bitsAt(digest, layer ? end : end + (-height & 7), height);
  }

  // Algorithm 17.
  const forsKey = enterLayer(0);
  const roots: Uint8Array[] = [];
  for (let tree = 0; tree < forsTrees; tree++) {
    const index = (tree << forsHeight) + bitsAt(digest, tree * forsHeight, forsHeight);
    roots.push(climb(FORS_TREE, forsKey, forsHeight, index, hashNodes(FORS_TREE, forsKey, 0, index, [nextNode()])));
  }
  let root = hashNodes(FORS_ROOTS, forsKey, 0, 0, roots);

  // Algorithms 13, 11 and 8.
  for (let layer = 0; layer < layers; layer++) {
    const leaf = enterLayer(layer);
    const ends: Uint8Array[] = [];
    for (let chain = 0, checksum = 0; chain < chains; chain++) {
      const digit = chain < 2 * n ? bitsAt(root, 4 * chain, 4) : (checksum >> (4 * (chains - 1 - chain))) & 15;
      if (chain < 2 * n) checksum += CHAIN_STEPS - digit;
      let node = nextNode();
      for (let step = digit; step < CHAIN_STEPS; step++) node = hashNodes(WOTS_HASH, leaf, chain, step, [node]);
      ends.push(node);
    }
    root = climb(TREE, 0, height, leaf, hashNodes(WOTS_PK, leaf, 0, 0, ends));
  }
  return equalBytes(root, range(publicKey, n));
}

/** `start` is as much of M′ as is known beforehand. */
export function planSlhDsaVerifying(key: Key, signature: Uint8Array, start: Uint8Array[]): MessagePlan<boolean> {
  return {
    $messageHash: hashFor(key, true),
    $prefix: [range(signature, 0, key.$bits / 8), slhDsaPublicPart(key), ...start],
    $complete: (messageHash) => verifyDigest(key, signature, messageHash),
  };
}
