/** Lists the types and sizes of key that a config has. */
import { findMechanism, type Mechanism } from '../../config-schema/index.js';
import type { Resolution } from '../../config-schema/types.js';

export interface KeyKind {
  type: number;
  /** 0 where any size will do. */
  bits: number;
  role: 'secret' | 'public' | 'pair';
  /** A symmetric key type's id, or what the ids of an asymmetric one start with, such as `KEY_TYPE_ECC`. */
  family: string;
  /** The id of its curve, group or parameter set. */
  parameter?: string;
  /** Two keys in one, for XTS. */
  isDouble?: boolean;
}

const ASYMMETRIC = /^(KEY_TYPE_(\w+?))_(PUBLIC_KEY|KEY_PAIR_\w+)$/;
const ALWAYS_THERE = ['KEY_TYPE_RAW_DATA', 'KEY_TYPE_DERIVE', 'KEY_TYPE_PASSWORD', 'KEY_TYPE_PASSWORD_HASH'];

function secretSizes(id: string, hasXts: boolean, { options }: Resolution): number[] {
  if (id === 'KEY_TYPE_AES' && options.MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH) return [128];
  if (/AES|ARIA|CAMELLIA/.test(id)) return hasXts ? [128, 192, 256, 384, 512] : [128, 192, 256];
  if (/CHACHA20/.test(id)) return [256];
  return { KEY_TYPE_DES: [64, 128, 192], KEY_TYPE_ASCON: [128, 256] }[id] ?? [0];
}

export function keyKinds(wanted: readonly Mechanism[], resolution: Resolution): KeyKind[] {
  const has = (id: string): boolean => wanted.some((row) => row.id === id);
  const implied = [...ALWAYS_THERE, ...(has('ALG_HMAC') ? ['KEY_TYPE_HMAC'] : [])].flatMap(
    (id) => findMechanism(id) ?? [],
  );
  const types = [...new Set([...wanted, ...implied])].filter(({ kind }) => kind === 'key-type');
  return types.flatMap(({ id, value }): KeyKind[] => {
    const [, family, name, part] = ASYMMETRIC.exec(id) ?? [];
    if (!family) {
      const sizes = secretSizes(id, has('ALG_XTS'), resolution);
      return sizes.map((bits) => ({ type: value, bits, role: 'secret', family: id, isDouble: bits > 256 }));
    }
    // No entry point takes a PAKE's keys.
    if (name === 'SPAKE2P' || (part !== 'PUBLIC_KEY' && part !== 'KEY_PAIR_BASIC')) return [];
    const role = part === 'PUBLIC_KEY' ? 'public' : 'pair';
    if (['RSA', 'LMS', 'HSS'].includes(name)) return [{ type: value, bits: 0, role, family }];
    return wanted
      .filter((row) => row.bits !== undefined && row.id.startsWith(`${name}_`))
      .map((row) => ({ type: value | row.value, bits: row.bits ?? 0, role, family, parameter: row.id }));
  });
}
