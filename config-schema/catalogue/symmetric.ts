/** Catalogue rows: symmetric keys, MACs, ciphers, AEADs, key wrapping and key derivation. */
import { all, any, namesIn } from './conditions.js';
import { A_HASH, HASHES, SHA_256 } from './hashes.js';
import { BOTH, type Details, keyType, type Mechanism, MISSING, need, rowsOf, standard } from './row.js';

export const WIDE_CIPHERS = ['KEY_TYPE_AES', 'KEY_TYPE_ARIA', 'KEY_TYPE_CAMELLIA'];
export const BLOCK_CIPHERS = [...WIDE_CIPHERS, 'KEY_TYPE_DES'];

const A_WIDE_CIPHER = need('a 128-bit block cipher', ...WIDE_CIPHERS);
const A_BLOCK_CIPHER = need('a block cipher', ...BLOCK_CIPHERS);
const CHACHA20_KEYS = need('ChaCha20 keys', 'KEY_TYPE_CHACHA20');

const LEGACY_HASH = any(...new Set(HASHES.flatMap(({ legacy }) => (legacy ? namesIn(legacy) : []))));
const LEGACY_BLOCK_CIPHER = any('MBEDTLS_AES_C', 'MBEDTLS_ARIA_C', 'MBEDTLS_CAMELLIA_C', 'MBEDTLS_DES_C');
/** `MBEDTLS_PKCS5_C` turns `MBEDTLS_MD_C` on. */
export const LEGACY_MD = any('MBEDTLS_MD_C', 'MBEDTLS_PKCS5_C');

const mac = rowsOf('mac');
const cipher = rowsOf('cipher');
const mode = rowsOf('cipher', { uses: [A_BLOCK_CIPHER] });
/** noble has these for AES. */
const quickMode = rowsOf('cipher', { ...BOTH, uses: [A_BLOCK_CIPHER] });
const aead = rowsOf('aead');
const wrap = rowsOf('key-wrap', { needs: [A_WIDE_CIPHER] });
const kdf = rowsOf('key-derivation');
const hmacKdf = rowsOf('key-derivation', { builtOn: ['ALG_HMAC', 'KEY_TYPE_HMAC'], uses: [A_HASH] });

/** Every bundle that has keys takes these types, wanted or not. */
const UNSTRUCTURED: Details = { ...standard(), noCode: true };

export const SYMMETRIC: readonly Mechanism[] = [
  keyType('KEY_TYPE_RAW_DATA', 0x1001, 'Raw data (always there)', UNSTRUCTURED),
  keyType('KEY_TYPE_DERIVE', 0x1200, 'Secrets for key derivation (always there)', UNSTRUCTURED),
  keyType('KEY_TYPE_PASSWORD', 0x1203, 'Passwords (always there)', UNSTRUCTURED),
  keyType('KEY_TYPE_PASSWORD_HASH', 0x1205, 'Password hashes (always there)', UNSTRUCTURED),
  keyType('KEY_TYPE_PEPPER', 0x1206, 'Peppers for password hashing', { noCode: true }),
  keyType('KEY_TYPE_HMAC', 0x1100, 'HMAC keys', { ...standard(LEGACY_HASH), noCode: true }),
  keyType('KEY_TYPE_BLAKE2', 0x1103, 'BLAKE2 MAC keys', MISSING),
  keyType('KEY_TYPE_AES', 0x2400, 'AES', { ...BOTH, ...standard('MBEDTLS_AES_C') }),
  keyType('KEY_TYPE_ARIA', 0x2406, 'ARIA', standard('MBEDTLS_ARIA_C')),
  keyType('KEY_TYPE_CAMELLIA', 0x2403, 'Camellia', standard('MBEDTLS_CAMELLIA_C')),
  keyType('KEY_TYPE_DES', 0x2301, 'DES and Triple DES', standard('MBEDTLS_DES_C')),
  keyType('KEY_TYPE_SM4', 0x2405, 'SM4', MISSING),
  keyType('KEY_TYPE_ARC4', 0x2002, 'ARC4', MISSING),
  keyType('KEY_TYPE_CHACHA20', 0x2004, 'ChaCha20', { ...BOTH, ...standard('MBEDTLS_CHACHA20_C') }),
  keyType('KEY_TYPE_XCHACHA20', 0x2007, 'XChaCha20', { ...BOTH, lengths: { iv: 24 } }),
  keyType('KEY_TYPE_ASCON', 0x2008, 'Ascon keys'),

  mac('ALG_HMAC', 0x03800000, 'HMAC', { ...standard(LEGACY_HASH), uses: [A_HASH] }),
  mac('ALG_BLAKE2_MAC', 0x03800300, 'Keyed BLAKE2', MISSING),
  mac('ALG_CBC_MAC', 0x03c00100, 'CBC-MAC', MISSING),
  mac('ALG_CMAC', 0x03c00200, 'CMAC', {
    ...BOTH,
    ...standard('MBEDTLS_CMAC_C'),
    needs: [need('a block cipher', 'KEY_TYPE_AES', 'KEY_TYPE_CAMELLIA', 'KEY_TYPE_DES')],
  }),

  cipher('ALG_STREAM_CIPHER', 0x04800100, 'ChaCha20 or XChaCha20 as a stream cipher', {
    ...BOTH,
    ...standard(all('MBEDTLS_CHACHA20_C', 'MBEDTLS_CIPHER_C')),
    uses: [need("a stream cipher's keys", 'KEY_TYPE_CHACHA20', 'KEY_TYPE_XCHACHA20')],
  }),
  quickMode('ALG_CTR', 0x04c01000, 'Counter mode', standard('MBEDTLS_CIPHER_MODE_CTR')),
  mode('ALG_CFB', 0x04c01100, 'CFB mode', standard('MBEDTLS_CIPHER_MODE_CFB')),
  mode('ALG_OFB', 0x04c01200, 'OFB mode', standard('MBEDTLS_CIPHER_MODE_OFB')),
  quickMode('ALG_ECB_NO_PADDING', 0x04404400, 'ECB mode', standard(all(LEGACY_BLOCK_CIPHER, 'MBEDTLS_CIPHER_C'))),
  quickMode('ALG_CBC_NO_PADDING', 0x04404000, 'CBC mode without padding', standard('MBEDTLS_CIPHER_MODE_CBC')),
  quickMode('ALG_CBC_PKCS7', 0x04404100, 'CBC mode with PKCS#7 padding', {
    ...standard(all('MBEDTLS_CIPHER_MODE_CBC', 'MBEDTLS_CIPHER_PADDING_PKCS7')),
  }),
  cipher('ALG_XTS', 0x0440ff00, 'XTS mode', { needs: [A_WIDE_CIPHER] }),
  cipher('ALG_CCM_STAR_NO_TAG', 0x04c01300, 'CCM* without a tag', {
    ...standard(all('MBEDTLS_CCM_C', 'MBEDTLS_CIPHER_C')),
    uses: [A_WIDE_CIPHER],
  }),

  aead('ALG_CCM', 0x05500100, 'CCM', { ...standard('MBEDTLS_CCM_C'), needs: [A_WIDE_CIPHER] }),
  aead('ALG_GCM', 0x05500200, 'GCM', { ...BOTH, ...standard('MBEDTLS_GCM_C'), needs: [A_WIDE_CIPHER] }),
  aead('ALG_CHACHA20_POLY1305', 0x05100500, 'ChaCha20-Poly1305', {
    ...BOTH,
    ...standard(all('MBEDTLS_CHACHAPOLY_C', 'MBEDTLS_CHACHA20_C')),
    uses: [CHACHA20_KEYS],
  }),
  aead('ALG_XCHACHA20_POLY1305', 0x05100600, 'XChaCha20-Poly1305', {
    ...BOTH,
    lengths: { nonce: 24 },
    needs: [need('XChaCha20 keys', 'KEY_TYPE_XCHACHA20')],
  }),
  aead('ALG_ASCON_AEAD128', 0x05100700, 'Ascon-AEAD128', {
    lengths: { nonce: 16 },
    needs: [need('Ascon keys', 'KEY_TYPE_ASCON')],
  }),

  wrap('ALG_KW', 0x0b400100, 'Key wrap (SP 800-38F)'),
  wrap('ALG_KWP', 0x0bc00200, 'Key wrap with padding (SP 800-38F)'),

  hmacKdf('ALG_HKDF', 0x08000100, 'HKDF', standard('MBEDTLS_HKDF_C')),
  hmacKdf('ALG_HKDF_EXTRACT', 0x08000400, "HKDF's extract step", standard('MBEDTLS_HKDF_C')),
  hmacKdf('ALG_HKDF_EXPAND', 0x08000500, "HKDF's expand step", standard('MBEDTLS_HKDF_C')),
  hmacKdf('ALG_TLS12_PRF', 0x08000200, 'The TLS 1.2 PRF', standard(LEGACY_MD)),
  hmacKdf('ALG_TLS12_PSK_TO_MS', 0x08000300, 'TLS 1.2 PSK to master secret', standard(LEGACY_MD)),
  kdf('ALG_TLS12_ECJPAKE_TO_PMS', 0x08000609, 'TLS 1.2 EC J-PAKE to premaster secret', {
    ...standard('MBEDTLS_SHA256_C'),
    needs: [SHA_256],
  }),
  hmacKdf('ALG_SP800_108_COUNTER_HMAC', 0x08000700, 'The SP 800-108 counter KDF with HMAC'),
  kdf('ALG_SP800_108_COUNTER_CMAC', 0x08000800, 'The SP 800-108 counter KDF with CMAC', { builtOn: ['ALG_CMAC'] }),
  hmacKdf('ALG_PBKDF2_HMAC', 0x08800100, 'PBKDF2 with HMAC', standard()),
  kdf('ALG_PBKDF2_AES_CMAC_PRF_128', 0x08800200, 'PBKDF2 with AES-CMAC-PRF-128', {
    ...standard(),
    builtOn: ['ALG_CMAC', 'KEY_TYPE_AES'],
  }),
  kdf('ALG_WPA3_SAE_H2E', 0x08800400, "WPA3-SAE's hash-to-element", MISSING),

  rowsOf('random')('GENERATE_RANDOM', 0, '`psa_generate_random`, in a config that needs nothing else', {
    noCode: true,
  }),
];
