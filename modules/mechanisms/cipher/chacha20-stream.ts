/** ChaCha20 and XChaCha20 as stream ciphers, with each form of IV that the API defines. */
import { PSA_KEY_TYPE_CHACHA20 } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { BUILTIN } from '../../config.js';
import { CHACHA20_BLOCK_LENGTH } from '../../primitives/cipher/chacha20-constants.js';
import { wordAt } from '../../primitives/cipher/words.js';
import { CHACHA20_STATE_SIZE, isExtended, setChaCha20Nonce, XCHACHA20_NONCE_LENGTH, xorChaCha20 } from '../chacha20.js';
import { xorFromPosition } from '../keystream.js';
import type { CipherMode } from './mode.js';

// The state: ChaCha20's, then whether its counter has 64 bits.
const LONG_COUNTER_AT = CHACHA20_STATE_SIZE;
export const CHACHA20_STREAM_STATE_SIZE = LONG_COUNTER_AT + 8;

export const chacha20Stream: CipherMode = {
  $takesBlocks: false,
  $pads: false,
  $steals: false,
  $checkCipherKey(key) {
    const isPlain = BUILTIN.KEY_TYPE_CHACHA20 && key.$type === PSA_KEY_TYPE_CHACHA20;
    ensure(isPlain || isExtended(key), PSA_ERROR_NOT_SUPPORTED);
  },
  // The IV is the nonce, with or without a counter before it; or the original 8-byte nonce.
  $setIv(state, key, iv) {
    const nonceLength = isExtended(key) ? XCHACHA20_NONCE_LENGTH : iv.length === 8 ? 8 : 12;
    const counterLength = iv.length - nonceLength;
    ensure(!counterLength || counterLength === (isExtended(key) ? 8 : 4));
    state.set(range(iv, 0, counterLength));
    setChaCha20Nonce(state, key, range(iv, counterLength));
    state[LONG_COUNTER_AT] = +(nonceLength !== 12);
  },
  $runCipher(state, key, position, data) {
    const blocksLeft = 2 ** 32 - (wordAt(state, 0) >>> 0);
    ensure(state[LONG_COUNTER_AT] || position + data.length <= blocksLeft * CHACHA20_BLOCK_LENGTH);
    xorFromPosition(position, CHACHA20_BLOCK_LENGTH, data, (index, run) => xorChaCha20(state, key, index, run));
  },
};
