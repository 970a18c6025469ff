/* The algorithms of Trusted Firmware-M's medium profile. */

/* Hashes */
#define PSA_WANT_ALG_SHA_224 1
#define PSA_WANT_ALG_SHA_256 1

/* MACs */
#define PSA_WANT_ALG_HMAC 1

/* Ciphers */
#define PSA_WANT_ALG_CCM 1

/* Key derivation */
#define PSA_WANT_ALG_HKDF 1
#define PSA_WANT_ALG_TLS12_PRF 1
#define PSA_WANT_ALG_TLS12_PSK_TO_MS 1

/* Public-key algorithms */
#define PSA_WANT_ALG_ECDSA 1
#define PSA_WANT_ALG_ECDH 1

/* Curves and groups */
#define PSA_WANT_ECC_SECP_R1_256 1

/* Key types */
#define PSA_WANT_KEY_TYPE_HMAC 1
#define PSA_WANT_KEY_TYPE_AES 1
#define PSA_WANT_KEY_TYPE_ECC_PUBLIC_KEY 1
#define PSA_WANT_KEY_TYPE_ECC_KEY_PAIR_BASIC 1
#define PSA_WANT_KEY_TYPE_ECC_KEY_PAIR_IMPORT 1
#define PSA_WANT_KEY_TYPE_ECC_KEY_PAIR_EXPORT 1
#define PSA_WANT_KEY_TYPE_ECC_KEY_PAIR_GENERATE 1
