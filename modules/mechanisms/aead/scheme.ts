/** The shape that CCM, GCM and ChaCha20-Poly1305 share: a keystream, and a MAC of the padded data and padded text. */
import type { State } from '../../base/state.js';
import type { CipherKey } from '../../primitives/cipher/block-cipher.js';

export const FULL_TAG_LENGTH = 16;

export interface AeadScheme {
  readonly $schemeStateSize: number;
  readonly $keystreamBlockLength: number;
  /** The longest text for any nonce. */
  readonly $maxTextLength: number;
  /** CCM authenticates the plaintext, not the ciphertext, and puts a header before the additional data. */
  readonly $isCcm: boolean;
  /** Refuses a key or a tag length that the scheme does not take. */
  readonly $checkAeadKey: (key: CipherKey, tagLength: number) => void;
  /** Checks the nonce, and starts on a state that is zero. */
  readonly $setNonce: (state: State, key: CipherKey, nonce: Uint8Array) => void;
  /** Encrypts or decrypts in place, from the text's block `index` on. */
  readonly $xorKeystream: (state: State, key: CipherKey, index: number, data: Uint8Array) => void;
  /** Absorbs each part, padded with zeros to a multiple of 16 bytes. */
  readonly $authenticate: (state: State, key: CipherKey, parts: readonly Uint8Array[]) => void;
  /** Absorbs the last parts, and leaves the full tag at the start of the state. The keystream can still be used. */
  readonly $finishTag: (
    state: State,
    key: CipherKey,
    ad: Uint8Array,
    text: Uint8Array,
    adLength: number,
    textLength: number,
  ) => void;
}
