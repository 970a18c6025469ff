/**
 * What a block cipher offers to the modes. An operation's flat state holds the key alone, which is a seventh of an AES
 * schedule: each call expands it, and wipes the schedule before it returns.
 */
import type { Key } from '../../base/key.js';

/** The block of every cipher but DES. */
export const BLOCK_LENGTH = 16;

/** As much of a key as a symmetric mechanism needs. */
export type CipherKey = Pick<Key, '$type' | '$data'>;

export type Schedule = number[] | Uint32Array;

/** Encrypts or decrypts one block in place. The block starts at a multiple of 4. */
export type BlockFunction = (block: Uint8Array) => void;

export interface BlockCipher {
  /** The key's length has been checked. One schedule serves both directions. */
  readonly $expandKey: (key: Uint8Array) => Schedule;
  readonly $encryptBlock: (schedule: Schedule, block: Uint8Array) => void;
  readonly $decryptBlock: (schedule: Schedule, block: Uint8Array) => void;
}
