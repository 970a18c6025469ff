/** What the key store needs from each family of keys. */
import type { Key, KeyDraft } from '../base/key.js';

/** A member that the config leaves out fails with `PSA_ERROR_NOT_SUPPORTED`. Results are in buffers of their own. */
export interface KeyFormat {
  /**
   * Validates material in the export format, which the library owns, and returns the key's size in bits. It may put
   * the material in its canonical form, in place. `draft.$bits` is what the caller asked for, or 0.
   */
  readonly $checkKey: (draft: KeyDraft, data: Uint8Array) => number;
  /** Random material of `draft.$bits`. `customData` is that of `psa_generate_key_custom`, or empty. */
  readonly $generateKey: (draft: KeyDraft, customData: Uint8Array) => Uint8Array;
  /** Material of `draft.$bits` from a derivation's output. */
  readonly $deriveKey: (draft: KeyDraft, draw: (length: number) => Uint8Array) => Uint8Array;
  /** The public key of a key pair. */
  readonly $publicKey: (key: Key) => Uint8Array;
}
