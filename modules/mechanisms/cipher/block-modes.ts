/** ECB and CBC (SP 800-38A). */
import { copyOf, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { blockLengthOf, checkBlockKey, runCbc, runEcb } from '../../dispatch/block-cipher.js';
import type { CipherKey } from '../../primitives/cipher/block-cipher.js';
import type { CipherMode } from './mode.js';

function checkKey(key: CipherKey): void {
  checkBlockKey(key, true);
}

/** For the modes whose state starts as an IV of one block. */
export function setBlockIv(state: State, key: CipherKey, iv: Uint8Array): void {
  ensure(iv.length === blockLengthOf(key.$type));
  state.set(iv);
}

/** The state is the latest block of ciphertext. */
function chain(state: State, key: CipherKey, _position: number, data: Uint8Array, decrypting: boolean): void {
  const iv = copyOf(range(state, 0, blockLengthOf(key.$type)));
  const last = range(data, data.length - iv.length);
  if (decrypting) state.set(last);
  runCbc(key, iv, data, decrypting);
  if (!decrypting) state.set(last);
}

export const ecb: CipherMode = {
  $takesBlocks: true,
  $pads: false,
  $steals: false,
  $checkCipherKey: checkKey,
  $setIv: (_state, _key, iv) => ensure(!iv.length),
  $runCipher: (_state, key, _position, data, decrypting) => runEcb(key, data, decrypting),
};

export const cbc: CipherMode = {
  $takesBlocks: true,
  $pads: false,
  $steals: false,
  $checkCipherKey: checkKey,
  $setIv: setBlockIv,
  $runCipher: chain,
};

export const paddedCbc: CipherMode = {
  $takesBlocks: true,
  $pads: true,
  $steals: false,
  $checkCipherKey: checkKey,
  $setIv: setBlockIv,
  $runCipher: chain,
};
