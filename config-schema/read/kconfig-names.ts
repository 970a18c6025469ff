/** What Zephyr's and ESP-IDF's Kconfig symbols stand for in Mbed TLS. Symbols are written without `CONFIG_`. */
import { isOptionName } from './macro.js';

type Row = [symbol: string, ...options: string[]];

const PREFIX = 'MBEDTLS_';

function table(rows: Row[]): Map<string, string[]> {
  return new Map(rows.map(([symbol, ...options]) => [PREFIX + symbol, options.map((option) => PREFIX + option)]));
}

const CIPHERS = ['AES', 'CAMELLIA', 'DES', 'CHACHA20', 'CCM', 'GCM'];
const MODES = ['CIPHER_MODE_CBC', 'CIPHER_MODE_CTR', 'CIPHER_MODE_XTS'];
const SHA2 = ['SHA224', 'SHA256', 'SHA384', 'SHA512'];
const HASHES = ['MD5', 'SHA1', ...SHA2];
const MACS = ['POLY1305', 'CMAC'];
const CURVES = [
  ...['SECP192R1', 'SECP224R1', 'SECP256R1', 'SECP384R1', 'SECP521R1', 'SECP192K1', 'SECP224K1', 'SECP256K1'],
  ...['BP256R1', 'BP384R1', 'BP512R1', 'CURVE25519', 'CURVE448'],
];
const RSA = ['RSA_C', 'PKCS1_V15', 'PKCS1_V21'];
const modules = (names: string[]): string[] => names.map((name) => `${name}_C`);

/** Zephyr's own spellings, old and new. */
const ALIASES = table([
  ...CIPHERS.map((name): Row => [`CIPHER_${name}_ENABLED`, `${name}_C`]),
  ...MODES.map((mode): Row => [`${mode}_ENABLED`, mode]),
  ...[...HASHES, ...MACS].flatMap((name): Row[] => [
    [name, `${name}_C`],
    [`MAC_${name}_ENABLED`, `${name}_C`],
  ]),
  ...HASHES.map((name): Row => [`HASH_${name}_ENABLED`, `${name}_C`]),
  ...['CTR_DRBG', 'HMAC_DRBG', 'ENTROPY'].map((name): Row => [`${name}_ENABLED`, `${name}_C`]),
  ...['CIPHER', 'MD', 'LMS'].map((name): Row => [name, `${name}_C`]),
  ['CHACHAPOLY_AEAD_ENABLED', 'CHACHAPOLY_C'],
  ['GENPRIME_ENABLED', 'GENPRIME'],
]);

/** What a symbol brings besides its own option. */
const COMPANIONS = table([
  ['MAC_SHA256_ENABLED', 'SHA224_C'],
  ['HASH_SHA256_ENABLED', 'SHA224_C'],
  ['MAC_SHA384_ENABLED', 'SHA512_C'],
  ['HASH_SHA384_ENABLED', 'SHA512_C'],
  ['HASH_ALL_ENABLED', ...modules(SHA2)],
  ['MAC_ALL_ENABLED', ...modules([...HASHES, ...MACS])],
  ['CIPHER_ALL_ENABLED', ...modules([...CIPHERS, 'CHACHAPOLY', 'POLY1305']), ...MODES],
  ['ECP_ALL_ENABLED', 'ECP_C', ...CURVES.map((curve) => `ECP_DP_${curve}_ENABLED`)],
  ...['RSA', 'RSA_PSK', 'ECDHE_RSA'].map((name): Row => [`KEY_EXCHANGE_${name}_ENABLED`, ...RSA]),
  ['KEY_EXCHANGE_DHE_PSK_ENABLED', 'DHM_C'],
  ...['DHE_RSA', 'ALL'].map((name): Row => [`KEY_EXCHANGE_${name}_ENABLED`, 'DHM_C', ...RSA]),
]);

/** What ESP-IDF's `esp_config.h` turns on along with a symbol, in releases that have no symbol for it. */
const ESP_IDF_COMPANIONS = table([
  ['AES_C', ...['CBC', 'CFB', 'CTR', 'OFB', 'XTS'].map((mode) => `CIPHER_MODE_${mode}`), 'CIPHER_PADDING_PKCS7'],
  ['SHA512_C', 'SHA384_C'],
]);

/** What it always turns on, in such releases. */
export const ESP_IDF_FIXED = [
  ...modules(['MD5', 'SHA1', 'SHA224', 'SHA256', 'MD', 'CIPHER', 'HMAC_DRBG', 'BIGNUM', 'ASN1_PARSE', 'ASN1_WRITE']),
  ...modules(['OID', 'BASE64', 'PK', 'PK_PARSE', 'PK_WRITE', 'PKCS5']),
  ...RSA,
  'GENPRIME',
].map((option) => PREFIX + option);

/** The option that a symbol is the switch of, if any. */
export function optionOf(symbol: string): string | undefined {
  return ALIASES.get(symbol)?.[0] ?? (isOptionName(symbol) ? symbol : undefined);
}

export function companionsOf(symbol: string): string[] {
  return COMPANIONS.get(symbol) ?? [];
}

export function espIdfCompanionsOf(symbol: string): string[] {
  return ESP_IDF_COMPANIONS.get(symbol) ?? [];
}
