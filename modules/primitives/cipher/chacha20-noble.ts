/**
 * ChaCha20 on noble's block function. Its `chacha20` would cost more bytes, and refuses the last block of a 32-bit
 * counter and all of a longer one.
 * @primitive ChaCha20
 */
import { __TESTS } from '@noble/ciphers/chacha.js';
import { dataView, wipe } from '../../base/bytes.js';
import { CHACHA20_BLOCK_LENGTH, HAS_LONG_COUNTER, SIGMA } from './chacha20-constants.js';
import { wordAt } from './words.js';

// Scratch memory for noble, which takes each row of the state as an array of its own.
const sigma = /* @__PURE__ */ new Uint32Array(SIGMA);
const keyWords = /* @__PURE__ */ new Uint32Array(8);
const nonce = /* @__PURE__ */ new Uint32Array(3);
const block = /* @__PURE__ */ new Uint32Array(16);

/** XORs `data` with the keystream from `index` blocks after `iv`, which is the counter and the nonce. */
export function nobleChaCha20(key: Uint8Array, iv: Uint8Array, index: number, data: Uint8Array): void {
  for (let i = 0; i < 8; i++) keyWords[i] = wordAt(key, 4 * i);
  for (let i = 0; i < 3; i++) nonce[i] = wordAt(iv, 4 + 4 * i);
  // A view pays for itself from the second block on.
  const view = data.length > CHACHA20_BLOCK_LENGTH && dataView(data);
  for (let at = 0, counter = (wordAt(iv, 0) >>> 0) + index; at < data.length; counter++) {
    if (HAS_LONG_COUNTER) nonce[0] = wordAt(iv, 4) + Math.floor(counter / 2 ** 32);
    __TESTS.chachaCore(sigma, keyWords, nonce, block, counter | 0);
    if (view && at + CHACHA20_BLOCK_LENGTH <= data.length) {
      for (let i = 0; i < 16; i++, at += 4) view.setInt32(at, view.getInt32(at, true) ^ block[i], true);
    } else for (let i = 0; i < CHACHA20_BLOCK_LENGTH && at < data.length; i++) data[at++] ^= block[i >> 2] >> (8 * i);
  }
  wipe(keyWords);
  wipe(block);
}
