/** ChaCha20 and XChaCha20 as stream ciphers, with an IV that may set the counter too. */
import { PSA_KEY_TYPE_CHACHA20 } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { BUILTIN } from '../../config.js';
import { CHACHA20_BLOCK_LENGTH } from '../../primitives/cipher/chacha20-constants.js';
import { wordAt } from '../../primitives/cipher/words.js';
import { isExtended, setChaCha20Nonce, XCHACHA20_NONCE_LENGTH, xorChaCha20 } from '../chacha20.js';
import { xorFromPosition } from '../keystream.js';
import type { CipherMode } from './mode.js';

export const chacha20Stream: CipherMode = {
  $takesBlocks: false,
  $pads: false,
  $steals: false,
  $checkCipherKey(key) {
    const isPlain = BUILTIN.KEY_TYPE_CHACHA20 && key.$type === PSA_KEY_TYPE_CHACHA20;
    ensure(isPlain || isExtended(key), PSA_ERROR_NOT_SUPPORTED);
  },
  // The IV is the nonce, with or without a counter before it. The API leaves the original 8-byte nonce optional, and
  // Mbed TLS refuses it.
  $setIv(state, key, iv) {
    const counterLength = iv.length - (isExtended(key) ? XCHACHA20_NONCE_LENGTH : 12);
    ensure(!counterLength || counterLength === (isExtended(key) ? 8 : 4));
    state.set(range(iv, 0, counterLength));
    setChaCha20Nonce(state, key, range(iv, counterLength));
  },
  $runCipher(state, key, position, data) {
    // XChaCha20's counter has 64 bits.
    const blocksLeft = 2 ** 32 - (wordAt(state, 0) >>> 0);
    ensure(isExtended(key) || position + data.length <= blocksLeft * CHACHA20_BLOCK_LENGTH);
    xorFromPosition(position, CHACHA20_BLOCK_LENGTH, data, (index, run) => xorChaCha20(state, key, index, run));
  },
};
