/** The limits of key derivation. */

/** The capacity of a derivation that has no limit: `Number.MAX_SAFE_INTEGER`. @when HAS_KDF */
export const PSA_KEY_DERIVATION_UNLIMITED_CAPACITY = 0x1fffffffffffff;
/** The longest pre-shared key. @when WANT.ALG_TLS12_PSK_TO_MS */
export const PSA_TLS12_PSK_TO_MS_PSK_MAX_SIZE = 128;
/** The length of the input: an uncompressed P-256 point. @when WANT.ALG_TLS12_ECJPAKE_TO_PMS */
export const PSA_TLS12_ECJPAKE_TO_PMS_INPUT_SIZE = 65;
/** The length of the coordinate that is hashed. @when WANT.ALG_TLS12_ECJPAKE_TO_PMS */
export const PSA_TLS12_ECJPAKE_TO_PMS_DATA_SIZE = 32;
/** The length of the output, which must be read in one call. @when WANT.ALG_TLS12_ECJPAKE_TO_PMS */
export const PSA_TLS12_ECJPAKE_TO_PMS_OUTPUT_SIZE = 32;
/** The highest iteration count. @when HAS_PBKDF2 */
export const PSA_VENDOR_PBKDF2_MAX_ITERATIONS = 0xffffffff;
