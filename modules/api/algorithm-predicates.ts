/** The public tests on algorithm identifiers. */
import { checkUint32 } from '../base/arguments.js';
import * as kinds from './algorithm-kinds.js';
import { PSA_ALG_ANY_HASH, PSA_ALG_CCM_STAR_ANY_TAG } from './algorithms.js';

/** Whether it is a hash. @when HAS_HASH */
export function PSA_ALG_IS_HASH(alg: number): boolean {
  return kinds.isHash(checkUint32(alg));
}

/** Whether it is an extendable-output function. @when HAS_XOF */
export function PSA_ALG_IS_XOF(alg: number): boolean {
  return kinds.isXof(checkUint32(alg));
}

/** Whether it is a MAC. @when HAS_MAC */
export function PSA_ALG_IS_MAC(alg: number): boolean {
  return kinds.isMac(checkUint32(alg));
}

/** Whether it is an unauthenticated cipher. @when HAS_CIPHER */
export function PSA_ALG_IS_CIPHER(alg: number): boolean {
  return kinds.isCipher(checkUint32(alg));
}

/** Whether it is an AEAD. @when HAS_AEAD */
export function PSA_ALG_IS_AEAD(alg: number): boolean {
  return kinds.isAead(checkUint32(alg));
}

/** Whether it is a signature. @when HAS_SIGN */
export function PSA_ALG_IS_SIGN(alg: number): boolean {
  return kinds.isSign(checkUint32(alg));
}

/** Whether it is public-key encryption. @when HAS_ASYMMETRIC_ENCRYPTION */
export function PSA_ALG_IS_ASYMMETRIC_ENCRYPTION(alg: number): boolean {
  return kinds.isAsymmetricEncryption(checkUint32(alg));
}

/** Whether it is a key derivation. @when HAS_KDF */
export function PSA_ALG_IS_KEY_DERIVATION(alg: number): boolean {
  return kinds.isKeyDerivation(checkUint32(alg));
}

/** Whether it is a key agreement, alone or with a derivation. @when HAS_AGREEMENT */
export function PSA_ALG_IS_KEY_AGREEMENT(alg: number): boolean {
  return kinds.isKeyAgreement(checkUint32(alg));
}

/** Whether it is a password-authenticated key exchange. @when HAS_PAKE */
export function PSA_ALG_IS_PAKE(alg: number): boolean {
  return kinds.isPake(checkUint32(alg));
}

/** Whether it is a key wrap. @when HAS_KEY_WRAP */
export function PSA_ALG_IS_KEY_WRAP(alg: number): boolean {
  return kinds.isKeyWrap(checkUint32(alg));
}

/** Whether it is a key encapsulation. @when WANT.ALG_ML_KEM */
export function PSA_ALG_IS_KEY_ENCAPSULATION(alg: number): boolean {
  return kinds.isKeyEncapsulation(checkUint32(alg));
}

/** Whether it is a BLAKE2 hash. @when WANT.ALG_BLAKE2S_HASH256 || WANT.ALG_BLAKE2B_HASH512 */
export function PSA_ALG_IS_BLAKE2_HASH(alg: number): boolean {
  return kinds.isBlake2Hash(checkUint32(alg));
}

/** Whether it is an HMAC, at any length. @when WANT.ALG_HMAC */
export function PSA_ALG_IS_HMAC(alg: number): boolean {
  return kinds.isHmac(checkUint32(alg));
}

/** Whether it is a MAC on a block cipher. @when HAS_MAC */
export function PSA_ALG_IS_BLOCK_CIPHER_MAC(alg: number): boolean {
  return kinds.isBlockCipherMac(checkUint32(alg));
}

/** Whether it is a cipher that takes input of any length without padding. @when HAS_CIPHER */
export function PSA_ALG_IS_STREAM_CIPHER(alg: number): boolean {
  return kinds.isStreamCipher(checkUint32(alg));
}

/** Whether it is an AEAD on a block cipher. @when HAS_AEAD */
export function PSA_ALG_IS_AEAD_ON_BLOCK_CIPHER(alg: number): boolean {
  return kinds.isAeadOnBlockCipher(checkUint32(alg));
}

/** Whether it is a derivation that is meant for passwords. @when HAS_KDF */
export function PSA_ALG_IS_KEY_DERIVATION_STRETCHING(alg: number): boolean {
  return kinds.isKeyDerivationStretching(checkUint32(alg));
}

/** Whether it is HKDF. @when HAS_HKDF */
export function PSA_ALG_IS_HKDF(alg: number): boolean {
  return kinds.isHkdf(checkUint32(alg));
}

/** Whether it is HKDF's extract step. @when HAS_HKDF */
export function PSA_ALG_IS_HKDF_EXTRACT(alg: number): boolean {
  return kinds.isHkdfExtract(checkUint32(alg));
}

/** Whether it is HKDF's expand step. @when HAS_HKDF */
export function PSA_ALG_IS_HKDF_EXPAND(alg: number): boolean {
  return kinds.isHkdfExpand(checkUint32(alg));
}

/** Whether it is the SP 800-108 counter KDF on HMAC. @when WANT.ALG_SP800_108_COUNTER_HMAC */
export function PSA_ALG_IS_SP800_108_COUNTER_HMAC(alg: number): boolean {
  return kinds.isSp800108CounterHmac(checkUint32(alg));
}

/** Whether it is the TLS 1.2 PRF. @when WANT.ALG_TLS12_PRF */
export function PSA_ALG_IS_TLS12_PRF(alg: number): boolean {
  return kinds.isTls12Prf(checkUint32(alg));
}

/** Whether it is TLS 1.2's PSK-to-master-secret derivation. @when WANT.ALG_TLS12_PSK_TO_MS */
export function PSA_ALG_IS_TLS12_PSK_TO_MS(alg: number): boolean {
  return kinds.isTls12PskToMs(checkUint32(alg));
}

/** Whether it is PBKDF2 on HMAC. @when WANT.ALG_PBKDF2_HMAC */
export function PSA_ALG_IS_PBKDF2_HMAC(alg: number): boolean {
  return kinds.isPbkdf2Hmac(checkUint32(alg));
}

/** Whether it is an RSA PKCS#1 v1.5 signature. @when WANT.ALG_RSA_PKCS1V15_SIGN */
export function PSA_ALG_IS_RSA_PKCS1V15_SIGN(alg: number): boolean {
  return kinds.isRsaPkcs1v15Sign(checkUint32(alg));
}

/** Whether it is RSA-PSS of either kind. @when WANT.ALG_RSA_PSS */
export function PSA_ALG_IS_RSA_PSS(alg: number): boolean {
  return kinds.isRsaPss(checkUint32(alg));
}

/** Whether it is RSA-PSS that verifies any salt length. @when WANT.ALG_RSA_PSS */
export function PSA_ALG_IS_RSA_PSS_ANY_SALT(alg: number): boolean {
  return kinds.isRsaPssAnySalt(checkUint32(alg));
}

/** Whether it is RSA-PSS with the standard salt length. @when WANT.ALG_RSA_PSS */
export function PSA_ALG_IS_RSA_PSS_STANDARD_SALT(alg: number): boolean {
  return kinds.isRsaPssStandardSalt(checkUint32(alg));
}

/** Whether it is ECDSA of either kind. @when HAS_ECDSA */
export function PSA_ALG_IS_ECDSA(alg: number): boolean {
  return kinds.isEcdsa(checkUint32(alg));
}

/** Whether it is randomized ECDSA. @when HAS_ECDSA */
export function PSA_ALG_IS_RANDOMIZED_ECDSA(alg: number): boolean {
  return kinds.isRandomizedEcdsa(checkUint32(alg));
}

/** Whether it is deterministic ECDSA. @when HAS_ECDSA */
export function PSA_ALG_IS_DETERMINISTIC_ECDSA(alg: number): boolean {
  return kinds.isDeterministicEcdsa(checkUint32(alg));
}

/** Whether it is Ed25519ph or Ed448ph. @when HAS_EDDSA */
export function PSA_ALG_IS_HASH_EDDSA(alg: number): boolean {
  return kinds.isHashEddsa(checkUint32(alg));
}

/** Whether it is pure SLH-DSA. @when HAS_SLH_DSA */
export function PSA_ALG_IS_SLH_DSA(alg: number): boolean {
  return kinds.isSlhDsa(checkUint32(alg));
}

/** Whether it is HashSLH-DSA. @when HAS_SLH_DSA */
export function PSA_ALG_IS_HASH_SLH_DSA(alg: number): boolean {
  return kinds.isHashSlhDsa(checkUint32(alg));
}

/** Whether it is hedged HashSLH-DSA. @when HAS_SLH_DSA */
export function PSA_ALG_IS_HEDGED_HASH_SLH_DSA(alg: number): boolean {
  return kinds.isHedgedHashSlhDsa(checkUint32(alg));
}

/** Whether it is deterministic HashSLH-DSA. @when HAS_SLH_DSA */
export function PSA_ALG_IS_DETERMINISTIC_HASH_SLH_DSA(alg: number): boolean {
  return kinds.isDeterministicHashSlhDsa(checkUint32(alg));
}

/** Whether it is pure ML-DSA. @when HAS_ML_DSA */
export function PSA_ALG_IS_ML_DSA(alg: number): boolean {
  return kinds.isMlDsa(checkUint32(alg));
}

/** Whether it is HashML-DSA. @when HAS_ML_DSA */
export function PSA_ALG_IS_HASH_ML_DSA(alg: number): boolean {
  return kinds.isHashMlDsa(checkUint32(alg));
}

/** Whether it is hedged HashML-DSA. @when HAS_ML_DSA */
export function PSA_ALG_IS_HEDGED_HASH_ML_DSA(alg: number): boolean {
  return kinds.isHedgedHashMlDsa(checkUint32(alg));
}

/** Whether it is deterministic HashML-DSA. @when HAS_ML_DSA */
export function PSA_ALG_IS_DETERMINISTIC_HASH_ML_DSA(alg: number): boolean {
  return kinds.isDeterministicHashMlDsa(checkUint32(alg));
}

/** Whether it is RSA-OAEP. @when WANT.ALG_RSA_OAEP */
export function PSA_ALG_IS_RSA_OAEP(alg: number): boolean {
  return kinds.isRsaOaep(checkUint32(alg));
}

/** Whether it is a key agreement with no derivation. @when HAS_AGREEMENT */
export function PSA_ALG_IS_STANDALONE_KEY_AGREEMENT(alg: number): boolean {
  return kinds.isStandaloneKeyAgreement(checkUint32(alg));
}

/** Whether it is finite-field Diffie-Hellman, alone or with a derivation. @when WANT.ALG_FFDH */
export function PSA_ALG_IS_FFDH(alg: number): boolean {
  return kinds.isFfdh(checkUint32(alg));
}

/** Whether it is ECDH, alone or with a derivation. @when WANT.ALG_ECDH */
export function PSA_ALG_IS_ECDH(alg: number): boolean {
  return kinds.isEcdh(checkUint32(alg));
}

/** Whether it is J-PAKE. @when WANT.ALG_JPAKE */
export function PSA_ALG_IS_JPAKE(alg: number): boolean {
  return kinds.isJpake(checkUint32(alg));
}

/** Whether it is SPAKE2+ of any kind. @when HAS_SPAKE2P */
export function PSA_ALG_IS_SPAKE2P(alg: number): boolean {
  return kinds.isSpake2p(checkUint32(alg));
}

/** Whether it is SPAKE2+ confirmed by HMAC. @when HAS_SPAKE2P */
export function PSA_ALG_IS_SPAKE2P_HMAC(alg: number): boolean {
  return kinds.isSpake2pHmac(checkUint32(alg));
}

/** Whether it is SPAKE2+ confirmed by CMAC. @when HAS_SPAKE2P */
export function PSA_ALG_IS_SPAKE2P_CMAC(alg: number): boolean {
  return kinds.isSpake2pCmac(checkUint32(alg));
}

/** The older name of `PSA_ALG_IS_STANDALONE_KEY_AGREEMENT`. @when HAS_AGREEMENT */
export function PSA_ALG_IS_RAW_KEY_AGREEMENT(alg: number): boolean {
  return PSA_ALG_IS_STANDALONE_KEY_AGREEMENT(alg);
}

/** Whether it can only be a key's policy, never an operation's algorithm. @when HAS_KEYS */
export function PSA_ALG_IS_WILDCARD(alg: number): boolean {
  return (
    kinds.usesHash(checkUint32(alg), PSA_ALG_ANY_HASH) ||
    ((kinds.isMac(alg) || kinds.isAead(alg)) && (alg & kinds.AT_LEAST_FLAG) !== 0) ||
    alg === PSA_ALG_CCM_STAR_ANY_TAG
  );
}
