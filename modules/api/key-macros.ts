/** The public macros that build key types, take them apart and test them. */
import { checkUint32 } from '../base/arguments.js';
import * as kinds from './key-kinds.js';

function withFamily(base: number, family: number): number {
  return base | kinds.familyOf(checkUint32(family));
}

/** Whether it is a key that is plain bytes. @when HAS_KEYS */
export function PSA_KEY_TYPE_IS_UNSTRUCTURED(type: number): boolean {
  return kinds.isUnstructured(checkUint32(type));
}

/** Whether it is a key pair or a public key. @when HAS_KEYS */
export function PSA_KEY_TYPE_IS_ASYMMETRIC(type: number): boolean {
  return kinds.isAsymmetric(checkUint32(type));
}

/** Whether it is a public key. @when HAS_KEYS */
export function PSA_KEY_TYPE_IS_PUBLIC_KEY(type: number): boolean {
  return kinds.isPublicKey(checkUint32(type));
}

/** Whether it is a key pair. @when HAS_KEYS */
export function PSA_KEY_TYPE_IS_KEY_PAIR(type: number): boolean {
  return kinds.isKeyPair(checkUint32(type));
}

/** Whether it is an RSA key. @when WANT.KEY_TYPE_RSA_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_RSA(type: number): boolean {
  return kinds.isRsaKey(checkUint32(type));
}

/** Whether it is an ML-DSA key. @when WANT.KEY_TYPE_ML_DSA_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_ML_DSA(type: number): boolean {
  return kinds.isMlDsaKey(checkUint32(type));
}

/** Whether it is an ML-KEM key. @when WANT.KEY_TYPE_ML_KEM_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_ML_KEM(type: number): boolean {
  return kinds.isMlKemKey(checkUint32(type));
}

/** Whether it is an elliptic-curve key. @when WANT.KEY_TYPE_ECC_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_ECC(type: number): boolean {
  return kinds.isEccKey(checkUint32(type));
}

/** Whether it is a Diffie-Hellman key. @when WANT.KEY_TYPE_DH_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_DH(type: number): boolean {
  return kinds.isDhKey(checkUint32(type));
}

/** Whether it is an SLH-DSA key. @when WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_SLH_DSA(type: number): boolean {
  return kinds.isSlhDsaKey(checkUint32(type));
}

/** Whether it is a SPAKE2+ key. @when WANT.KEY_TYPE_SPAKE2P_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_SPAKE2P(type: number): boolean {
  return kinds.isSpake2pKey(checkUint32(type));
}

/** The key pair's type for a public key's. @when HAS_ASYMMETRIC_KEYS */
export function PSA_KEY_TYPE_KEY_PAIR_OF_PUBLIC_KEY(type: number): number {
  return (checkUint32(type) | kinds.KEY_PAIR_FLAG) & 0xffff;
}

/** The public key's type for a key pair's. @when HAS_ASYMMETRIC_KEYS */
export function PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(type: number): number {
  return kinds.publicTypeOf(checkUint32(type)) & 0xffff;
}

/** The block of a cipher's key type, in bytes. @when HAS_CIPHER_KEYS */
export function PSA_BLOCK_CIPHER_BLOCK_LENGTH(type: number): number {
  return kinds.cipherBlockLength(checkUint32(type));
}

/** An elliptic-curve key pair of this family. @when WANT.KEY_TYPE_ECC_KEY_PAIR_BASIC */
export function PSA_KEY_TYPE_ECC_KEY_PAIR(curve: number): number {
  return withFamily(kinds.ECC_PUBLIC_KEY_BASE | kinds.KEY_PAIR_FLAG, curve);
}

/** An elliptic-curve public key of this family. @when WANT.KEY_TYPE_ECC_PUBLIC_KEY */
export function PSA_KEY_TYPE_ECC_PUBLIC_KEY(curve: number): number {
  return withFamily(kinds.ECC_PUBLIC_KEY_BASE, curve);
}

/** Whether it is an elliptic-curve key pair. @when WANT.KEY_TYPE_ECC_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_ECC_KEY_PAIR(type: number): boolean {
  return PSA_KEY_TYPE_IS_ECC(type) && kinds.isKeyPair(type);
}

/** Whether it is an elliptic-curve public key. @when WANT.KEY_TYPE_ECC_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_ECC_PUBLIC_KEY(type: number): boolean {
  return PSA_KEY_TYPE_IS_ECC(type) && kinds.isPublicKey(type);
}

/** The family of an elliptic-curve key type, or 0 for another type. @when WANT.KEY_TYPE_ECC_PUBLIC_KEY */
export function PSA_KEY_TYPE_ECC_GET_FAMILY(type: number): number {
  return PSA_KEY_TYPE_IS_ECC(type) ? kinds.familyOf(type) : 0;
}

/** A Diffie-Hellman key pair of this family. @when WANT.KEY_TYPE_DH_KEY_PAIR_BASIC */
export function PSA_KEY_TYPE_DH_KEY_PAIR(group: number): number {
  return withFamily(kinds.DH_PUBLIC_KEY_BASE | kinds.KEY_PAIR_FLAG, group);
}

/** A Diffie-Hellman public key of this family. @when WANT.KEY_TYPE_DH_PUBLIC_KEY */
export function PSA_KEY_TYPE_DH_PUBLIC_KEY(group: number): number {
  return withFamily(kinds.DH_PUBLIC_KEY_BASE, group);
}

/** Whether it is a Diffie-Hellman key pair. @when WANT.KEY_TYPE_DH_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_DH_KEY_PAIR(type: number): boolean {
  return PSA_KEY_TYPE_IS_DH(type) && kinds.isKeyPair(type);
}

/** Whether it is a Diffie-Hellman public key. @when WANT.KEY_TYPE_DH_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_DH_PUBLIC_KEY(type: number): boolean {
  return PSA_KEY_TYPE_IS_DH(type) && kinds.isPublicKey(type);
}

/** The family of a Diffie-Hellman key type, or 0 for another type. @when WANT.KEY_TYPE_DH_PUBLIC_KEY */
export function PSA_KEY_TYPE_DH_GET_FAMILY(type: number): number {
  return PSA_KEY_TYPE_IS_DH(type) ? kinds.familyOf(type) : 0;
}

/** An SLH-DSA key pair of this family. @when WANT.KEY_TYPE_SLH_DSA_KEY_PAIR_BASIC */
export function PSA_KEY_TYPE_SLH_DSA_KEY_PAIR(set: number): number {
  return withFamily(kinds.SLH_DSA_PUBLIC_KEY_BASE | kinds.KEY_PAIR_FLAG, set);
}

/** An SLH-DSA public key of this family. @when WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY */
export function PSA_KEY_TYPE_SLH_DSA_PUBLIC_KEY(set: number): number {
  return withFamily(kinds.SLH_DSA_PUBLIC_KEY_BASE, set);
}

/** Whether it is an SLH-DSA key pair. @when WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_SLH_DSA_KEY_PAIR(type: number): boolean {
  return PSA_KEY_TYPE_IS_SLH_DSA(type) && kinds.isKeyPair(type);
}

/** Whether it is an SLH-DSA public key. @when WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_SLH_DSA_PUBLIC_KEY(type: number): boolean {
  return PSA_KEY_TYPE_IS_SLH_DSA(type) && kinds.isPublicKey(type);
}

/** The family of an SLH-DSA key type, or 0 for another type. @when WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY */
export function PSA_KEY_TYPE_SLH_DSA_GET_FAMILY(type: number): number {
  return PSA_KEY_TYPE_IS_SLH_DSA(type) ? kinds.familyOf(type) : 0;
}

/** A SPAKE2+ key pair of this family. @when WANT.KEY_TYPE_SPAKE2P_KEY_PAIR_BASIC */
export function PSA_KEY_TYPE_SPAKE2P_KEY_PAIR(curve: number): number {
  return withFamily(kinds.SPAKE2P_PUBLIC_KEY_BASE | kinds.KEY_PAIR_FLAG, curve);
}

/** A SPAKE2+ public key of this family. @when WANT.KEY_TYPE_SPAKE2P_PUBLIC_KEY */
export function PSA_KEY_TYPE_SPAKE2P_PUBLIC_KEY(curve: number): number {
  return withFamily(kinds.SPAKE2P_PUBLIC_KEY_BASE, curve);
}

/** Whether it is a SPAKE2+ key pair. @when WANT.KEY_TYPE_SPAKE2P_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_SPAKE2P_KEY_PAIR(type: number): boolean {
  return PSA_KEY_TYPE_IS_SPAKE2P(type) && kinds.isKeyPair(type);
}

/** Whether it is a SPAKE2+ public key. @when WANT.KEY_TYPE_SPAKE2P_PUBLIC_KEY */
export function PSA_KEY_TYPE_IS_SPAKE2P_PUBLIC_KEY(type: number): boolean {
  return PSA_KEY_TYPE_IS_SPAKE2P(type) && kinds.isPublicKey(type);
}

/** The family of a SPAKE2+ key type, or 0 for another type. @when WANT.KEY_TYPE_SPAKE2P_PUBLIC_KEY */
export function PSA_KEY_TYPE_SPAKE2P_GET_FAMILY(type: number): number {
  return PSA_KEY_TYPE_IS_SPAKE2P(type) ? kinds.familyOf(type) : 0;
}
