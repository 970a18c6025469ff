/** Picks the provider of a hash. */
import { usesHash } from '../api/algorithm-kinds.js';
import * as algs from '../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { ensure, fail } from '../base/errors.js';
import type { State } from '../base/state.js';
import { BUILTIN, DRIVER } from '../config.js';
import { BUILTIN_KECCAK_HASH, BUILTIN_SHA256_FAMILY, BUILTIN_SHA512_FAMILY } from '../features.js';
import { asconHash256 } from '../primitives/hash/ascon-hash.js';
import { BLAKE2B_STATE_SIZE, BLAKE2S_STATE_SIZE } from '../primitives/hash/blake2.js';
import { blake2b512 } from '../primitives/hash/blake2b-noble.js';
import { blake2s256 } from '../primitives/hash/blake2s-noble.js';
import type { Hash } from '../primitives/hash/hash.js';
import { md5, ripemd160, sha1 } from '../primitives/hash/legacy.js';
import {
  MD5_STATE_SIZE,
  progressOf,
  restoreProgress,
  SHA1_STATE_SIZE,
  SHA256_STATE_SIZE,
  SHA512_STATE_SIZE,
  type Progress,
} from '../primitives/hash/merkle-damgard.js';
import { sha224, sha256, sha256_192 } from '../primitives/hash/sha256.js';
import * as sha3 from '../primitives/hash/sha3.js';
import { sha384, sha512, sha512_224, sha512_256 } from '../primitives/hash/sha512.js';
import { ASCON_STATE_SIZE, KECCAK_STATE_SIZE } from '../primitives/hash/sponge.js';
import { drivenHash } from './drivers/hash.js';
import { sessionAt } from './drivers/session.js';
import { HASH_CONTEXT_SIZE } from './drivers/table.js';

/** The sizes are listed from the largest down. */
const BUILTIN_STATE_SIZE =
  (BUILTIN_KECCAK_HASH ? KECCAK_STATE_SIZE : 0) ||
  (BUILTIN_SHA512_FAMILY ? SHA512_STATE_SIZE : 0) ||
  (BUILTIN.ALG_BLAKE2B_HASH512 ? BLAKE2B_STATE_SIZE : 0) ||
  (BUILTIN_SHA256_FAMILY ? SHA256_STATE_SIZE : 0) ||
  (BUILTIN.ALG_BLAKE2S_HASH256 ? BLAKE2S_STATE_SIZE : 0) ||
  (BUILTIN.ALG_SHA_1 || BUILTIN.ALG_RIPEMD160 ? SHA1_STATE_SIZE : 0) ||
  (BUILTIN.ALG_MD5 ? MD5_STATE_SIZE : 0) ||
  (BUILTIN.ALG_ASCON_HASH256 ? ASCON_STATE_SIZE : 0);

/** Enough state for any hash that `hashOf` returns. */
export const HASH_STATE_SIZE = HASH_CONTEXT_SIZE > BUILTIN_STATE_SIZE ? HASH_CONTEXT_SIZE : BUILTIN_STATE_SIZE;

/** The hash that `alg` is, or is built on. */
export function hashOf(alg: number): Hash {
  return (DRIVER.hash && drivenHash(alg)) || builtinHashOf(alg);
}

export function builtinHashOf(alg: number): Hash {
  if (BUILTIN.ALG_SHA_256 && usesHash(alg, algs.PSA_ALG_SHA_256)) return sha256;
  if (BUILTIN.ALG_MD5 && usesHash(alg, algs.PSA_ALG_MD5)) return md5;
  if (BUILTIN.ALG_RIPEMD160 && usesHash(alg, algs.PSA_ALG_RIPEMD160)) return ripemd160;
  if (BUILTIN.ALG_SHA_1 && usesHash(alg, algs.PSA_ALG_SHA_1)) return sha1;
  if (BUILTIN.ALG_SHA_224 && usesHash(alg, algs.PSA_ALG_SHA_224)) return sha224;
  if (BUILTIN.ALG_SHA_384 && usesHash(alg, algs.PSA_ALG_SHA_384)) return sha384;
  if (BUILTIN.ALG_SHA_512 && usesHash(alg, algs.PSA_ALG_SHA_512)) return sha512;
  if (BUILTIN.ALG_SHA_512_224 && usesHash(alg, algs.PSA_ALG_SHA_512_224)) return sha512_224;
  if (BUILTIN.ALG_SHA_512_256 && usesHash(alg, algs.PSA_ALG_SHA_512_256)) return sha512_256;
  if (BUILTIN.ALG_SHA_256_192 && usesHash(alg, algs.PSA_ALG_SHA_256_192)) return sha256_192;
  if (BUILTIN.ALG_SHA3_224 && usesHash(alg, algs.PSA_ALG_SHA3_224)) return sha3.sha3_224;
  if (BUILTIN.ALG_SHA3_256 && usesHash(alg, algs.PSA_ALG_SHA3_256)) return sha3.sha3_256;
  if (BUILTIN.ALG_SHA3_384 && usesHash(alg, algs.PSA_ALG_SHA3_384)) return sha3.sha3_384;
  if (BUILTIN.ALG_SHA3_512 && usesHash(alg, algs.PSA_ALG_SHA3_512)) return sha3.sha3_512;
  if (BUILTIN.ALG_SHAKE128_256 && usesHash(alg, algs.PSA_ALG_SHAKE128_256)) return sha3.shake128_256;
  if (BUILTIN.ALG_SHAKE256_192 && usesHash(alg, algs.PSA_ALG_SHAKE256_192)) return sha3.shake256_192;
  if (BUILTIN.ALG_SHAKE256_256 && usesHash(alg, algs.PSA_ALG_SHAKE256_256)) return sha3.shake256_256;
  if (BUILTIN.ALG_SHAKE256_512 && usesHash(alg, algs.PSA_ALG_SHAKE256_512)) return sha3.shake256_512;
  if (BUILTIN.ALG_ASCON_HASH256 && usesHash(alg, algs.PSA_ALG_ASCON_HASH256)) return asconHash256;
  if (BUILTIN.ALG_BLAKE2S_HASH256 && usesHash(alg, algs.PSA_ALG_BLAKE2S_HASH256)) return blake2s256;
  if (BUILTIN.ALG_BLAKE2B_HASH512 && usesHash(alg, algs.PSA_ALG_BLAKE2B_HASH512)) return blake2b512;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** For a hash that has a suspend format. A driver's state has none. */
export function suspendHash(alg: number, state: State): Progress {
  if (DRIVER.hash_setup) ensure(!sessionAt(state), PSA_ERROR_NOT_SUPPORTED);
  return progressOf(builtinHashOf(alg), state);
}

export function resumeHash(alg: number, state: State, progress: Progress): void {
  restoreProgress(builtinHashOf(alg), state, progress);
}
