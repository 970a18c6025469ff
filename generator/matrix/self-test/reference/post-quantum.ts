/** Reference ML-KEM, ML-DSA and SLH-DSA, from noble's public API, and LMS as RFC 8554 gives it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ml_dsa44, ml_dsa65, ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { ml_kem1024, ml_kem512, ml_kem768 } from '@noble/post-quantum/ml-kem.js';
import * as slhDsaSets from '@noble/post-quantum/slh-dsa.js';
import { IMPLEMENTED, type Mechanism } from '../../../../config-schema/index.js';
import { TEMPLATES } from '../../../package/paths.js';
import { blocksOf, concat, sample, toBytes, toNumber } from './bytes.js';
import { HASHES } from './hashes.js';

export const ML_KEM: Record<string, typeof ml_kem512> = {
  ML_KEM_KEY_SIZE_512: ml_kem512,
  ML_KEM_KEY_SIZE_768: ml_kem768,
  ML_KEM_KEY_SIZE_1024: ml_kem1024,
};

export const ML_DSA: Record<string, typeof ml_dsa44> = {
  ML_DSA_KEY_SIZE_44: ml_dsa44,
  ML_DSA_KEY_SIZE_65: ml_dsa65,
  ML_DSA_KEY_SIZE_87: ml_dsa87,
};

export function slhDsa({ id }: Mechanism): slhDsaSets.SphincsSigner {
  const [hash, variant, bits] = id.toLowerCase().split('_').slice(2);
  return (slhDsaSets as unknown as Record<string, slhDsaSets.SphincsSigner>)[`slh_dsa_${hash}_${bits}${variant}`];
}

/** SK.seed, SK.prf and PK.seed. */
export const slhDsaSeeds = ({ id, bits = 0 }: Mechanism): Uint8Array => sample(id, (3 * bits) / 8);

/** The sets that take seconds to sign with. For each in turn, a file holds a public key and a signature of MESSAGE. */
export const STORED_SETS = IMPLEMENTED.filter(({ id }) => /^SLH_DSA_\w+_S_/.test(id));
export const STORED_ANSWERS = join(TEMPLATES, 'slh-dsa-answers.bin');

export function storedAnswer(set: Mechanism): { publicKey: Uint8Array; signature: Uint8Array } {
  const sizeOf = ({ lengths: { publicKey = 0, signature = 0 } = {} }: Mechanism): number => publicKey + signature;
  const start = STORED_SETS.slice(0, STORED_SETS.indexOf(set)).reduce((sum, earlier) => sum + sizeOf(earlier), 0);
  const answer = readFileSync(STORED_ANSWERS).subarray(start, start + sizeOf(set));
  return { publicKey: answer.subarray(0, set.lengths?.publicKey), signature: answer.subarray(set.lengths?.publicKey) };
}

/** The hashes of LMS, each with the first of its type codes (RFC 8554 and SP 800-208). */
export const LMS_HASHES = [
  { hash: 'ALG_SHA_256', size: 32, tree: 5, ots: 1 },
  { hash: 'ALG_SHA_256_192', size: 24, tree: 10, ots: 5 },
  { hash: 'ALG_SHAKE256_256', size: 32, tree: 15, ots: 9 },
  { hash: 'ALG_SHAKE256_192', size: 24, tree: 20, ots: 13 },
];
type LmsHash = (typeof LMS_HASHES)[number];

/** Appendix B: the digits of a hash and of its checksum. */
function chainCounts(size: number, width: number): [number, number] {
  const digits = (8 * size) / width;
  return [digits, Math.ceil((Math.floor(Math.log2((2 ** width - 1) * digits)) + 1) / width)];
}

/** Algorithms 4b and 6a: the root for which a signature is valid. */
export function lmsRoot(
  { hash, size, ots }: LmsHash,
  id: Uint8Array,
  message: Uint8Array,
  signature: Uint8Array,
): Uint8Array {
  const digest = (node: number, ...parts: (Uint8Array | number[])[]): Uint8Array =>
    HASHES[hash].digest(concat(id, toBytes(node, 4), ...parts));
  const leaf = Number(toNumber(signature.subarray(0, 4)));
  const width = 2 ** (signature[7] - ots);
  const top = 2 ** width - 1;
  const [count, checkCount] = chainCounts(size, width);
  const pathAt = 8 + size * (1 + count + checkCount) + 4;
  const [randomizer, ...starts] = blocksOf(signature.subarray(8, pathAt - 4), size);
  const digitsOf = (value: bigint, length: number): number[] =>
    Array.from({ length }, (_, index) => Number(value >> BigInt(width * (length - 1 - index))) & top);
  const digits = [...digest(leaf, [0x81, 0x81], randomizer, message)].flatMap((byte) =>
    digitsOf(BigInt(byte), 8 / width),
  );
  digits.push(...digitsOf(BigInt(digits.reduce((sum, digit) => sum + top - digit, 0)), checkCount));
  const ends = starts.map((start, chain) => {
    let link = start;
    for (let step = digits[chain]; step < top; step++) link = digest(leaf, toBytes(chain, 2), [step], link);
    return link;
  });
  const path = blocksOf(signature.subarray(pathAt), size);
  let node = 2 ** path.length + leaf;
  let root = digest(node, [0x82, 0x82], digest(leaf, [0x80, 0x80], ...ends));
  for (const sibling of path) {
    root = digest(node >> 1, [0x83, 0x83], ...(node & 1 ? [sibling, root] : [root, sibling]));
    node >>= 1;
  }
  return root;
}

/** Any bytes of the right shape are a valid signature under the key that has their root, so no tree is needed. */
export function lmsAnswer(
  family: LmsHash,
  width: number,
  message: Uint8Array,
): { publicKey: Uint8Array; signature: Uint8Array } {
  const { size, tree } = family;
  const [height, leaf] = [5, 21];
  const ots = toBytes(family.ots + Math.log2(width), 4);
  const [count, checkCount] = chainCounts(size, width);
  const chains = sample('chains', size * (1 + count + checkCount));
  const signature = concat(toBytes(leaf, 4), ots, chains, toBytes(tree, 4), sample('path', size * height));
  const id = sample(`tree for ${message.length}`, 16);
  return { publicKey: concat(toBytes(tree, 4), ots, id, lmsRoot(family, id, message, signature)), signature };
}
