/**
 * LMS and HSS public keys and verification (RFC 8554), with the parameter sets of SP 800-208. Those on SHA-256 are
 * always there, and those on SHAKE when the config has that hash.
 * Timing: it handles no secret, and takes no precautions.
 * @primitive LMS
 */
import * as algs from '../../api/algorithms.js';
import { HSS_LEVELS_SIZE, LMS_KEY_HEADER_SIZE } from '../../api/key-sizes.js';
import { PSA_KEY_TYPE_HSS_PUBLIC_KEY, PSA_KEY_TYPE_LMS_PUBLIC_KEY } from '../../api/key-types.js';
import { PSA_ERROR_INVALID_ARGUMENT, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { bitsAt } from '../../base/bits.js';
import { concat, equalBytes, range } from '../../base/bytes.js';
import { ensure, fail } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { BUILTIN, WANT } from '../../config.js';
import { hashOf } from '../../dispatch/hash.js';
import { digestParts, type Hash } from '../../primitives/hash/hash.js';
import { sha256 } from '../../primitives/hash/sha256.js';
import type { KeyFormat } from '../key-format.js';
import { runPlan, type MessagePlan, type SignatureScheme } from '../signature-scheme.js';

/** Type codes come in a run for each hash, in this order: five heights from 5 on, and four widths from 1 on. */
const SHA256_192 = 1;
const SHAKE_256 = 2;
const SHAKE_192 = 3;
const NO_HASH = -1;

const MAX_LEVELS = 8;
const IDENTIFIER_AT = 8;

/** Section 7.1: the byte that comes twice, to separate the uses of the hash. */
const D_PBLC = 0x80;
const D_MESG = 0x81;
const D_LEAF = 0x82;
const D_INTR = 0x83;

export function isBuiltinLms(alg: number): boolean {
  return (BUILTIN.ALG_LMS && alg === algs.PSA_ALG_LMS) || (BUILTIN.ALG_HSS && alg === algs.PSA_ALG_HSS);
}

function isHss(type: number): boolean {
  return BUILTIN.KEY_TYPE_HSS_PUBLIC_KEY && type === PSA_KEY_TYPE_HSS_PUBLIC_KEY;
}

export function isBuiltinLmsKey(type: number): boolean {
  return (BUILTIN.KEY_TYPE_LMS_PUBLIC_KEY && type === PSA_KEY_TYPE_LMS_PUBLIC_KEY) || isHss(type);
}

function wordAt(bytes: Uint8Array, at: number): number {
  return bitsAt(bytes, 8 * at, 32);
}

/** The hash of an LMS public key, or `NO_HASH` if it is malformed or its two type codes differ on the hash. */
function hashKindOf(publicKey: Uint8Array): number {
  const kind = Math.floor(wordAt(publicKey, 0) / 5) - 1;
  const valid =
    kind <= SHAKE_192 &&
    kind === Math.floor((wordAt(publicKey, 4) - 1) / 4) &&
    publicKey.length === LMS_KEY_HEADER_SIZE + (kind & 1 ? 24 : 32);
  return valid ? kind : NO_HASH;
}

/** Its digests may be longer than the key's. */
function hashFor(publicKey: Uint8Array): Hash {
  const kind = hashKindOf(publicKey);
  if (WANT.ALG_SHAKE256_256 && kind === SHAKE_256) return hashOf(algs.PSA_ALG_SHAKE256_256);
  if (WANT.ALG_SHAKE256_192 && kind === SHAKE_192) return hashOf(algs.PSA_ALG_SHAKE256_192);
  ensure(kind <= SHA256_192, PSA_ERROR_NOT_SUPPORTED);
  return WANT.ALG_SHA_256 ? hashOf(algs.PSA_ALG_SHA_256) : sha256;
}

function checkKey(draft: KeyDraft, data: Uint8Array): number {
  const publicKey = isHss(draft.$type) ? range(data, HSS_LEVELS_SIZE) : data;
  if (isHss(draft.$type)) ensure(wordAt(data, 0) && wordAt(data, 0) <= MAX_LEVELS);
  ensure(hashKindOf(publicKey) !== NO_HASH);
  hashFor(publicKey);
  return 8 * (publicKey.length - LMS_KEY_HEADER_SIZE);
}

const refuse = (): never => fail(PSA_ERROR_INVALID_ARGUMENT);

export const lmsKeys: KeyFormat = { $checkKey: checkKey, $generateKey: refuse, $deriveKey: refuse, $publicKey: refuse };

interface TreePlan extends MessagePlan<boolean> {
  /** What follows the LMS signature. */
  readonly $afterSignature: Uint8Array;
}

/** Algorithms 6a and 4b, for a well-formed key. In the last level nothing may follow the signature. */
function planTree(publicKey: Uint8Array, signature: Uint8Array, isLast: boolean): TreePlan {
  const hash = hashFor(publicKey);
  const n = publicKey.length - LMS_KEY_HEADER_SIZE;
  const height = 5 * ((wordAt(publicKey, 0) % 5) + 1);
  const width = 1 << ((wordAt(publicKey, 4) - 1) & 3);
  const steps = (1 << width) - 1;
  // Appendix B: a chain for each digit of the hash, and for each of the largest checksum.
  const digits = (8 * n) / width;
  let chains = digits;
  for (let largest = digits * steps; largest; largest >>= width) chains++;
  // The leaf, a type code, the randomizer, the chains, another type code, and the path.
  const pathAt = 12 + n * (1 + chains);
  const length = pathAt + n * height;
  const leaf = wordAt(signature, 0);

  const identifier = range(publicKey, IDENTIFIER_AT, LMS_KEY_HEADER_SIZE);
  const nodeAt = (at: number): Uint8Array => range(signature, at, at + n);
  const header = (number: number, tag: number[]): Uint8Array =>
    concat([identifier, [number >> 24, number >> 16, number >> 8, number], tag]);
  const hashNodes = (number: number, tag: number[], nodes: Uint8Array[]): Uint8Array =>
    range(digestParts(hash, [header(number, tag), ...nodes]), 0, n);

  function complete(digest: Uint8Array): boolean {
    if (isLast ? signature.length !== length : signature.length < length) return false;
    if (wordAt(signature, 4) !== wordAt(publicKey, 4) || wordAt(signature, pathAt - 4) !== wordAt(publicKey, 0)) {
      return false;
    }
    if (leaf >>> height) return false;
    const ends: Uint8Array[] = [];
    for (let i = 0, checksum = 0; i < chains; i++) {
      const digit = i < digits ? bitsAt(digest, i * width, width) : (checksum >> (width * (chains - 1 - i))) & steps;
      if (i < digits) checksum += steps - digit;
      let end = nodeAt(8 + n * (1 + i));
      for (let j = digit; j < steps; j++) end = hashNodes(leaf, [i >> 8, i, j], [end]);
      ends.push(end);
    }
    let number = (1 << height) + leaf;
    let node = hashNodes(number, [D_LEAF, D_LEAF], [hashNodes(leaf, [D_PBLC, D_PBLC], ends)]);
    for (let at = pathAt; at < length; at += n, number >>= 1) {
      node = hashNodes(number >> 1, [D_INTR, D_INTR], number & 1 ? [nodeAt(at), node] : [node, nodeAt(at)]);
    }
    return equalBytes(node, range(publicKey, LMS_KEY_HEADER_SIZE));
  }

  return {
    $messageHash: hash,
    $prefix: [header(leaf, [D_MESG, D_MESG]), nodeAt(8)],
    $complete: complete,
    $afterSignature: range(signature, length),
  };
}

/** Section 6.3. The upper levels are checked at once. SP 800-208 has them all use one hash. */
function planHss(data: Uint8Array, signature: Uint8Array): MessagePlan<boolean> {
  let publicKey = range(data, HSS_LEVELS_SIZE);
  let rest = range(signature, HSS_LEVELS_SIZE);
  let valid = wordAt(signature, 0) + 1 === wordAt(data, 0);
  for (let level = 1; valid && level < wordAt(data, 0); level++) {
    const plan = planTree(publicKey, rest, false);
    const signedKey = range(plan.$afterSignature, 0, publicKey.length);
    valid = hashKindOf(signedKey) === hashKindOf(publicKey) && runPlan(plan, signedKey);
    if (valid) publicKey = signedKey;
    rest = range(plan.$afterSignature, publicKey.length);
  }
  // No key accepts an empty signature.
  return planTree(publicKey, valid ? rest : range(rest, 0, 0), true);
}

export function planLmsVerifying(key: Key, alg: number, signature: Uint8Array): MessagePlan<boolean> {
  if (BUILTIN.ALG_HSS && (!BUILTIN.ALG_LMS || alg === algs.PSA_ALG_HSS)) {
    ensure(key.$type === PSA_KEY_TYPE_HSS_PUBLIC_KEY);
    return planHss(key.$data, signature);
  }
  ensure(key.$type === PSA_KEY_TYPE_LMS_PUBLIC_KEY);
  return planTree(key.$data, signature, true);
}

export const lms: SignatureScheme = {
  $sign: refuse,
  $verify: (key, alg, message, signature) => runPlan(planLmsVerifying(key, alg, signature), message),
};
