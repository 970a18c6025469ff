/** XTS with ciphertext stealing (IEEE 1619, section 5). One operation is one data unit. */
import { newBytes, range, wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { checkBlockKey, runEcb } from '../../dispatch/block-cipher.js';
import { BLOCK_LENGTH, type CipherKey } from '../../primitives/cipher/block-cipher.js';
import { xorInto } from '../../primitives/cipher/words.js';
import { setBlockIv } from './block-modes.js';
import type { CipherMode } from './mode.js';

/** SP 800-38E, section 4. */
const MAX_DATA_UNIT = 2 ** 20 * BLOCK_LENGTH;

/** The first half of the key is for the data, and the second for the tweak. */
function half(key: CipherKey, which: number): CipherKey {
  const length = key.$data.length / 2;
  return { $type: key.$type, $data: range(key.$data, which * length, (which + 1) * length) };
}

/** The tweaks of the next blocks. The state, which is the next tweak, moves past them. */
function nextTweaks(state: State, count: number): Uint8Array {
  const tweaks = newBytes(count * BLOCK_LENGTH);
  for (let at = 0; at < tweaks.length; ) {
    // Times x, with the low byte first.
    let carry = -(state[BLOCK_LENGTH - 1] >> 7) & 0x87;
    for (let i = 0; i < BLOCK_LENGTH; i++, carry >>= 8) {
      tweaks[at++] = state[i];
      state[i] = carry ^= state[i] << 1;
    }
  }
  return tweaks;
}

function run(state: State, key: CipherKey, position: number, data: Uint8Array, decrypting: boolean): void {
  ensure(position + data.length <= MAX_DATA_UNIT);
  const tweaks = nextTweaks(state, Math.ceil(data.length / BLOCK_LENGTH));
  const transform = (start: number, end: number, tweakAt: number): void => {
    const blocks = range(data, start, end);
    xorInto(blocks, range(tweaks, tweakAt));
    runEcb(half(key, 0), blocks, decrypting);
    xorInto(blocks, range(tweaks, tweakAt));
  };
  const partial = data.length % BLOCK_LENGTH;
  if (partial) {
    // The last whole block goes through twice. In between, it trades its first bytes with the partial one.
    const end = data.length - partial;
    const last = end - BLOCK_LENGTH;
    transform(0, last, 0);
    transform(last, end, decrypting ? end : last);
    for (let i = 0; i < partial; i++) {
      const stolen = data[last + i];
      data[last + i] = data[end + i];
      data[end + i] = stolen;
    }
    transform(last, end, decrypting ? last : end);
  } else transform(0, data.length, 0);
  wipe(tweaks);
}

export const xts: CipherMode = {
  $takesBlocks: true,
  $pads: false,
  $steals: true,
  $checkCipherKey(key) {
    checkBlockKey(half(key, 0), false);
    ensure(key.$data.length >= 32);
  },
  $setIv(state, key, iv) {
    setBlockIv(state, key, iv);
    runEcb(half(key, 1), range(state, 0, BLOCK_LENGTH), false);
  },
  $runCipher: run,
};
