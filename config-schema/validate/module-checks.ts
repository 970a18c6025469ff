/**
 * The prerequisites of Mbed TLS's own modules, from its `check_config.h`. A module is on when the config defines it or
 * when a built-in mechanism brings it in, so each condition here names both ways.
 */
import { all, any, type Condition } from '../catalogue/conditions.js';
import { CURVES, ECC_KEY_TYPES, WEIERSTRASS_CURVES } from '../catalogue/ecc.js';
import { RSA_ALGORITHMS } from '../catalogue/finite-field.js';
import { A_HASH } from '../catalogue/hashes.js';
import { findMechanism } from '../catalogue/index.js';
import { accel, builtin, want } from '../catalogue/names.js';
import { WIDE_CIPHERS } from '../catalogue/symmetric.js';

export interface ModuleCheck {
  /** What Mbed TLS blames. */
  module: string;
  /** The names that turn it on. */
  when: readonly Condition[];
  what: string;
  needs: Condition;
  /** The mechanisms that would mend it, if it is on for a want's sake. */
  ids?: readonly string[];
  /** The legacy options that would. */
  options: readonly string[];
}

/** The single legacy option of each of these mechanisms that has one. */
function legacyOptions(ids: readonly string[]): string[] {
  return [...new Set(ids.map((id) => findMechanism(id)?.legacy).filter((legacy) => typeof legacy === 'string'))];
}

/** A module needs the code of one of these mechanisms, from its legacy option, built in, or as `others` give it. */
function codeOf(what: string, ids: readonly string[], ...others: string[]): Omit<ModuleCheck, 'module' | 'when'> {
  const options = legacyOptions(ids);
  return { what, ids, options, needs: any(...options, ...ids.map(builtin), ...others) };
}

const ECDSA = ['ALG_ECDSA', 'ALG_DETERMINISTIC_ECDSA'].map(builtin);
const CURVE_ARITHMETIC = [
  'MBEDTLS_ECP_C',
  ...ECDSA,
  ...['ALG_ECDH', 'ALG_JPAKE', 'KEY_TYPE_ECC_KEY_PAIR_EXPORT', 'KEY_TYPE_ECC_KEY_PAIR_GENERATE'].map(builtin),
];
/** These give Mbed TLS a curve that the API does not offer. */
const HIDDEN_CURVES = ['MBEDTLS_ECP_DP_SECP224K1_ENABLED', builtin('ALG_JPAKE')];
const WIDE_CIPHER = codeOf('a 128-bit block cipher', WIDE_CIPHERS, ...WIDE_CIPHERS.map(accel));
const CHACHAPOLY = builtin('ALG_CHACHA20_POLY1305');
const PADDINGS = ['MBEDTLS_PKCS1_V15', 'MBEDTLS_PKCS1_V21'];

const alone = (module: string): Pick<ModuleCheck, 'module' | 'when'> => ({ module, when: [module] });

export const MODULE_CHECKS: readonly ModuleCheck[] = [
  { module: 'MBEDTLS_CCM_C', when: ['MBEDTLS_CCM_C', builtin('ALG_CCM_STAR_NO_TAG')], ...WIDE_CIPHER },
  { ...alone('MBEDTLS_GCM_C'), ...WIDE_CIPHER },
  { ...alone('MBEDTLS_CMAC_C'), ...codeOf('a block cipher', ['KEY_TYPE_AES', 'KEY_TYPE_CAMELLIA', 'KEY_TYPE_DES']) },
  { ...alone('MBEDTLS_NIST_KW_C'), ...codeOf('AES', ['KEY_TYPE_AES']) },
  { ...alone('MBEDTLS_CHACHAPOLY_C'), ...codeOf('ChaCha20', ['KEY_TYPE_CHACHA20'], CHACHAPOLY) },
  {
    ...alone('MBEDTLS_CHACHAPOLY_C'),
    what: 'Poly1305',
    needs: any('MBEDTLS_POLY1305_C', CHACHAPOLY),
    options: ['MBEDTLS_POLY1305_C'],
  },
  ...['MBEDTLS_ECDH_C', 'MBEDTLS_ECDSA_C', 'MBEDTLS_ECJPAKE_C'].map((module) => ({
    ...alone(module),
    what: 'curve arithmetic',
    needs: any(...CURVE_ARITHMETIC),
    options: ['MBEDTLS_ECP_C'],
  })),
  {
    module: 'MBEDTLS_ECDSA_C',
    when: ['MBEDTLS_ECDSA_C', ...ECDSA],
    ...codeOf('a Weierstrass curve', WEIERSTRASS_CURVES, ...HIDDEN_CURVES),
  },
  {
    module: 'MBEDTLS_ECP_C',
    when: [...CURVE_ARITHMETIC, ...ECC_KEY_TYPES.map(builtin)],
    ...codeOf('a curve', CURVES, ...HIDDEN_CURVES),
  },
  {
    module: 'MBEDTLS_RSA_C',
    when: ['MBEDTLS_RSA_C', builtin('KEY_TYPE_RSA_PUBLIC_KEY')],
    what: 'a built-in RSA algorithm',
    needs: any(...PADDINGS, ...RSA_ALGORITHMS.map(builtin)),
    ids: RSA_ALGORITHMS,
    options: PADDINGS,
  },
  {
    module: 'MBEDTLS_MD_C',
    when: [
      'MBEDTLS_MD_C',
      'MBEDTLS_PKCS5_C',
      all('MBEDTLS_ECDSA_DETERMINISTIC', 'MBEDTLS_ECDSA_C'),
      builtin('ALG_DETERMINISTIC_ECDSA'),
    ],
    ...codeOf('a hash', A_HASH.oneOf, ...A_HASH.oneOf.map(want), ...A_HASH.oneOf.map(accel)),
  },
];

/** What needs a block cipher's inverse. A legacy config may keep ECB, which then only encrypts. */
export const NEED_DECRYPTION = {
  options: ['MBEDTLS_CIPHER_MODE_CBC', 'MBEDTLS_CIPHER_MODE_XTS', 'MBEDTLS_DES_C', 'MBEDTLS_NIST_KW_C'],
  wants: [
    'ALG_CBC_NO_PADDING', 'ALG_CBC_PKCS7', 'ALG_ECB_NO_PADDING', 'KEY_TYPE_DES', 'ALG_XTS', 'ALG_KW', 'ALG_KWP',
  ].map(want),
};
