/* SHA-256. */

#define PSA_WANT_ALG_SHA_256 1
