/** Catalogue rows: the settings that shape a bundle and are not mechanisms. */
import { all, type Condition, not } from './conditions.js';

export interface Setting {
  name: string;
  description: string;
  /** A `feature` adds to the API, a `limit` takes from it, and a `choice` changes how the same API is provided. */
  effect: 'feature' | 'limit' | 'choice';
  /** For a setting that takes a number. Without `when`, the default always applies. */
  number?: { min: number; max: number; default: number; when?: Condition };
  /** It counts only if this holds too. */
  onlyIf?: Condition;
}

export const CLIENT = 'MBEDTLS_PSA_CRYPTO_CLIENT';
export const P256M = 'MBEDTLS_PSA_P256M_DRIVER_ENABLED';
export const NO_DECRYPT = 'MBEDTLS_BLOCK_CIPHER_NO_DECRYPT';
export const RSA_MAX_BITS = 4096;

/** The core includes the client's API, so a config that names both is not a thin client. */
export const THIN_CLIENT = all(CLIENT, not('MBEDTLS_PSA_CRYPTO_C'));

const feature = (name: string, description: string): Setting => ({ name, description, effect: 'feature' });
const limit = (name: string, description: string): Setting => ({ name, description, effect: 'limit' });
const choice = (name: string, description: string): Setting => ({ name, description, effect: 'choice' });

export const SETTINGS: readonly Setting[] = [
  {
    ...limit('MBEDTLS_PSA_KEY_SLOT_COUNT', 'How many keys can be in memory at once'),
    number: { min: 1, max: 0x10000, default: 32 },
  },
  feature('MBEDTLS_PSA_KEY_STORE_DYNAMIC', 'Any number of volatile keys; the slot count limits only persistent ones'),
  feature('MBEDTLS_PSA_CRYPTO_STORAGE_C', 'Persistent keys, kept by `platform.storage`'),
  feature('MBEDTLS_ECP_RESTARTABLE', 'Interruptible signing and verification'),
  feature('MBEDTLS_PK_PARSE_C', 'Reading key files: PKCS#8, SPKI, SEC1 and PKCS#1'),
  feature('MBEDTLS_PK_WRITE_C', 'Writing key files'),
  feature('MBEDTLS_PEM_PARSE_C', 'Reading key files in PEM'),
  feature('MBEDTLS_PEM_WRITE_C', 'Writing key files in PEM'),
  feature('MBEDTLS_PKCS5_C', 'Reading PKCS#8 files that are encrypted with PBES2'),
  feature('PSA_TAILOR_BETA2', "The `beta2` export, for code written against the API's drafts"),
  feature('PSA_TAILOR_ATTACH_KEY', '`psa_attach_key` even without an opaque driver, as a thin client needs it'),
  limit('MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH', 'AES with 128-bit keys alone'),
  limit(NO_DECRYPT, 'Block ciphers without their inverse'),
  {
    ...limit('MBEDTLS_RSA_GEN_KEY_MIN_BITS', 'The smallest RSA key that can be generated'),
    number: { min: 128, max: RSA_MAX_BITS, default: 1024, when: 'PSA_WANT_KEY_TYPE_RSA_KEY_PAIR_GENERATE' },
  },
  choice('MBEDTLS_SHA256_SMALLER', 'The compact SHA-224 and SHA-256'),
  choice('MBEDTLS_SHA512_SMALLER', 'The compact SHA-384 and SHA-512'),
  choice('MBEDTLS_AES_FEWER_TABLES', 'The compact AES'),
  choice(P256M, 'The compact P-256'),
  choice('MBEDTLS_PSA_CRYPTO_KEY_ID_ENCODES_OWNER', "A service keeps each client's keys apart"),
  {
    ...choice(CLIENT, 'Without `MBEDTLS_PSA_CRYPTO_C`: a thin client that passes every call to a service'),
    onlyIf: THIN_CLIENT,
  },
];
