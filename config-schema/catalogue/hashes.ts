/** Catalogue rows: hashes and extendable-output functions. */
import { BOTH, type Details, idsOf, type Mechanism, MISSING, need, NOBLE, rowsOf, standard } from './row.js';

function hash(id: string, value: number, name: string, digest: number, block: number, details: Details): Mechanism {
  return rowsOf('hash')(id, value, name, { lengths: { digest, block }, legacyAlways: true, ...details });
}

const xof = rowsOf('xof');
const sha3 = { ...BOTH, ...standard('MBEDTLS_SHA3_C') };

export const HASHES: readonly Mechanism[] = [
  hash('ALG_MD2', 0x02000001, 'MD2', 16, 16, MISSING),
  hash('ALG_MD4', 0x02000002, 'MD4', 16, 64, MISSING),
  hash('ALG_MD5', 0x02000003, 'MD5', 16, 64, { ...BOTH, ...standard('MBEDTLS_MD5_C') }),
  hash('ALG_RIPEMD160', 0x02000004, 'RIPEMD-160', 20, 64, { ...BOTH, ...standard('MBEDTLS_RIPEMD160_C') }),
  hash('ALG_SHA_1', 0x02000005, 'SHA-1', 20, 64, { ...BOTH, ...standard('MBEDTLS_SHA1_C') }),
  hash('ALG_AES_MMO_ZIGBEE', 0x02000007, "Zigbee's AES-MMO hash", 16, 16, MISSING),
  hash('ALG_SHA_224', 0x02000008, 'SHA-224', 28, 64, { ...BOTH, ...standard('MBEDTLS_SHA224_C') }),
  hash('ALG_SHA_256', 0x02000009, 'SHA-256', 32, 64, { ...BOTH, ...standard('MBEDTLS_SHA256_C') }),
  hash('ALG_SHA_384', 0x0200000a, 'SHA-384', 48, 128, { ...BOTH, ...standard('MBEDTLS_SHA384_C') }),
  hash('ALG_SHA_512', 0x0200000b, 'SHA-512', 64, 128, { ...BOTH, ...standard('MBEDTLS_SHA512_C') }),
  hash('ALG_SHA_512_224', 0x0200000c, 'SHA-512/224', 28, 128, BOTH),
  hash('ALG_SHA_512_256', 0x0200000d, 'SHA-512/256', 32, 128, BOTH),
  hash('ALG_SHA_256_192', 0x0200000e, 'SHA-256/192', 24, 64, BOTH),
  hash('ALG_SHA3_224', 0x02000010, 'SHA3-224', 28, 144, sha3),
  hash('ALG_SHA3_256', 0x02000011, 'SHA3-256', 32, 136, sha3),
  hash('ALG_SHA3_384', 0x02000012, 'SHA3-384', 48, 104, sha3),
  hash('ALG_SHA3_512', 0x02000013, 'SHA3-512', 64, 72, sha3),
  hash('ALG_SM3', 0x02000014, 'SM3', 32, 64, MISSING),
  hash('ALG_SHAKE256_512', 0x02000015, 'SHAKE256 with 512 bits of output', 64, 136, BOTH),
  hash('ALG_SHAKE128_256', 0x02000016, 'SHAKE128 with 256 bits of output', 32, 168, BOTH),
  hash('ALG_SHAKE256_192', 0x02000017, 'SHAKE256 with 192 bits of output', 24, 136, BOTH),
  hash('ALG_SHAKE256_256', 0x02000018, 'SHAKE256 with 256 bits of output', 32, 136, BOTH),
  hash('ALG_ASCON_HASH256', 0x02000019, 'Ascon-Hash256', 32, 8, {}),
  hash('ALG_BLAKE2S_HASH256', 0x0200001c, 'BLAKE2s-256', 32, 64, NOBLE),
  hash('ALG_BLAKE2SP_HASH256', 0x0200001d, 'BLAKE2sp-256', 32, 64, MISSING),
  hash('ALG_BLAKE2B_HASH512', 0x0200001e, 'BLAKE2b-512', 64, 128, NOBLE),
  hash('ALG_BLAKE2BP_HASH512', 0x0200001f, 'BLAKE2bp-512', 64, 128, MISSING),
];

export const XOFS: readonly Mechanism[] = [
  xof('ALG_SHAKE128', 0x0d000100, 'SHAKE128', BOTH),
  xof('ALG_SHAKE256', 0x0d000200, 'SHAKE256', BOTH),
  xof('ALG_ASCON_XOF128', 0x0d000300, 'Ascon-XOF128'),
  xof('ALG_ASCON_CXOF128', 0x0d008300, 'Ascon-CXOF128'),
];

export const A_HASH = need('a hash', ...new Set(['ALG_SHA_256', ...idsOf(HASHES)]));
export const SHA_256 = need('SHA-256', 'ALG_SHA_256');
