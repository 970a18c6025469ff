/** Other names for the catalogue's options: deprecated ones, and those of the nRF Connect SDK and Zephyr. */

/** Mbed TLS's own switch: wants come from `PSA_WANT_*`, and are its defaults if there are none. */
export const CRYPTO_CONFIG = 'MBEDTLS_PSA_CRYPTO_CONFIG';

/** Zephyr's switch for all that Mbed TLS has. */
export const ENABLE_ALL = 'PSA_CRYPTO_ENABLE_ALL';

/** The bare key pair types that Mbed TLS has deprecated. */
export const DEPRECATED = ['KEY_TYPE_ECC_KEY_PAIR', 'KEY_TYPE_RSA_KEY_PAIR'];

/** nRF's ids, and ours. */
export const VENDOR_IDS: Readonly<Record<string, string>> = { ALG_AES_KW: 'ALG_KW', ALG_AES_KWP: 'ALG_KWP' };

export const RSA_KEY_SIZES = [1024, 1536, 2048, 3072, 4096, 6144, 8192];

/** nRF's ids for what is not a choice here: randomness comes from the platform, and a key type has all its sizes. */
export const NRF_IDS = [
  'ALG_CTR_DRBG',
  'ALG_HMAC_DRBG',
  ...[128, 192, 256].map((bits) => `AES_KEY_SIZE_${bits}`),
  ...RSA_KEY_SIZES.map((bits) => `RSA_KEY_SIZE_${bits}`),
];

/** Ids that are accepted and change nothing. Mbed TLS defines the last one for itself. */
export const INERT_IDS = [...NRF_IDS, 'ALG_SOME_PAKE'];
