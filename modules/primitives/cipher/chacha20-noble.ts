/**
 * ChaCha20 on noble's block function. Its `chacha20` would cost more bytes, and refuses the last block of a 32-bit
 * counter and all of a longer one.
 * @primitive ChaCha20
 */
import { __TESTS } from '@noble/ciphers/chacha.js';
import { dataView, wipe } from '../../base/bytes.js';
import { CHACHA20_BLOCK_LENGTH, HAS_LONG_COUNTER, SIGMA } from './chacha20-constants.js';
import { putWord, wordAt } from './words.js';

// Scratch memory for noble, which takes each row of the state as an array of its own.
const sigma = /* @__PURE__ */ new Uint32Array(SIGMA);
const keyWords = /* @__PURE__ */ new Uint32Array(8);
const nonce = /* @__PURE__ */ new Uint32Array(3);
const block = /* @__PURE__ */ new Uint32Array(16);

function load(key: Uint8Array, iv: Uint8Array): void {
  for (let i = 0; i < 8; i++) keyWords[i] = wordAt(key, 4 * i);
  for (let i = 0; i < 3; i++) nonce[i] = wordAt(iv, 4 + 4 * i);
}

/** HChaCha20, into `output` from `at` on: the first and last rows of a block, less the input that noble adds. */
export function nobleHChaCha20(key: Uint8Array, input: Uint8Array, output: Uint8Array, at: number): void {
  load(key, input);
  __TESTS.chachaCore(sigma, keyWords, nonce, block, wordAt(input, 0));
  for (let i = 0; i < 4; i++) {
    putWord(output, at + 4 * i, block[i] - sigma[i]);
    putWord(output, at + 16 + 4 * i, block[12 + i] - wordAt(input, 4 * i));
  }
  wipe(keyWords);
  wipe(block);
}

/** XORs `data` with the keystream from `index` blocks after `iv`, which is the counter and the nonce. */
export function nobleChaCha20(key: Uint8Array, iv: Uint8Array, index: number, data: Uint8Array): void {
  load(key, iv);
  // A view pays for itself from the second block on.
  const view = data.length > CHACHA20_BLOCK_LENGTH && dataView(data);
  for (let at = 0, counter = (wordAt(iv, 0) >>> 0) + index; at < data.length; counter++) {
    if (HAS_LONG_COUNTER) nonce[0] = wordAt(iv, 4) + Math.floor(counter / 2 ** 32);
    __TESTS.chachaCore(sigma, keyWords, nonce, block, counter | 0);
    if (view && at + CHACHA20_BLOCK_LENGTH <= data.length) {
      for (let i = 0; i < 16; i++, at += 4) view.setInt32(at, view.getInt32(at, true) ^ block[i], true);
    } else {
      // A typed array ignores what is written past its end.
      for (let i = 0; i < 16 && at < data.length; i++) {
        const word = block[i] | 0;
        data[at++] ^= word;
        data[at++] ^= word >> 8;
        data[at++] ^= word >> 16;
        data[at++] ^= word >> 24;
      }
    }
  }
  wipe(keyWords);
  wipe(block);
}
