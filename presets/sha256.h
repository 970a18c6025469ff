/* SHA-256 alone. */

#define PSA_WANT_ALG_SHA_256 1
