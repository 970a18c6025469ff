/** Hashes from `node:crypto`. */
import { createHash, type Hash } from 'node:crypto';
import * as algs from '../../api/algorithms.js';
import { hashLength } from '../../api/hash-sizes.js';
import { WANT } from '../../config.js';
import { HAS_SHAKE_HASH } from '../../features.js';
import { hashName, orDecline, type Operation } from './support.js';

interface Hashing {
  native: Hash;
  alg: number;
}

/** SHAKE's length is given anew to each copy. */
function optionsFor(alg: number): { outputLength: number } | undefined {
  const isShake = HAS_SHAKE_HASH && alg >= algs.PSA_ALG_SHAKE256_512 && alg <= algs.PSA_ALG_SHAKE256_256;
  return isShake ? { outputLength: hashLength(alg) } : undefined;
}

function start(alg: number): Hash {
  const options = optionsFor(alg);
  return orDecline(() => {
    if (options) return createHash(alg === algs.PSA_ALG_SHAKE128_256 ? 'shake128' : 'shake256', options);
    return createHash(WANT.ALG_SHA_256_192 && alg === algs.PSA_ALG_SHA_256_192 ? 'sha256' : hashName(alg));
  });
}

function end(native: Hash, alg: number): Uint8Array {
  const digest = native.digest();
  return WANT.ALG_SHA_256_192 && alg === algs.PSA_ALG_SHA_256_192 ? digest.subarray(0, hashLength(alg)) : digest;
}

export function hashCompute(alg: number, input: Uint8Array): Uint8Array {
  return end(start(alg).update(input), alg);
}

export function hashSetup(operation: Operation<Hashing>, alg: number): void {
  operation.handle = { native: start(alg), alg };
}

export function hashUpdate({ handle }: Operation<Hashing>, input: Uint8Array): void {
  handle.native.update(input);
}

export function hashFinish({ handle }: Operation<Hashing>): Uint8Array {
  return end(handle.native, handle.alg);
}

export function hashClone({ handle: { native, alg } }: Operation<Hashing>, target: Operation<Hashing>): void {
  target.handle = { native: native.copy(optionsFor(alg)), alg };
}
