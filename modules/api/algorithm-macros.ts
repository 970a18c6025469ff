/** The macros that build algorithm identifiers and take them apart. */
import { checkUint32 } from '../base/arguments.js';
import { AT_LEAST_FLAG, agreementBase, agreementKdf, hashPart, withLength } from './algorithm-kinds.js';
import {
  PSA_ALG_ASCON_AEAD128,
  PSA_ALG_CCM,
  PSA_ALG_CHACHA20_POLY1305,
  PSA_ALG_GCM,
  PSA_ALG_NONE,
  PSA_ALG_XCHACHA20_POLY1305,
} from './algorithms.js';

function withHash(base: number, hashAlg: number): number {
  return base | (checkUint32(hashAlg) & 0xff);
}

/** HMAC with the given hash. @when WANT.ALG_HMAC */
export function PSA_ALG_HMAC(hash_alg: number): number {
  return withHash(0x03800000, hash_alg);
}

/** HKDF with the given hash. @when WANT.ALG_HKDF */
export function PSA_ALG_HKDF(hash_alg: number): number {
  return withHash(0x08000100, hash_alg);
}

/** HKDF's extract step with the given hash. @when WANT.ALG_HKDF_EXTRACT */
export function PSA_ALG_HKDF_EXTRACT(hash_alg: number): number {
  return withHash(0x08000400, hash_alg);
}

/** HKDF's expand step with the given hash. @when WANT.ALG_HKDF_EXPAND */
export function PSA_ALG_HKDF_EXPAND(hash_alg: number): number {
  return withHash(0x08000500, hash_alg);
}

/** The SP 800-108 counter KDF on HMAC with the given hash. @when WANT.ALG_SP800_108_COUNTER_HMAC */
export function PSA_ALG_SP800_108_COUNTER_HMAC(hash_alg: number): number {
  return withHash(0x08000700, hash_alg);
}

/** The TLS 1.2 PRF with the given hash. @when WANT.ALG_TLS12_PRF */
export function PSA_ALG_TLS12_PRF(hash_alg: number): number {
  return withHash(0x08000200, hash_alg);
}

/** TLS 1.2's master secret from a pre-shared key, with the given hash. @when WANT.ALG_TLS12_PSK_TO_MS */
export function PSA_ALG_TLS12_PSK_TO_MS(hash_alg: number): number {
  return withHash(0x08000300, hash_alg);
}

/** PBKDF2 on HMAC with the given hash. @when WANT.ALG_PBKDF2_HMAC */
export function PSA_ALG_PBKDF2_HMAC(hash_alg: number): number {
  return withHash(0x08800100, hash_alg);
}

/** An RSA PKCS#1 v1.5 signature with the given hash. @when WANT.ALG_RSA_PKCS1V15_SIGN */
export function PSA_ALG_RSA_PKCS1V15_SIGN(hash_alg: number): number {
  return withHash(0x06000200, hash_alg);
}

/** RSA-PSS with the given hash. @when WANT.ALG_RSA_PSS */
export function PSA_ALG_RSA_PSS(hash_alg: number): number {
  return withHash(0x06000300, hash_alg);
}

/** RSA-PSS that verifies any salt length, with the given hash. @when WANT.ALG_RSA_PSS_ANY_SALT */
export function PSA_ALG_RSA_PSS_ANY_SALT(hash_alg: number): number {
  return withHash(0x06001300, hash_alg);
}

/** Randomized ECDSA with the given hash. @when WANT.ALG_ECDSA */
export function PSA_ALG_ECDSA(hash_alg: number): number {
  return withHash(0x06000600, hash_alg);
}

/** Deterministic ECDSA with the given hash. @when WANT.ALG_DETERMINISTIC_ECDSA */
export function PSA_ALG_DETERMINISTIC_ECDSA(hash_alg: number): number {
  return withHash(0x06000700, hash_alg);
}

/** Hedged HashSLH-DSA with the given hash. @when WANT.ALG_HASH_SLH_DSA */
export function PSA_ALG_HASH_SLH_DSA(hash_alg: number): number {
  return withHash(0x06004200, hash_alg);
}

/** Deterministic HashSLH-DSA with the given hash. @when WANT.ALG_DETERMINISTIC_HASH_SLH_DSA */
export function PSA_ALG_DETERMINISTIC_HASH_SLH_DSA(hash_alg: number): number {
  return withHash(0x06004300, hash_alg);
}

/** Hedged HashML-DSA with the given hash. @when WANT.ALG_HASH_ML_DSA */
export function PSA_ALG_HASH_ML_DSA(hash_alg: number): number {
  return withHash(0x06004600, hash_alg);
}

/** Deterministic HashML-DSA with the given hash. @when WANT.ALG_DETERMINISTIC_HASH_ML_DSA */
export function PSA_ALG_DETERMINISTIC_HASH_ML_DSA(hash_alg: number): number {
  return withHash(0x06004700, hash_alg);
}

/** RSA-OAEP with the given hash. @when WANT.ALG_RSA_OAEP */
export function PSA_ALG_RSA_OAEP(hash_alg: number): number {
  return withHash(0x07000300, hash_alg);
}

/** J-PAKE with the given hash. @when WANT.ALG_JPAKE */
export function PSA_ALG_JPAKE(hash_alg: number): number {
  return withHash(0x0a000100, hash_alg);
}

/** SPAKE2+ confirmed by HMAC, with the given hash. @when WANT.ALG_SPAKE2P_HMAC */
export function PSA_ALG_SPAKE2P_HMAC(hash_alg: number): number {
  return withHash(0x0a000400, hash_alg);
}

/** SPAKE2+ confirmed by CMAC, with the given hash. @when WANT.ALG_SPAKE2P_CMAC */
export function PSA_ALG_SPAKE2P_CMAC(hash_alg: number): number {
  return withHash(0x0a000500, hash_alg);
}

/** The hash that an algorithm is built on, or `PSA_ALG_NONE`. @when HAS_HASH */
export function PSA_ALG_GET_HASH(alg: number): number {
  return hashPart(checkUint32(alg));
}

/** Mbed TLS's name for the hash of an HMAC. @when WANT.ALG_HMAC */
export function PSA_ALG_HMAC_GET_HASH(hmac_alg: number): number {
  return PSA_ALG_GET_HASH(hmac_alg);
}

/** A MAC, cut to this many bytes. @when HAS_MAC */
export function PSA_ALG_TRUNCATED_MAC(mac_alg: number, mac_length: number): number {
  return withLength(checkUint32(mac_alg), checkUint32(mac_length));
}

/** A MAC, without its truncation. @when HAS_MAC */
export function PSA_ALG_FULL_LENGTH_MAC(mac_alg: number): number {
  return withLength(checkUint32(mac_alg), 0);
}

/** In a policy, permits a MAC at this length or more. @when HAS_MAC */
export function PSA_ALG_AT_LEAST_THIS_LENGTH_MAC(mac_alg: number, min_mac_length: number): number {
  return (PSA_ALG_TRUNCATED_MAC(mac_alg, min_mac_length) | AT_LEAST_FLAG) >>> 0;
}

/** An AEAD with a tag of this many bytes. @when HAS_AEAD */
export function PSA_ALG_AEAD_WITH_SHORTENED_TAG(aead_alg: number, tag_length: number): number {
  return withLength(checkUint32(aead_alg), checkUint32(tag_length));
}

/** An AEAD with its full tag, or `PSA_ALG_NONE` for what is no AEAD. @when HAS_AEAD */
export function PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG(aead_alg: number): number {
  const full = PSA_ALG_AEAD_WITH_SHORTENED_TAG(aead_alg, 16);
  const known = [
    PSA_ALG_CCM,
    PSA_ALG_GCM,
    PSA_ALG_CHACHA20_POLY1305,
    PSA_ALG_XCHACHA20_POLY1305,
    PSA_ALG_ASCON_AEAD128,
  ];
  return known.indexOf(full) < 0 ? PSA_ALG_NONE : full;
}

/** In a policy, permits an AEAD with a tag of this length or more. @when HAS_AEAD */
export function PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG(aead_alg: number, min_tag_length: number): number {
  return (PSA_ALG_AEAD_WITH_SHORTENED_TAG(aead_alg, min_tag_length) | AT_LEAST_FLAG) >>> 0;
}

/** A key agreement whose secret goes into a derivation. @when HAS_AGREEMENT */
export function PSA_ALG_KEY_AGREEMENT(ka_alg: number, kdf_alg: number): number {
  return (checkUint32(ka_alg) | checkUint32(kdf_alg)) >>> 0;
}

/** The agreement in a combined algorithm. @when HAS_AGREEMENT */
export function PSA_ALG_KEY_AGREEMENT_GET_BASE(alg: number): number {
  return agreementBase(checkUint32(alg)) >>> 0;
}

/** The derivation in a combined algorithm. @when HAS_AGREEMENT */
export function PSA_ALG_KEY_AGREEMENT_GET_KDF(alg: number): number {
  return agreementKdf(checkUint32(alg)) >>> 0;
}
