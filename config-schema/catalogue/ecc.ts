/** Catalogue rows: elliptic curves, their keys and the algorithms on them. */
import { all } from './conditions.js';
import { A_HASH, SHA_256 } from './hashes.js';
import {
  asymmetricKeyTypes, BOTH, type Details, idsOf, keyType, type Mechanism, MISSING, need, rowsOf, standard,
} from './row.js';

const SECP_R1 = 0x12;
const SECP_K1 = 0x17;
const BRAINPOOL = 0x30;
const MONTGOMERY = 0x41;
const EDWARDS = 0x42;

const curve = rowsOf('curve', BOTH);

/** A curve that Mbed TLS turns on with `MBEDTLS_ECP_DP_<legacy>_ENABLED`. */
function classic(id: string, family: number, bits: number, name: string, legacy: string): Mechanism {
  return curve(id, family, name, { bits, legacyAlways: true, ...standard(`MBEDTLS_ECP_DP_${legacy}_ENABLED`) });
}

function missing(family: string, value: number, label: string, ...sizes: number[]): Mechanism[] {
  return sizes.map((bits) => curve(`ECC_${family}_${bits}`, value, `${label}, ${bits} bits`, { ...MISSING, bits }));
}

const weierstrass = [
  classic('ECC_SECP_R1_192', SECP_R1, 192, 'P-192 (secp192r1)', 'SECP192R1'),
  classic('ECC_SECP_R1_224', SECP_R1, 224, 'P-224 (secp224r1)', 'SECP224R1'),
  classic('ECC_SECP_R1_256', SECP_R1, 256, 'P-256 (secp256r1)', 'SECP256R1'),
  classic('ECC_SECP_R1_384', SECP_R1, 384, 'P-384 (secp384r1)', 'SECP384R1'),
  classic('ECC_SECP_R1_521', SECP_R1, 521, 'P-521 (secp521r1)', 'SECP521R1'),
  classic('ECC_SECP_K1_192', SECP_K1, 192, 'secp192k1', 'SECP192K1'),
  // Its order, and so a private key, has one bit more than its field.
  curve('ECC_SECP_K1_224', SECP_K1, 'secp224k1', { bits: 225 }),
  classic('ECC_SECP_K1_256', SECP_K1, 256, 'secp256k1', 'SECP256K1'),
  classic('ECC_BRAINPOOL_P_R1_256', BRAINPOOL, 256, 'brainpoolP256r1', 'BP256R1'),
  classic('ECC_BRAINPOOL_P_R1_384', BRAINPOOL, 384, 'brainpoolP384r1', 'BP384R1'),
  classic('ECC_BRAINPOOL_P_R1_512', BRAINPOOL, 512, 'brainpoolP512r1', 'BP512R1'),
];
const montgomery = [
  classic('ECC_MONTGOMERY_255', MONTGOMERY, 255, 'Curve25519, for X25519', 'CURVE25519'),
  classic('ECC_MONTGOMERY_448', MONTGOMERY, 448, 'Curve448, for X448', 'CURVE448'),
];
const edwards = [
  curve('ECC_TWISTED_EDWARDS_255', EDWARDS, 'Edwards25519, for Ed25519', {
    bits: 255,
    lengths: { keyPair: 32, signature: 64 },
  }),
  curve('ECC_TWISTED_EDWARDS_448', EDWARDS, 'Edwards448, for Ed448', {
    bits: 448,
    lengths: { keyPair: 57, signature: 114 },
  }),
];

const P256 = 'ECC_SECP_R1_256';
export const WEIERSTRASS_CURVES = [...new Set([P256, ...idsOf(weierstrass)])];
export const ECDH_CURVES = [...WEIERSTRASS_CURVES, ...idsOf(montgomery)];
export const EDWARDS_CURVES = idsOf(edwards);
export const CURVES = [...ECDH_CURVES, ...EDWARDS_CURVES];
export const SPAKE2P_CURVES = [P256, 'ECC_SECP_R1_384', 'ECC_SECP_R1_521'];

const ECC_KEYS = need('ECC keys', 'KEY_TYPE_ECC_PUBLIC_KEY');
const A_WEIERSTRASS_CURVE = need('a Weierstrass curve', ...WEIERSTRASS_CURVES);
const AN_EDWARDS_CURVE = need('an Edwards curve', ...EDWARDS_CURVES);
const SPAKE2P_KEYS = need('SPAKE2+ keys', 'KEY_TYPE_SPAKE2P_KEY_PAIR_BASIC', 'KEY_TYPE_SPAKE2P_PUBLIC_KEY');
const SPAKE2P_KDF = ['ALG_HKDF', 'ALG_HMAC', 'KEY_TYPE_HMAC'];

const eccKeys = asymmetricKeyTypes('ECC', 0x4100, 'ECC', {
  ...BOTH,
  ...standard('MBEDTLS_ECP_C'),
  uses: [need('a curve', ...CURVES)],
});
const spake2pKeys = asymmetricKeyTypes('SPAKE2P', 0x4400, 'SPAKE2+', {
  needs: [need('P-256, P-384 or P-521', ...SPAKE2P_CURVES)],
});

export const ECC_KEY_TYPES = idsOf(eccKeys);
export const SPAKE2P_KEY_TYPES = idsOf(spake2pKeys);

const signature = rowsOf('signature', BOTH);
const pake = rowsOf('pake');
const ecdsa: Details = { needs: [ECC_KEYS], uses: [A_WEIERSTRASS_CURVE] };

export const ECC: readonly Mechanism[] = [
  ...weierstrass,
  ...montgomery,
  ...edwards,
  ...missing('BRAINPOOL_P_R1', BRAINPOOL, 'Brainpool', 160, 192, 224, 320),
  ...missing('SECP_R2', 0x1b, 'SEC 2 prime curve r2', 160),
  ...missing('SECT_K1', 0x27, 'SEC 2 binary Koblitz curve', 163, 233, 239, 283, 409, 571),
  ...missing('SECT_R1', 0x22, 'SEC 2 binary curve r1', 163, 233, 283, 409, 571),
  ...missing('SECT_R2', 0x2b, 'SEC 2 binary curve r2', 163),
  ...missing('FRP', 0x33, 'FRP256v1', 256),
  ...eccKeys,
  ...spake2pKeys,
  keyType('KEY_TYPE_WPA3_SAE_ECC', 0x3280, 'WPA3-SAE password tokens on a curve', MISSING),

  signature('ALG_ECDSA', 0x06000600, 'Randomised ECDSA', { ...standard('MBEDTLS_ECDSA_C'), ...ecdsa }),
  signature('ALG_ECDSA_ANY', 0x06000600, 'ECDSA over a hash of any kind', { synonymOf: 'ALG_ECDSA' }),
  signature('ALG_DETERMINISTIC_ECDSA', 0x06000700, 'Deterministic ECDSA (RFC 6979)', {
    ...standard(all('MBEDTLS_ECDSA_DETERMINISTIC', 'MBEDTLS_ECDSA_C')),
    needs: [ECC_KEYS],
    uses: [A_WEIERSTRASS_CURVE, A_HASH],
  }),
  signature('ALG_PURE_EDDSA', 0x06000800, 'Ed25519 and Ed448', { needs: [ECC_KEYS, AN_EDWARDS_CURVE] }),
  signature('ALG_EDDSA_CTX', 0x06000a00, 'EdDSA with a context', { needs: [ECC_KEYS, AN_EDWARDS_CURVE] }),
  signature('ALG_ED25519PH', 0x0600090b, 'Ed25519ph', {
    implies: ['ALG_SHA_512'],
    needs: [ECC_KEYS, need('Edwards25519', 'ECC_TWISTED_EDWARDS_255')],
  }),
  signature('ALG_ED448PH', 0x06000915, 'Ed448ph', {
    implies: ['ALG_SHAKE256_512'],
    needs: [ECC_KEYS, need('Edwards448', 'ECC_TWISTED_EDWARDS_448')],
  }),
  rowsOf('key-agreement', BOTH)('ALG_ECDH', 0x09020000, 'ECDH, X25519 and X448', {
    ...standard('MBEDTLS_ECDH_C'),
    uses: [
      need('ECC key pairs', 'KEY_TYPE_ECC_KEY_PAIR_BASIC'),
      need('a Weierstrass or Montgomery curve', ...ECDH_CURVES),
    ],
  }),
  rowsOf('key-encapsulation')('ALG_ECIES_SEC1', 0x0c000100, 'ECIES (SEC 1)', MISSING),

  pake('ALG_JPAKE', 0x0a000100, 'EC J-PAKE', {
    ...standard('MBEDTLS_ECJPAKE_C'),
    uses: [need('P-256', P256), SHA_256],
  }),
  pake('ALG_SPAKE2P_HMAC', 0x0a000400, 'SPAKE2+ with HMAC', { builtOn: SPAKE2P_KDF, needs: [SPAKE2P_KEYS, A_HASH] }),
  pake('ALG_SPAKE2P_CMAC', 0x0a000500, 'SPAKE2+ with AES-CMAC', {
    builtOn: [...SPAKE2P_KDF, 'ALG_CMAC', 'KEY_TYPE_AES'],
    needs: [SPAKE2P_KEYS, A_HASH],
  }),
  pake('ALG_SPAKE2P_MATTER', 0x0a000609, "Matter's variant of SPAKE2+", {
    implies: ['ALG_SHA_256', P256],
    builtOn: SPAKE2P_KDF,
    needs: [SPAKE2P_KEYS],
  }),
  pake('ALG_WPA3_SAE_FIXED', 0x0a000800, 'WPA3-SAE with a fixed key size', MISSING),
  pake('ALG_WPA3_SAE_GDH', 0x0a000900, 'WPA3-SAE with a group-dependent hash', MISSING),
];
