/* RSA PKCS#1 v1.5 signatures over SHA-256, with an imported key pair. */

#define PSA_WANT_ALG_SHA_256 1
#define PSA_WANT_ALG_RSA_PKCS1V15_SIGN 1
#define PSA_WANT_KEY_TYPE_RSA_KEY_PAIR_IMPORT 1
