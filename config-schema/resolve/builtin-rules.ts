/**
 * The rules that decide what is built in. A wanted mechanism is, unless it is accelerated. An accelerated one still is
 * when it must work with a wanted partner that is not: a driver cannot run its ECDSA on a curve that it lacks, so both
 * the curve and ECDSA come from the library.
 */
import { all, not } from '../catalogue/conditions.js';
import {
  CURVES, ECC_KEY_TYPES, ECDH_CURVES, EDWARDS_CURVES, SPAKE2P_CURVES, SPAKE2P_KEY_TYPES, WEIERSTRASS_CURVES,
} from '../catalogue/ecc.js';
import { DH_FAMILY } from '../catalogue/finite-field.js';
import { hasCode, IMPLEMENTED } from '../catalogue/index.js';
import { accel, builtin, want } from '../catalogue/names.js';
import { POST_QUANTUM_FAMILIES } from '../catalogue/post-quantum.js';
import type { Family } from '../catalogue/row.js';
import { P256M } from '../catalogue/settings.js';
import { BLOCK_CIPHERS, WIDE_CIPHERS } from '../catalogue/symmetric.js';
import type { Rule } from './facts.js';

const [ECC_PUBLIC, ECC_BASIC, ECC_IMPORT, ECC_EXPORT, ECC_GENERATE, ECC_DERIVE] = ECC_KEY_TYPES;

/** A driver provides all of these or none. */
export const ECC_CORE_KEY_TYPES = [ECC_PUBLIC, ECC_BASIC, ECC_IMPORT, ECC_EXPORT];

/** Drivers have no entry point for it. */
export const NEVER_ACCELERATED = accel(ECC_DERIVE);

export const P256M_RULE: Rule = {
  when: P256M,
  then: ['ECC_SECP_R1_256', 'ALG_ECDSA', 'ALG_ECDH', ...ECC_CORE_KEY_TYPES, ECC_GENERATE].map(accel),
  because: 'the p256-m driver provides it',
};

/** Each of `ids` is built in if one of `partners` is wanted and not accelerated. */
function follows(ids: readonly string[], partners: readonly string[], reason: string): Rule[] {
  return ids.flatMap((id) =>
    partners.map((partner) => ({
      when: all(want(id), want(partner), not(accel(partner))),
      then: [builtin(id)],
      because: `${want(partner)} is not accelerated, and ${reason}`,
    })),
  );
}

const TRIPLE = 'a driver must provide the curve or group, the key type and the algorithm together';

function triple({ parameters, keyTypes, algorithms }: Family): Rule[] {
  return [
    ...follows(parameters, [...algorithms, ...keyTypes], TRIPLE),
    ...follows(keyTypes, [...parameters, ...algorithms], TRIPLE),
    ...follows(algorithms, [...parameters, ...keyTypes], TRIPLE),
  ];
}

const ECDSA = ['ALG_ECDSA', 'ALG_DETERMINISTIC_ECDSA'];
const EDDSA = ['ALG_PURE_EDDSA', 'ALG_EDDSA_CTX', 'ALG_ED25519PH', 'ALG_ED448PH'];
const SPAKE2P = ['ALG_SPAKE2P_HMAC', 'ALG_SPAKE2P_CMAC', 'ALG_SPAKE2P_MATTER'];
const ECDH_CURVE_ALGORITHMS = [...ECDSA, 'ALG_ECDH', 'ALG_JPAKE'];
const USABLE_KEYS = [ECC_PUBLIC, ECC_BASIC];

/** Finer than `triple`: an algorithm minds only its own curves, and does not mind how its keys were made. */
const ECC_RULES: Rule[] = [
  ...follows(ECDH_CURVES, [...ECDH_CURVE_ALGORITHMS, ...ECC_KEY_TYPES], TRIPLE),
  ...follows(EDWARDS_CURVES, [...EDDSA, ...ECC_KEY_TYPES], TRIPLE),
  ...follows(ECC_KEY_TYPES, CURVES, TRIPLE),
  ...follows(USABLE_KEYS, [...ECDH_CURVE_ALGORITHMS, ...EDDSA], TRIPLE),
  ...follows(ECDSA, [...WEIERSTRASS_CURVES, ...USABLE_KEYS], TRIPLE),
  ...follows(EDDSA, [...EDWARDS_CURVES, ...USABLE_KEYS], TRIPLE),
  ...follows(['ALG_ECDH'], [...ECDH_CURVES, ...USABLE_KEYS], TRIPLE),
  ...follows(['ALG_JPAKE'], USABLE_KEYS, TRIPLE),
  {
    when: all(want('ALG_JPAKE'), not(accel('ECC_SECP_R1_256'))),
    then: [builtin('ALG_JPAKE')],
    because: 'it runs on P-256, which is not accelerated',
  },
];

const MODES = [
  'ALG_CTR', 'ALG_CFB', 'ALG_OFB', 'ALG_ECB_NO_PADDING', 'ALG_CBC_NO_PADDING', 'ALG_CBC_PKCS7', 'ALG_CMAC',
];
const WIDE_MODES = ['ALG_XTS', 'ALG_KW', 'ALG_KWP'];
const AEAD_MODES = ['ALG_CCM', 'ALG_CCM_STAR_NO_TAG', 'ALG_GCM'];
const NEEDS_CIPHER = 'a built-in mode runs on the built-in cipher';
const NEEDS_MODE = "a built-in cipher cannot run in a driver's mode";

const CIPHER_RULES: Rule[] = [
  ...follows(BLOCK_CIPHERS, MODES, NEEDS_CIPHER),
  ...follows(WIDE_CIPHERS, WIDE_MODES, NEEDS_CIPHER),
  ...follows(['KEY_TYPE_CHACHA20', 'KEY_TYPE_XCHACHA20'], ['ALG_STREAM_CIPHER'], NEEDS_CIPHER),
  ...follows(MODES, BLOCK_CIPHERS, NEEDS_MODE),
  ...follows([...WIDE_MODES, ...AEAD_MODES], WIDE_CIPHERS, NEEDS_MODE),
  ...follows(['ALG_STREAM_CIPHER', 'ALG_XCHACHA20_POLY1305'], ['KEY_TYPE_XCHACHA20'], NEEDS_MODE),
];

function unaccelerated(id: string): Rule {
  // Alone among the algorithms, Mbed TLS leaves this one out when its key type is missing.
  const keys = id === 'ALG_CHACHA20_POLY1305' ? [want('KEY_TYPE_CHACHA20')] : [];
  const because = 'it is wanted and not accelerated';
  return { when: all(want(id), ...keys, not(accel(id))), then: [builtin(id)], because };
}

export const BUILTIN_RULES: readonly Rule[] = [
  ...IMPLEMENTED.filter(hasCode).map(({ id }) => unaccelerated(id)),
  ...ECC_RULES,
  ...CIPHER_RULES,
  ...[
    DH_FAMILY,
    ...POST_QUANTUM_FAMILIES,
    { parameters: SPAKE2P_CURVES, keyTypes: SPAKE2P_KEY_TYPES, algorithms: SPAKE2P },
    { parameters: [], keyTypes: ['KEY_TYPE_LMS_PUBLIC_KEY'], algorithms: ['ALG_LMS'] },
    { parameters: [], keyTypes: ['KEY_TYPE_HSS_PUBLIC_KEY'], algorithms: ['ALG_HSS'] },
  ].flatMap(triple),
];

/** What a bundle needs beyond Mbed TLS's rules, so that every wanted pair of key and algorithm has a provider. */
export const BUNDLE_RULES: readonly Rule[] = [
  ...follows(WIDE_CIPHERS, AEAD_MODES, NEEDS_CIPHER),
  ...follows(['KEY_TYPE_CHACHA20'], ['ALG_CHACHA20_POLY1305'], NEEDS_CIPHER),
  ...follows(['KEY_TYPE_XCHACHA20'], ['ALG_XCHACHA20_POLY1305'], NEEDS_CIPHER),
  ...follows(['ALG_STREAM_CIPHER', 'ALG_CHACHA20_POLY1305'], ['KEY_TYPE_CHACHA20'], NEEDS_MODE),
];
