/** The shape of a catalogue row, and the helpers that keep the tables short. */
import type { Condition } from './conditions.js';

export type Kind =
  | 'hash'
  | 'xof'
  | 'mac'
  | 'cipher'
  | 'aead'
  | 'key-wrap'
  | 'key-derivation'
  | 'signature'
  | 'asymmetric-encryption'
  | 'key-agreement'
  | 'key-encapsulation'
  | 'pake'
  | 'key-type'
  | 'curve'
  | 'group'
  | 'parameter-set'
  | 'random';

/** Whose code does the work. `both` is noble's by default and ours when optimising for size. */
export type Provider = 'noble' | 'psa-tailor' | 'both' | 'none';

/** A prerequisite. The first choice is the one that a diagnostic suggests. */
export interface Need {
  what: string;
  oneOf: readonly string[];
}

/** In bytes. What does not apply is absent. */
export interface Lengths {
  digest?: number;
  block?: number;
  nonce?: number;
  iv?: number;
  signature?: number;
  keyPair?: number;
  publicKey?: number;
  ciphertext?: number;
}

export interface Mechanism {
  /** Its macros without their prefix, such as `ALG_GCM`. Rows refer to each other by id. */
  id: string;
  kind: Kind;
  /** Its number in the PSA API with any hash or family left zero; for a curve, group or set, the family if any. */
  value: number;
  description: string;
  /** `none` is a real PSA mechanism that is not implemented. */
  provider: Provider;
  /** Whether `--target es5` serves it. */
  es5: boolean;
  /** The `bits` attribute of a key on this curve, group or parameter set. */
  bits?: number;
  lengths?: Lengths;
  /** Whether Mbed TLS 3.6's default `crypto_config.h` wants it. */
  byDefault?: boolean;
  /** The legacy options that want it, in a config that has no `PSA_WANT_*`. */
  legacy?: Condition;
  /** Whether `legacy` counts beside `PSA_WANT_*` too, as it does for hashes and curves. */
  legacyAlways?: boolean;
  /** Either name wants both, and the other one stands for the code. */
  synonymOf?: string;
  /** It has no code of its own, and so no `MBEDTLS_PSA_BUILTIN_*` macro. */
  noCode?: boolean;
  /** Wanted whenever this is. */
  implies?: readonly string[];
  /** Wanted whenever this is wanted and not accelerated. */
  builtOn?: readonly string[];
  /** Without these the config is in error. */
  needs?: readonly Need[];
  /** Without these it cannot run, though Mbed TLS accepts the config. */
  uses?: readonly Need[];
}

export type Details = Partial<Omit<Mechanism, 'id' | 'kind' | 'value' | 'description'>>;
export type RowMaker = (id: string, value: number, description: string, details?: Details) => Mechanism;

/** Our own code, on every target, unless the details say otherwise. */
export function rowsOf(kind: Kind, shared: Details = {}): RowMaker {
  return (id, value, description, details) => {
    return { id, kind, value, description, provider: 'psa-tailor', es5: true, ...shared, ...details };
  };
}

export const MISSING: Details = { provider: 'none', es5: false };
export const NOBLE: Details = { provider: 'noble', es5: false };
export const BOTH: Details = { provider: 'both' };

/** A mechanism of Mbed TLS's default config, and the legacy options that want it. */
export const standard = (legacy?: Condition): Details => ({ byDefault: true, legacy });

export const need = (what: string, ...oneOf: string[]): Need => ({ what, oneOf });

export const isImplemented = ({ provider }: Mechanism): boolean => provider !== 'none';

/** The ids of the rows that are implemented. */
export const idsOf = (rows: readonly Mechanism[]): string[] => rows.filter(isImplemented).map(({ id }) => id);

export const keyType: RowMaker = rowsOf('key-type');

export const KEY_PAIR_PARTS = ['BASIC', 'IMPORT', 'EXPORT', 'GENERATE', 'DERIVE'] as const;
type KeyPairPart = (typeof KEY_PAIR_PARTS)[number];

/** The bits that turn a public key's type into its key pair's. */
const KEY_PAIR_FLAG = 0x3000;

/** The six rows of an asymmetric key type: the public key, and each thing that can be done with a key pair. */
export function asymmetricKeyTypes(
  family: string,
  publicType: number,
  label: string,
  shared: Details,
  parts: Partial<Record<KeyPairPart, Details>> = {},
): Mechanism[] {
  const publicKey = `KEY_TYPE_${family}_PUBLIC_KEY`;
  const pair = (part: KeyPairPart): string => `KEY_TYPE_${family}_KEY_PAIR_${part}`;
  const row = (part: KeyPairPart, description: string, implies: string[]): Mechanism =>
    keyType(pair(part), publicType | KEY_PAIR_FLAG, description, { ...shared, implies, ...parts[part] });
  return [
    keyType(publicKey, publicType, `${label} public keys`, shared),
    row('BASIC', `${label} key pairs`, [publicKey, pair('IMPORT'), pair('EXPORT')]),
    row('IMPORT', `Import of ${label} key pairs`, [pair('BASIC')]),
    row('EXPORT', `Export of ${label} key pairs`, [pair('BASIC')]),
    row('GENERATE', `Generation of ${label} key pairs`, [pair('BASIC')]),
    row('DERIVE', `Derivation of ${label} key pairs`, [pair('BASIC')]),
  ];
}

/** Mechanisms that work only together: a curve, group or parameter set, a key type and an algorithm. */
export interface Family {
  parameters: readonly string[];
  keyTypes: readonly string[];
  algorithms: readonly string[];
}
