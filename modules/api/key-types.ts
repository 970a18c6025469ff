/** The key types that have one fixed identifier, and the families that the others are built from. */

/** No key type. @when HAS_KEYS */
export const PSA_KEY_TYPE_NONE = 0x0000;
/** Bytes that are no key for any algorithm. @when HAS_KEYS */
export const PSA_KEY_TYPE_RAW_DATA = 0x1001;
/** A high-entropy secret to derive from. @when HAS_KEYS */
export const PSA_KEY_TYPE_DERIVE = 0x1200;
/** A low-entropy secret. @when HAS_KEYS */
export const PSA_KEY_TYPE_PASSWORD = 0x1203;
/** The result of hashing a password. @when HAS_KEYS */
export const PSA_KEY_TYPE_PASSWORD_HASH = 0x1205;
/** A secret salt for password hashing. @when WANT.KEY_TYPE_PEPPER */
export const PSA_KEY_TYPE_PEPPER = 0x1206;
/** An HMAC key. @when HAS_HMAC_KEYS */
export const PSA_KEY_TYPE_HMAC = 0x1100;
/** An AES key. @when WANT.KEY_TYPE_AES */
export const PSA_KEY_TYPE_AES = 0x2400;
/** An ARIA key. @when WANT.KEY_TYPE_ARIA */
export const PSA_KEY_TYPE_ARIA = 0x2406;
/** A DES or Triple DES key. @when WANT.KEY_TYPE_DES */
export const PSA_KEY_TYPE_DES = 0x2301;
/** A Camellia key. @when WANT.KEY_TYPE_CAMELLIA */
export const PSA_KEY_TYPE_CAMELLIA = 0x2403;
/** A ChaCha20 key. @when WANT.KEY_TYPE_CHACHA20 */
export const PSA_KEY_TYPE_CHACHA20 = 0x2004;
/** An XChaCha20 key. @when WANT.KEY_TYPE_XCHACHA20 */
export const PSA_KEY_TYPE_XCHACHA20 = 0x2007;
/** An Ascon key. @when WANT.KEY_TYPE_ASCON */
export const PSA_KEY_TYPE_ASCON = 0x2008;
/** An RSA key pair. @when WANT.KEY_TYPE_RSA_KEY_PAIR_BASIC */
export const PSA_KEY_TYPE_RSA_KEY_PAIR = 0x7001;
/** An RSA public key. @when WANT.KEY_TYPE_RSA_PUBLIC_KEY */
export const PSA_KEY_TYPE_RSA_PUBLIC_KEY = 0x4001;
/** An LMS public key. @when WANT.KEY_TYPE_LMS_PUBLIC_KEY */
export const PSA_KEY_TYPE_LMS_PUBLIC_KEY = 0x4007;
/** An HSS public key. @when WANT.KEY_TYPE_HSS_PUBLIC_KEY */
export const PSA_KEY_TYPE_HSS_PUBLIC_KEY = 0x4008;
/** An ML-DSA key pair. @when WANT.KEY_TYPE_ML_DSA_KEY_PAIR_BASIC */
export const PSA_KEY_TYPE_ML_DSA_KEY_PAIR = 0x7002;
/** An ML-DSA public key. @when WANT.KEY_TYPE_ML_DSA_PUBLIC_KEY */
export const PSA_KEY_TYPE_ML_DSA_PUBLIC_KEY = 0x4002;
/** An ML-KEM key pair. @when WANT.KEY_TYPE_ML_KEM_KEY_PAIR_BASIC */
export const PSA_KEY_TYPE_ML_KEM_KEY_PAIR = 0x7004;
/** An ML-KEM public key. @when WANT.KEY_TYPE_ML_KEM_PUBLIC_KEY */
export const PSA_KEY_TYPE_ML_KEM_PUBLIC_KEY = 0x4004;
/** The NIST prime curves. @when HAS_SECP_R1 */
export const PSA_ECC_FAMILY_SECP_R1 = 0x12;
/** The Koblitz prime curves. @when HAS_SECP_K1 */
export const PSA_ECC_FAMILY_SECP_K1 = 0x17;
/** The Brainpool curves. @when HAS_BRAINPOOL */
export const PSA_ECC_FAMILY_BRAINPOOL_P_R1 = 0x30;
/** Curve25519 and Curve448. @when HAS_MONTGOMERY */
export const PSA_ECC_FAMILY_MONTGOMERY = 0x41;
/** Edwards25519 and Edwards448. @when HAS_EDWARDS */
export const PSA_ECC_FAMILY_TWISTED_EDWARDS = 0x42;
/** The groups of RFC 7919. @when WANT.KEY_TYPE_DH_PUBLIC_KEY */
export const PSA_DH_FAMILY_RFC7919 = 0x03;
/** SLH-DSA on SHA-2, with small signatures. @when WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY */
export const PSA_SLH_DSA_FAMILY_SHA2_S = 0x02;
/** SLH-DSA on SHA-2, with fast signing. @when WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY */
export const PSA_SLH_DSA_FAMILY_SHA2_F = 0x04;
/** SLH-DSA on SHAKE, with small signatures. @when WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY */
export const PSA_SLH_DSA_FAMILY_SHAKE_S = 0x0b;
/** SLH-DSA on SHAKE, with fast signing. @when WANT.KEY_TYPE_SLH_DSA_PUBLIC_KEY */
export const PSA_SLH_DSA_FAMILY_SHAKE_F = 0x0d;
