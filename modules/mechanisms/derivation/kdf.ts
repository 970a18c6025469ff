/** What every key derivation function offers, and the state that they share with core. */
import { PSA_ERROR_BAD_STATE } from '../../api/status.js';
import { copyOf, range, wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { BUILTIN, VALUE } from '../../config.js';

/** Bytes 0 to 3 hold the algorithm. Core keeps here what the input keys permit. */
export const PERMISSIONS_AT = 4;
/** How far the inputs have come, in the mechanism's own terms. It starts at 0. */
export const STAGE_AT = 5;
/** How much of the latest block is unread. */
export const UNREAD_AT = 6;
/** Set by a mechanism once its output depends on the capacity. */
export const CAPACITY_FIXED_AT = 7;
/** Two doubles: the bytes that may still be read, and the number of the latest block. */
export const CAPACITY_AT = 8;
export const COUNTER_AT = 16;
/** Eight bytes for the mechanism's numbers. */
export const PARAMETERS_AT = 24;
/** The latest block ends here, and the mechanism's secret starts. */
export const SECRET_AT = PARAMETERS_AT + 8 + VALUE.PSA_MAC_MAX_SIZE;

/** Room for a key of one hash block, for a cipher's key, or for a digest. */
const SECRET_SIZE =
  BUILTIN.ALG_PBKDF2_HMAC || BUILTIN.ALG_SP800_108_COUNTER_HMAC
    ? VALUE.PSA_HMAC_MAX_HASH_BLOCK_SIZE
    : BUILTIN.ALG_SP800_108_COUNTER_CMAC && VALUE.PSA_HASH_MAX_SIZE < 32
      ? 32
      : VALUE.PSA_HASH_MAX_SIZE;

export const KDF_STATE_SIZE = SECRET_AT + SECRET_SIZE;

/**
 * `alg` is the derivation alone, without any key agreement. `inputs` is for copies of what has no upper bound; core
 * wipes it with the state, after any failure too.
 */
export interface Kdf {
  /** The most that can be read. It refuses a hash that the function cannot use. */
  readonly $capacity: (alg: number) => number;
  /** @param keyType that of the key which holds `data`, or 0 for a direct input */
  readonly $input: (
    state: State,
    inputs: Uint8Array[],
    alg: number,
    step: number,
    data: Uint8Array,
    keyType: number,
  ) => void;
  /** Comes before every read, and fails unless the inputs are complete. The capacity still includes `length`. */
  readonly $beginRead: (state: State, inputs: Uint8Array[], alg: number, length: number) => void;
  /** The block with this number, counted from 1, in a buffer of its own. */
  readonly $outputBlock: (state: State, inputs: Uint8Array[], alg: number, counter: number) => Uint8Array;
}

export function ensureInOrder(condition: unknown): asserts condition {
  ensure(condition, PSA_ERROR_BAD_STATE);
}

/** A view of the start of the secret. */
export function secretIn(state: State, length: number): Uint8Array {
  return range(state, SECRET_AT, SECRET_AT + length);
}

/** Moves a buffer of the library's own into the state. */
export function keepSecret(state: State, secret: Uint8Array): void {
  state.set(secret, SECRET_AT);
  wipe(secret);
}

export function bigEndian32(value: number): Uint8Array {
  return copyOf([value >> 24, value >> 16, value >> 8, value]);
}
