/* AES-CBC with PKCS#7 padding. */

#define PSA_WANT_ALG_CBC_PKCS7 1
#define PSA_WANT_KEY_TYPE_AES 1
