/* AES keys, and no algorithm: the key is only stored. */

#define PSA_WANT_KEY_TYPE_AES 1
