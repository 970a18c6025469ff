/* HKDF-SHA-256, and AES-CTR for the key that it derives. */

#define PSA_WANT_ALG_SHA_256 1
#define PSA_WANT_ALG_HKDF 1
#define PSA_WANT_ALG_CTR 1
#define PSA_WANT_KEY_TYPE_DERIVE 1
#define PSA_WANT_KEY_TYPE_AES 1
