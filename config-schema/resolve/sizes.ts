/** The size macros that follow the config: Mbed TLS's values, raised where a mechanism that it lacks needs more. */
import { EDWARDS_CURVES, SPAKE2P_CURVES } from '../catalogue/ecc.js';
import { IMPLEMENTED } from '../catalogue/index.js';
import { want } from '../catalogue/names.js';
import { POST_QUANTUM_FAMILIES } from '../catalogue/post-quantum.js';
import type { Lengths, Mechanism } from '../catalogue/row.js';
import { RSA_MAX_BITS } from '../catalogue/settings.js';

const bytes = (bits: number): number => Math.ceil(bits / 8);

/** The tag, a length of up to three bytes and a sign byte, around the value. */
const derInteger = (bits: number): number => Math.floor(bits / 8) + 5;
const RSA_PUBLIC_KEY = derInteger(RSA_MAX_BITS) + 11;
const RSA_KEY_PAIR = 9 * derInteger(RSA_MAX_BITS / 2 + 1) + 14;

export function computeSizes(on: { has: (name: string) => boolean }): Record<string, number> {
  const wanted = IMPLEMENTED.filter(({ id }) => on.has(want(id)));
  const among = (ids: readonly string[]): Mechanism[] => wanted.filter(({ id }) => ids.includes(id));
  const mostBits = (rows: Mechanism[]): number => Math.max(0, ...rows.map(({ bits }) => bits ?? 0));
  const longest = (key: keyof Lengths, rows: Mechanism[]): number =>
    Math.max(0, ...rows.map(({ lengths }) => lengths?.[key] ?? 0));
  const ifAny = (ids: readonly string[], size: number): number => (among(ids).length > 0 ? size : 0);

  const eccBits = mostBits(wanted.filter(({ kind }) => kind === 'curve'));
  const dhBits = mostBits(wanted.filter(({ kind }) => kind === 'group'));
  const spake2pScalar = bytes(mostBits(among(SPAKE2P_CURVES)));
  const edwards = among(EDWARDS_CURVES);
  const plain = wanted.filter(({ kind }) => kind !== 'curve' && kind !== 'parameter-set');
  /** The longest in any parameter set, of the schemes that have one of the mechanisms that `users` picks. */
  const postQuantum = (key: keyof Lengths, users: 'keyTypes' | 'algorithms', skip = 0): number[] =>
    POST_QUANTUM_FAMILIES.map((family) => ifAny(family[users].slice(skip), longest(key, among(family.parameters))));

  const hash = Math.max(20, longest('digest', plain));
  const keyPair = Math.max(
    1,
    ifAny(['KEY_TYPE_ECC_KEY_PAIR_BASIC'], Math.max(bytes(eccBits), longest('keyPair', edwards))),
    ifAny(['KEY_TYPE_RSA_KEY_PAIR_BASIC'], RSA_KEY_PAIR),
    ifAny(['KEY_TYPE_DH_KEY_PAIR_BASIC'], bytes(dhBits)),
    ifAny(['KEY_TYPE_SPAKE2P_KEY_PAIR_BASIC'], 2 * spake2pScalar),
    ...postQuantum('keyPair', 'keyTypes', 1),
  );
  const publicKey = Math.max(
    1,
    ifAny(['KEY_TYPE_ECC_PUBLIC_KEY'], 2 * bytes(eccBits) + 1),
    ifAny(['KEY_TYPE_RSA_PUBLIC_KEY'], RSA_PUBLIC_KEY),
    ifAny(['KEY_TYPE_DH_PUBLIC_KEY'], bytes(dhBits)),
    ifAny(['KEY_TYPE_SPAKE2P_PUBLIC_KEY'], 3 * spake2pScalar + 1),
    longest('publicKey', plain),
    ...postQuantum('publicKey', 'keyTypes'),
  );
  return {
    PSA_AEAD_NONCE_MAX_SIZE: Math.max(13, longest('nonce', plain)),
    PSA_CIPHER_IV_MAX_SIZE: Math.max(16, ifAny(['ALG_STREAM_CIPHER'], longest('iv', plain))),
    PSA_ENCAPSULATE_CIPHERTEXT_MAX_SIZE: Math.max(1, ...postQuantum('ciphertext', 'algorithms')),
    PSA_EXPORT_ASYMMETRIC_KEY_MAX_SIZE: Math.max(keyPair, publicKey),
    PSA_EXPORT_KEY_PAIR_MAX_SIZE: keyPair,
    PSA_EXPORT_PUBLIC_KEY_MAX_SIZE: publicKey,
    PSA_HASH_MAX_SIZE: hash,
    PSA_HMAC_MAX_HASH_BLOCK_SIZE: Math.max(64, longest('block', plain)),
    PSA_MAC_MAX_SIZE: hash,
    PSA_RAW_KEY_AGREEMENT_OUTPUT_MAX_SIZE: Math.max(
      1,
      ifAny(['ALG_ECDH'], bytes(eccBits)),
      ifAny(['ALG_FFDH'], bytes(dhBits)),
    ),
    PSA_SIGNATURE_MAX_SIZE: Math.max(
      1,
      ifAny(['ALG_ECDSA', 'ALG_DETERMINISTIC_ECDSA'], 2 * bytes(eccBits)),
      ifAny(['ALG_RSA_PKCS1V15_SIGN', 'ALG_RSA_PSS'], bytes(RSA_MAX_BITS)),
      ifAny(['ALG_PURE_EDDSA', 'ALG_EDDSA_CTX', 'ALG_ED25519PH', 'ALG_ED448PH'], longest('signature', edwards)),
      longest('signature', plain),
      ...postQuantum('signature', 'algorithms'),
    ),
    PSA_VENDOR_ECC_MAX_CURVE_BITS: eccBits,
    PSA_VENDOR_FFDH_MAX_KEY_BITS: dhBits,
    PSA_VENDOR_RSA_MAX_KEY_BITS: RSA_MAX_BITS,
  };
}

export const SIZE_NAMES: readonly string[] = Object.keys(computeSizes(new Set()));
