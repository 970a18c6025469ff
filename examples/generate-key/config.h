/* Deterministic ECDSA with P-256 key pairs that are made here and never leave. */

#define PSA_WANT_ALG_SHA_256 1
#define PSA_WANT_ALG_DETERMINISTIC_ECDSA 1
#define PSA_WANT_ECC_SECP_R1_256 1
#define PSA_WANT_KEY_TYPE_ECC_KEY_PAIR_GENERATE 1
