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

/** Zephyr's Kconfig names, and the legacy options that they set. */
export const VENDOR_OPTIONS: Readonly<Record<string, string>> = {
  MBEDTLS_CIPHER_AES_ENABLED: 'MBEDTLS_AES_C',
  MBEDTLS_CIPHER_CAMELLIA_ENABLED: 'MBEDTLS_CAMELLIA_C',
  MBEDTLS_CIPHER_DES_ENABLED: 'MBEDTLS_DES_C',
  MBEDTLS_CIPHER_CHACHA20_ENABLED: 'MBEDTLS_CHACHA20_C',
  MBEDTLS_CIPHER_CCM_ENABLED: 'MBEDTLS_CCM_C',
  MBEDTLS_CIPHER_GCM_ENABLED: 'MBEDTLS_GCM_C',
  MBEDTLS_CIPHER_MODE_CBC_ENABLED: 'MBEDTLS_CIPHER_MODE_CBC',
  MBEDTLS_CIPHER_MODE_CTR_ENABLED: 'MBEDTLS_CIPHER_MODE_CTR',
  MBEDTLS_CHACHAPOLY_AEAD_ENABLED: 'MBEDTLS_CHACHAPOLY_C',
  MBEDTLS_GENPRIME_ENABLED: 'MBEDTLS_GENPRIME',
  MBEDTLS_CIPHER: 'MBEDTLS_CIPHER_C',
  MBEDTLS_CMAC: 'MBEDTLS_CMAC_C',
  MBEDTLS_POLY1305: 'MBEDTLS_POLY1305_C',
  MBEDTLS_MD: 'MBEDTLS_MD_C',
  MBEDTLS_MD5: 'MBEDTLS_MD5_C',
  MBEDTLS_SHA1: 'MBEDTLS_SHA1_C',
  MBEDTLS_SHA224: 'MBEDTLS_SHA224_C',
  MBEDTLS_SHA256: 'MBEDTLS_SHA256_C',
  MBEDTLS_SHA384: 'MBEDTLS_SHA384_C',
  MBEDTLS_SHA512: 'MBEDTLS_SHA512_C',
};
