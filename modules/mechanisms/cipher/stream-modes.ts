/** The modes that make a stream cipher from a block cipher: CTR, CFB and OFB (SP 800-38A), and CCM* with no tag. */
import { PSA_KEY_TYPE_AES } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { dataView, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { BUILD, WANT } from '../../config.js';
import { checkBlockKey, runCtr, withEncryption } from '../../dispatch/block-cipher.js';
import { BLOCK_LENGTH, type CipherKey } from '../../primitives/cipher/block-cipher.js';
import { checkCcmLength, setCcmNonce } from '../ccm-counter.js';
import { xorFromPosition } from '../keystream.js';
import { setBlockIv } from './block-modes.js';
import type { CipherMode } from './mode.js';

/** Mbed TLS gives DES none of these modes. */
function checkKey(key: CipherKey): void {
  checkBlockKey(key, false);
}

/** The state is the first counter block. */
function count(state: State, key: CipherKey, position: number, data: Uint8Array): void {
  const first = range(state, 0, BLOCK_LENGTH);
  xorFromPosition(position, BLOCK_LENGTH, data, (index, run) => runCtr(key, first, BLOCK_LENGTH, index, run));
}

/**
 * The state is a block of keystream. For the next block, each of its bytes gives way to the input's byte, the output's
 * or the XOR of both, as the masks say.
 */
function feedBack(
  state: State,
  key: CipherKey,
  position: number,
  data: Uint8Array,
  inputMask: number,
  outputMask: number,
): void {
  const block = range(state, 0, BLOCK_LENGTH);
  const words = !BUILD.size && dataView(data);
  const blockWords = !BUILD.size && dataView(block);
  withEncryption(key, (encrypt) => {
    for (let i = 0, at = position % BLOCK_LENGTH; i < data.length; at = 0) {
      if (!at) encrypt(block);
      for (; words && blockWords && at + 4 <= BLOCK_LENGTH && i + 4 <= data.length; i += 4, at += 4) {
        const input = words.getInt32(i, true);
        const output = input ^ blockWords.getInt32(at, true);
        words.setInt32(i, output, true);
        blockWords.setInt32(at, (input & inputMask) ^ (output & outputMask), true);
      }
      for (; at < BLOCK_LENGTH && i < data.length; i++, at++) {
        const input = data[i];
        const output = input ^ block[at];
        data[i] = output;
        block[at] = (input & inputMask) ^ (output & outputMask);
      }
    }
  });
}

export const ctr: CipherMode = {
  $takesBlocks: false,
  $pads: false,
  $steals: false,
  $checkCipherKey: checkKey,
  // The API pads a short IV with zeros.
  $setIv(state, _key, iv) {
    ensure(iv.length && iv.length <= BLOCK_LENGTH);
    state.set(iv);
  },
  $runCipher: count,
};

export const ccmStar: CipherMode = {
  $takesBlocks: false,
  $pads: false,
  $steals: false,
  $checkCipherKey: checkKey,
  // The API leaves shorter IVs optional, and Mbed TLS refuses them.
  $setIv(state, _key, iv) {
    ensure(iv.length === 13);
    setCcmNonce(state, iv);
  },
  $runCipher(state, key, position, data) {
    checkCcmLength(state, position + data.length);
    count(state, key, BLOCK_LENGTH + position, data);
  },
};

export const cfb: CipherMode = {
  $takesBlocks: false,
  $pads: false,
  $steals: false,
  $checkCipherKey: checkKey,
  $setIv: setBlockIv,
  $runCipher(state, key, position, data, decrypting) {
    feedBack(state, key, position, data, decrypting ? -1 : 0, decrypting ? 0 : -1);
  },
};

export const ofb: CipherMode = {
  $takesBlocks: false,
  $pads: false,
  $steals: false,
  // Mbed TLS gives this mode to AES alone.
  $checkCipherKey(key) {
    checkKey(key);
    if (WANT.KEY_TYPE_ARIA || WANT.KEY_TYPE_CAMELLIA) ensure(key.$type === PSA_KEY_TYPE_AES, PSA_ERROR_NOT_SUPPORTED);
  },
  $setIv: setBlockIv,
  $runCipher: (state, key, position, data) => feedBack(state, key, position, data, -1, -1),
};
