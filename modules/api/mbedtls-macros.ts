/** The macros on identifiers that Mbed TLS has beyond the spec's. */
import { checkUint32 } from '../base/arguments.js';
import * as kinds from './algorithm-kinds.js';
import { PSA_ALG_NONE, PSA_ALG_PBKDF2_AES_CMAC_PRF_128 } from './algorithms.js';
import { isSignHash } from './sign-kinds.js';

/** The flag of an algorithm that a vendor defines. @when HAS_KEYS */
export const PSA_ALG_VENDOR_FLAG = 0x80000000;
/** The flag of a key type that a vendor defines. @when HAS_KEYS */
export const PSA_KEY_TYPE_VENDOR_FLAG = 0x8000;
/** The flag of a key location that a vendor defines. @when HAS_KEYS */
export const PSA_KEY_LOCATION_VENDOR_FLAG = 0x800000;

/** Whether a vendor defines the algorithm. @when HAS_KEYS */
export function PSA_ALG_IS_VENDOR_DEFINED(alg: number): boolean {
  return checkUint32(alg) >= PSA_ALG_VENDOR_FLAG;
}

/** Whether a vendor defines the key type. @when HAS_KEYS */
export function PSA_KEY_TYPE_IS_VENDOR_DEFINED(type: number): boolean {
  return (checkUint32(type) & PSA_KEY_TYPE_VENDOR_FLAG) !== 0;
}

/** Whether the family's curves are in Weierstrass form. @when WANT.KEY_TYPE_ECC_PUBLIC_KEY */
export function PSA_ECC_FAMILY_IS_WEIERSTRASS(family: number): boolean {
  return (checkUint32(family) & 0xc0) === 0;
}

/** The hash of a hash-and-sign algorithm, or `PSA_ALG_NONE`. @when HAS_SIGN */
export function PSA_ALG_SIGN_GET_HASH(alg: number): number {
  return isSignHash(checkUint32(alg)) ? kinds.hashPart(alg) : PSA_ALG_NONE;
}

/** Whether an ECDSA algorithm is the deterministic one. @when HAS_ECDSA */
export function PSA_ALG_ECDSA_IS_DETERMINISTIC(alg: number): boolean {
  return kinds.isDeterministicEcdsa(checkUint32(alg));
}

/** The hash of RSA-OAEP, or `PSA_ALG_NONE`. @when WANT.ALG_RSA_OAEP */
export function PSA_ALG_RSA_OAEP_GET_HASH(alg: number): number {
  return kinds.isRsaOaep(checkUint32(alg)) ? kinds.hashPart(alg) : PSA_ALG_NONE;
}

/** The length of an AEAD's tag, in bytes. @when HAS_AEAD */
export function PSA_ALG_AEAD_GET_TAG_LENGTH(aead_alg: number): number {
  return kinds.encodedLength(checkUint32(aead_alg));
}

/** The length that a MAC is cut to, or 0 if it is whole. @when HAS_MAC */
export function PSA_MAC_TRUNCATED_LENGTH(mac_alg: number): number {
  return kinds.encodedLength(checkUint32(mac_alg));
}

/** Whether it is HKDF or one of its steps. @when HAS_HKDF */
export function PSA_ALG_IS_ANY_HKDF(alg: number): boolean {
  return kinds.isHkdf(checkUint32(alg)) || kinds.isHkdfExtract(alg) || kinds.isHkdfExpand(alg);
}

/** Whether it is PBKDF2 of either kind. @when HAS_PBKDF2 */
export function PSA_ALG_IS_PBKDF2(kdf_alg: number): boolean {
  return kinds.isPbkdf2Hmac(checkUint32(kdf_alg)) || kdf_alg === PSA_ALG_PBKDF2_AES_CMAC_PRF_128;
}

/** Whether it is a key derivation or a key agreement. @when HAS_KDF || HAS_AGREEMENT */
export function PSA_ALG_IS_KEY_DERIVATION_OR_AGREEMENT(alg: number): boolean {
  return kinds.isKeyDerivation(checkUint32(alg)) || kinds.isKeyAgreement(alg);
}

/** The hash of HKDF or one of its steps. @when HAS_HKDF */
export function PSA_ALG_HKDF_GET_HASH(hkdf_alg: number): number {
  return kinds.hashPart(checkUint32(hkdf_alg));
}

/** The hash of the TLS 1.2 PRF. @when WANT.ALG_TLS12_PRF */
export function PSA_ALG_TLS12_PRF_GET_HASH(hkdf_alg: number): number {
  return kinds.hashPart(checkUint32(hkdf_alg));
}

/** The hash of TLS 1.2's PSK-to-master-secret derivation. @when WANT.ALG_TLS12_PSK_TO_MS */
export function PSA_ALG_TLS12_PSK_TO_MS_GET_HASH(hkdf_alg: number): number {
  return kinds.hashPart(checkUint32(hkdf_alg));
}

/** The hash of PBKDF2 on HMAC. @when WANT.ALG_PBKDF2_HMAC */
export function PSA_ALG_PBKDF2_HMAC_GET_HASH(pbkdf2_alg: number): number {
  return kinds.hashPart(checkUint32(pbkdf2_alg));
}
