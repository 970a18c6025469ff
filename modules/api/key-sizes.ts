/** The sizes of keys, and of their export formats. A key type that the config leaves out has size 0. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE, WANT } from '../config.js';
import * as kinds from './key-kinds.js';
import {
  PSA_ECC_FAMILY_TWISTED_EDWARDS,
  PSA_KEY_TYPE_HSS_PUBLIC_KEY,
  PSA_KEY_TYPE_LMS_PUBLIC_KEY,
} from './key-types.js';

/** The largest key of any type, in bits. @when HAS_KEYS */
export const PSA_MAX_KEY_BITS: number = kinds.MAX_KEY_BITS;
/** The largest curve, in bits. @when WANT.KEY_TYPE_ECC_PUBLIC_KEY */
export const PSA_VENDOR_ECC_MAX_CURVE_BITS: number = VALUE.PSA_VENDOR_ECC_MAX_CURVE_BITS;
/** The largest Diffie-Hellman group, in bits. @when WANT.KEY_TYPE_DH_PUBLIC_KEY */
export const PSA_VENDOR_FFDH_MAX_KEY_BITS: number = VALUE.PSA_VENDOR_FFDH_MAX_KEY_BITS;
/** The largest RSA key, in bits. @when WANT.KEY_TYPE_RSA_PUBLIC_KEY */
export const PSA_VENDOR_RSA_MAX_KEY_BITS: number = VALUE.PSA_VENDOR_RSA_MAX_KEY_BITS;
/** The smallest RSA key that can be generated, in bits. @when WANT.KEY_TYPE_RSA_KEY_PAIR_GENERATE */
export const PSA_VENDOR_RSA_GENERATE_MIN_KEY_BITS: number = VALUE.MBEDTLS_RSA_GEN_KEY_MIN_BITS;
/** Enough for any exported key pair. @when HAS_ASYMMETRIC_KEYS */
export const PSA_EXPORT_KEY_PAIR_MAX_SIZE: number = VALUE.PSA_EXPORT_KEY_PAIR_MAX_SIZE;
/** Enough for any exported public key. @when HAS_ASYMMETRIC_KEYS */
export const PSA_EXPORT_PUBLIC_KEY_MAX_SIZE: number = VALUE.PSA_EXPORT_PUBLIC_KEY_MAX_SIZE;
/** Enough for any exported key pair or public key. @when HAS_ASYMMETRIC_KEYS */
export const PSA_EXPORT_ASYMMETRIC_KEY_MAX_SIZE: number = VALUE.PSA_EXPORT_ASYMMETRIC_KEY_MAX_SIZE;
/** Mbed TLS's older name for `PSA_EXPORT_ASYMMETRIC_KEY_MAX_SIZE`. @when HAS_ASYMMETRIC_KEYS */
export const PSA_EXPORT_KEY_PAIR_OR_PUBLIC_MAX_SIZE: number = VALUE.PSA_EXPORT_ASYMMETRIC_KEY_MAX_SIZE;

export const ML_DSA_SEED_SIZE = 32;
export const ML_KEM_SEEDS_SIZE = 64;
/** Two parameter identifiers and the tree's identifier, before the root (RFC 8554, section 5.3). */
export const LMS_KEY_HEADER_SIZE = 24;
export const HSS_LEVELS_SIZE = 4;

export function bitsToBytes(bits: number): number {
  return Math.ceil(bits / 8);
}

/** A DER integer of that many bits: its tag, a length of up to three bytes, and a leading zero. */
function derIntegerSize(bits: number): number {
  return Math.floor(bits / 8) + 5;
}

function publicKeySize(type: number, bits: number): number {
  const bytes = bitsToBytes(bits);
  // A sequence of the modulus and an exponent of 32 bits.
  if (WANT.KEY_TYPE_RSA_PUBLIC_KEY && kinds.isRsaKey(type)) return derIntegerSize(bits) + 11;
  if (WANT.KEY_TYPE_ECC_PUBLIC_KEY && kinds.isEccKey(type)) return 2 * bytes + 1;
  if (WANT.KEY_TYPE_DH_PUBLIC_KEY && kinds.isDhKey(type)) return bytes;
  if (WANT.KEY_TYPE_SPAKE2P_PUBLIC_KEY && kinds.isSpake2pKey(type)) return 3 * bytes + 1;
  // A seed, and one polynomial for each row of the matrix (FIPS 204, table 2; FIPS 203, table 3).
  if (WANT.KEY_TYPE_ML_DSA_PUBLIC_KEY && kinds.isMlDsaKey(type)) return 32 + 320 * Math.ceil(bits / 32);
  if (WANT.KEY_TYPE_ML_KEM_PUBLIC_KEY && kinds.isMlKemKey(type)) return 32 + 384 * Math.ceil(bits / 256);
  if (WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY && kinds.isSlhDsaKey(type)) return 2 * bytes;
  const lmsSize = LMS_KEY_HEADER_SIZE + bytes;
  if (WANT.KEY_TYPE_LMS_PUBLIC_KEY && type === PSA_KEY_TYPE_LMS_PUBLIC_KEY) return lmsSize;
  if (WANT.KEY_TYPE_HSS_PUBLIC_KEY && type === PSA_KEY_TYPE_HSS_PUBLIC_KEY) return HSS_LEVELS_SIZE + lmsSize;
  return 0;
}

function keyPairSize(type: number, bits: number): number {
  const bytes = bitsToBytes(bits);
  // Two integers as long as the modulus and five of half its length, with the version and the public exponent.
  if (WANT.KEY_TYPE_RSA_KEY_PAIR_BASIC && kinds.isRsaKey(type)) return 9 * derIntegerSize((bits >>> 1) + 1) + 14;
  if (WANT.KEY_TYPE_ECC_KEY_PAIR_BASIC && kinds.isEccKey(type)) {
    // RFC 8032's keys have one bit more than the curve.
    return kinds.familyOf(type) === PSA_ECC_FAMILY_TWISTED_EDWARDS ? bitsToBytes(bits + 1) : bytes;
  }
  if (WANT.KEY_TYPE_DH_KEY_PAIR_BASIC && kinds.isDhKey(type)) return bytes;
  if (WANT.KEY_TYPE_SPAKE2P_KEY_PAIR_BASIC && kinds.isSpake2pKey(type)) return 2 * bytes;
  if (WANT.KEY_TYPE_ML_DSA_KEY_PAIR_BASIC && kinds.isMlDsaKey(type)) return ML_DSA_SEED_SIZE;
  if (WANT.KEY_TYPE_ML_KEM_KEY_PAIR_BASIC && kinds.isMlKemKey(type)) return ML_KEM_SEEDS_SIZE;
  if (WANT.KEY_TYPE_SLH_DSA_KEY_PAIR_BASIC && kinds.isSlhDsaKey(type)) return 4 * bytes;
  return 0;
}

/** Enough for `psa_export_key` of such a key. @when HAS_KEYS */
export function PSA_EXPORT_KEY_OUTPUT_SIZE(key_type: number, key_bits: number): number {
  checkUint32(key_bits);
  if (kinds.isPublicKey(checkUint32(key_type))) return publicKeySize(key_type, key_bits);
  return kinds.isKeyPair(key_type) ? keyPairSize(key_type, key_bits) : bitsToBytes(key_bits);
}

/** Enough for `psa_export_public_key` of such a key. @when HAS_ASYMMETRIC_KEYS */
export function PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE(key_type: number, key_bits: number): number {
  return publicKeySize(checkUint32(key_type), checkUint32(key_bits));
}

/** The bytes that hold that many bits. @when true */
export function PSA_BITS_TO_BYTES(bits: number): number {
  return bitsToBytes(checkUint32(bits));
}

/** The bits in that many bytes. @when true */
export function PSA_BYTES_TO_BITS(bytes: number): number {
  return checkUint32(bytes) * 8;
}
