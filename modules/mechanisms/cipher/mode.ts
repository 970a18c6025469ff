/** What each unauthenticated cipher offers to the code that feeds it. */
import type { State } from '../../base/state.js';
import type { CipherKey } from '../../primitives/cipher/block-cipher.js';

export interface CipherMode {
  /** Whether it works on whole blocks. Such a mode keeps at most one block of state. */
  readonly $takesBlocks: boolean;
  /** Whether its blocks are padded as PKCS#7 says. */
  readonly $pads: boolean;
  /** Whether its last run ends with a partial block, after at least one whole block. */
  readonly $steals: boolean;
  /** Refuses a key that the mode does not take. */
  readonly $checkCipherKey: (key: CipherKey) => void;
  /** Checks the IV, and starts on a state that is zero. */
  readonly $setIv: (state: State, key: CipherKey, iv: Uint8Array) => void;
  /** Encrypts or decrypts in place the bytes that come `position` bytes into the message. */
  readonly $runCipher: (state: State, key: CipherKey, position: number, data: Uint8Array, decrypting: boolean) => void;
}
