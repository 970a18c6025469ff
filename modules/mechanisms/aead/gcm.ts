/** GCM (SP 800-38D). */
import { GCM_MAX_TEXT_LENGTH } from '../../api/aead-sizes.js';
import { newBytes, range, wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { BUILD } from '../../config.js';
import { checkBlockKey, runCtr } from '../../dispatch/block-cipher.js';
import { BLOCK_LENGTH, type CipherKey } from '../../primitives/cipher/block-cipher.js';
import { compactGhash } from '../../primitives/cipher/ghash-compact.js';
import { nobleGhash } from '../../primitives/cipher/ghash-noble.js';
import { FULL_TAG_LENGTH, type AeadScheme } from './scheme.js';

// The state: GHASH's running value; the hash key H; the first counter block J0.
const H_AT = 16;
const J0_AT = 32;
export const GCM_STATE_SIZE = 48;
const COUNTER_WIDTH = 4;

const ghash = BUILD.size ? compactGhash : nobleGhash;

function blockAt(state: State, at: number): Uint8Array {
  return range(state, at, at + BLOCK_LENGTH);
}

function xorCounter(state: State, key: CipherKey, index: number, data: Uint8Array): void {
  runCtr(key, blockAt(state, J0_AT), COUNTER_WIDTH, index, data);
}

/** Two lengths in bits, each a big-endian number of 64 bits. */
function lengthsBlock(first: number, second: number): Uint8Array {
  const block = newBytes(BLOCK_LENGTH);
  for (let at = 8, unit = 1 / 8; at--; unit *= 256) {
    block[at] = first / unit;
    block[at + 8] = second / unit;
  }
  return block;
}

export const gcm: AeadScheme = {
  $schemeStateSize: GCM_STATE_SIZE,
  $keystreamBlockLength: BLOCK_LENGTH,
  $maxTextLength: GCM_MAX_TEXT_LENGTH,
  $isCcm: false,
  $checkAeadKey(key, tagLength) {
    checkBlockKey(key, false);
    ensure(tagLength >= 4 && tagLength <= FULL_TAG_LENGTH);
  },
  // Section 7.1, steps 1 and 2.
  $setNonce(state, key, nonce) {
    ensure(nonce.length);
    xorCounter(state, key, 0, blockAt(state, H_AT));
    if (nonce.length === 12) {
      state.set(nonce, J0_AT);
      state[J0_AT + 15] = 1;
    } else {
      ghash(state, [nonce, lengthsBlock(0, nonce.length)]);
      state.set(blockAt(state, 0), J0_AT);
      wipe(blockAt(state, 0));
    }
  },
  $xorKeystream: (state, key, index, data) => xorCounter(state, key, index + 1, data),
  $authenticate: (state, _key, parts) => ghash(state, parts),
  $finishTag(state, key, ad, text, adLength, textLength) {
    ghash(state, [ad, text, lengthsBlock(adLength, textLength)]);
    xorCounter(state, key, 0, blockAt(state, 0));
  },
};
