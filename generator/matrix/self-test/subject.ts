/** What the cases need to know of the bundle under test. */
import { want } from '../../../config-schema/catalogue/names.js';
import { findMechanism, IMPLEMENTED, type Kind, type Mechanism } from '../../../config-schema/index.js';
import type { Manifest } from '../../types.js';

export type Built = Pick<Manifest, 'wants' | 'accel' | 'options' | 'sizes' | 'exports'>;

/** What matters of a build's drivers, if it has any. */
export interface Drivers {
  /** Those of the opaque ones. */
  locations: readonly number[];
}

export interface Subject extends Built {
  /** Whether the config wants a row, given by its id. */
  has(id: string): boolean;
  /** Whether a driver does any of the work. It may do so for some keys without accelerating all of a mechanism. */
  hasDrivers: boolean;
  /** The rows of a kind that the config wants. */
  rows(kind: Kind): Mechanism[];
  /** Its hashes, SHA-256 first. */
  hashes: Mechanism[];
  /** How many volatile keys it holds at once. */
  slots: number;
}

export function row(id: string): Mechanism {
  const found = findMechanism(id);
  if (!found) throw new Error(`the catalogue has no row ${id}`);
  return found;
}

/** An algorithm's number, with a hash's if it takes one. */
export const algorithm = (id: string, hash?: Mechanism): number => row(id).value | ((hash?.value ?? 0) & 0xff);

/** The ids of rows, for a case's `covers`. */
export const ids = (...rows: (Mechanism | string | undefined)[]): string[] =>
  rows.flatMap((each) => (typeof each === 'string' ? each : (each?.id ?? [])));

/** A short name for a combination of rows, such as `HMAC SHA_256`. */
export const label = (...rows: (Mechanism | string | undefined)[]): string =>
  ids(...rows)
    .map((id) => id.replace(/^(ALG|KEY_TYPE|ECC)_/, ''))
    .join(' ');

export function subjectOf(built: Built, drivers?: Drivers): Subject {
  const wants = new Set(built.wants);
  const has = (id: string): boolean => wants.has(want(id));
  const rows = (kind: Kind): Mechanism[] => IMPLEMENTED.filter((each) => each.kind === kind && has(each.id));
  const isFirst = ({ id }: Mechanism): number => Number(id === 'ALG_SHA_256');
  const { MBEDTLS_PSA_KEY_STORE_DYNAMIC: dynamic, MBEDTLS_PSA_KEY_SLOT_COUNT: count } = built.options;
  return {
    ...built,
    has,
    hasDrivers: drivers !== undefined,
    rows,
    hashes: rows('hash').sort((a, b) => isFirst(b) - isFirst(a)),
    slots: dynamic ? Infinity : Number(count),
  };
}
