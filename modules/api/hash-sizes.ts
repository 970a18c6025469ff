/** The lengths of hashes and MACs. What the config leaves out has length 0. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE, WANT } from '../config.js';
import { encodedLength, isBlockCipherMac, isHmac, usesHash } from './algorithm-kinds.js';
import * as algs from './algorithms.js';
import { cipherBlockLength } from './key-kinds.js';

/** The longest hash. @when HAS_HASH */
export const PSA_HASH_MAX_SIZE: number = VALUE.PSA_HASH_MAX_SIZE;
/** The longest block of any hash. @when HAS_HASH */
export const PSA_HMAC_MAX_HASH_BLOCK_SIZE: number = VALUE.PSA_HMAC_MAX_HASH_BLOCK_SIZE;
/** The longest MAC. @when HAS_MAC */
export const PSA_MAC_MAX_SIZE: number = VALUE.PSA_MAC_MAX_SIZE;

/** The length of the hash that `alg` is, or is built on. */
export function hashLength(alg: number): number {
  if (WANT.ALG_SHA_256 && usesHash(alg, algs.PSA_ALG_SHA_256)) return 32;
  if (WANT.ALG_MD5 && usesHash(alg, algs.PSA_ALG_MD5)) return 16;
  if (WANT.ALG_RIPEMD160 && usesHash(alg, algs.PSA_ALG_RIPEMD160)) return 20;
  if (WANT.ALG_SHA_1 && usesHash(alg, algs.PSA_ALG_SHA_1)) return 20;
  if (WANT.ALG_SHA_224 && usesHash(alg, algs.PSA_ALG_SHA_224)) return 28;
  if (WANT.ALG_SHA_384 && usesHash(alg, algs.PSA_ALG_SHA_384)) return 48;
  if (WANT.ALG_SHA_512 && usesHash(alg, algs.PSA_ALG_SHA_512)) return 64;
  if (WANT.ALG_SHA_512_224 && usesHash(alg, algs.PSA_ALG_SHA_512_224)) return 28;
  if (WANT.ALG_SHA_512_256 && usesHash(alg, algs.PSA_ALG_SHA_512_256)) return 32;
  if (WANT.ALG_SHA_256_192 && usesHash(alg, algs.PSA_ALG_SHA_256_192)) return 24;
  if (WANT.ALG_SHA3_224 && usesHash(alg, algs.PSA_ALG_SHA3_224)) return 28;
  if (WANT.ALG_SHA3_256 && usesHash(alg, algs.PSA_ALG_SHA3_256)) return 32;
  if (WANT.ALG_SHA3_384 && usesHash(alg, algs.PSA_ALG_SHA3_384)) return 48;
  if (WANT.ALG_SHA3_512 && usesHash(alg, algs.PSA_ALG_SHA3_512)) return 64;
  if (WANT.ALG_SHAKE128_256 && usesHash(alg, algs.PSA_ALG_SHAKE128_256)) return 32;
  if (WANT.ALG_SHAKE256_192 && usesHash(alg, algs.PSA_ALG_SHAKE256_192)) return 24;
  if (WANT.ALG_SHAKE256_256 && usesHash(alg, algs.PSA_ALG_SHAKE256_256)) return 32;
  if (WANT.ALG_SHAKE256_512 && usesHash(alg, algs.PSA_ALG_SHAKE256_512)) return 64;
  if (WANT.ALG_ASCON_HASH256 && usesHash(alg, algs.PSA_ALG_ASCON_HASH256)) return 32;
  if (WANT.ALG_BLAKE2S_HASH256 && usesHash(alg, algs.PSA_ALG_BLAKE2S_HASH256)) return 32;
  if (WANT.ALG_BLAKE2B_HASH512 && usesHash(alg, algs.PSA_ALG_BLAKE2B_HASH512)) return 64;
  return 0;
}

/** The block length of the hash that `alg` is, or is built on. */
export function hashBlockLength(alg: number): number {
  if (WANT.ALG_SHA_256 && usesHash(alg, algs.PSA_ALG_SHA_256)) return 64;
  if (WANT.ALG_MD5 && usesHash(alg, algs.PSA_ALG_MD5)) return 64;
  if (WANT.ALG_RIPEMD160 && usesHash(alg, algs.PSA_ALG_RIPEMD160)) return 64;
  if (WANT.ALG_SHA_1 && usesHash(alg, algs.PSA_ALG_SHA_1)) return 64;
  if (WANT.ALG_SHA_224 && usesHash(alg, algs.PSA_ALG_SHA_224)) return 64;
  if (WANT.ALG_SHA_384 && usesHash(alg, algs.PSA_ALG_SHA_384)) return 128;
  if (WANT.ALG_SHA_512 && usesHash(alg, algs.PSA_ALG_SHA_512)) return 128;
  if (WANT.ALG_SHA_512_224 && usesHash(alg, algs.PSA_ALG_SHA_512_224)) return 128;
  if (WANT.ALG_SHA_512_256 && usesHash(alg, algs.PSA_ALG_SHA_512_256)) return 128;
  if (WANT.ALG_SHA_256_192 && usesHash(alg, algs.PSA_ALG_SHA_256_192)) return 64;
  if (WANT.ALG_SHA3_224 && usesHash(alg, algs.PSA_ALG_SHA3_224)) return 144;
  if (WANT.ALG_SHA3_256 && usesHash(alg, algs.PSA_ALG_SHA3_256)) return 136;
  if (WANT.ALG_SHA3_384 && usesHash(alg, algs.PSA_ALG_SHA3_384)) return 104;
  if (WANT.ALG_SHA3_512 && usesHash(alg, algs.PSA_ALG_SHA3_512)) return 72;
  if (WANT.ALG_SHAKE128_256 && usesHash(alg, algs.PSA_ALG_SHAKE128_256)) return 168;
  if (WANT.ALG_SHAKE256_192 && usesHash(alg, algs.PSA_ALG_SHAKE256_192)) return 136;
  if (WANT.ALG_SHAKE256_256 && usesHash(alg, algs.PSA_ALG_SHAKE256_256)) return 136;
  if (WANT.ALG_SHAKE256_512 && usesHash(alg, algs.PSA_ALG_SHAKE256_512)) return 136;
  if (WANT.ALG_ASCON_HASH256 && usesHash(alg, algs.PSA_ALG_ASCON_HASH256)) return 8;
  if (WANT.ALG_BLAKE2S_HASH256 && usesHash(alg, algs.PSA_ALG_BLAKE2S_HASH256)) return 64;
  if (WANT.ALG_BLAKE2B_HASH512 && usesHash(alg, algs.PSA_ALG_BLAKE2B_HASH512)) return 128;
  return 0;
}

/** The length of a MAC before any truncation. */
export function fullMacLength(keyType: number, alg: number): number {
  if (WANT.ALG_HMAC && isHmac(alg)) return hashLength(alg);
  if (WANT.ALG_CMAC && isBlockCipherMac(alg)) return cipherBlockLength(keyType);
  return 0;
}

export function macLength(keyType: number, alg: number): number {
  return encodedLength(alg) || fullMacLength(keyType, alg);
}

/** The length of a hash, or of the hash that an HMAC is built on. @when HAS_HASH */
export function PSA_HASH_LENGTH(alg: number): number {
  return hashLength(checkUint32(alg));
}

/** The length of the blocks in which a hash takes its input. @when HAS_HASH */
export function PSA_HASH_BLOCK_LENGTH(alg: number): number {
  return hashBlockLength(checkUint32(alg));
}

/** The length of a MAC. @when HAS_MAC */
export function PSA_MAC_LENGTH(key_type: number, key_bits: number, alg: number): number {
  checkUint32(key_bits);
  return macLength(checkUint32(key_type), checkUint32(alg));
}
