/** ChaCha20-Poly1305 (RFC 8439, section 2.8), and XChaCha20-Poly1305. The key's type tells them apart. */
import { PSA_ERROR_INVALID_ARGUMENT, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { newBytes, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { BUILD } from '../../config.js';
import { CHACHA20_BLOCK_LENGTH } from '../../primitives/cipher/chacha20-constants.js';
import { COMPACT_POLY1305_STATE_SIZE, compactPoly1305 } from '../../primitives/cipher/poly1305-compact.js';
import { NOBLE_POLY1305_STATE_SIZE, noblePoly1305 } from '../../primitives/cipher/poly1305-noble.js';
import { POLY1305_KEY_LENGTH } from '../../primitives/cipher/poly1305.js';
import { CHACHA20_STATE_SIZE, isExtended, setChaCha20Nonce, XCHACHA20_NONCE_LENGTH, xorChaCha20 } from '../chacha20.js';
import type { AeadScheme } from './scheme.js';

// The state: Poly1305's, then ChaCha20's.
const CHACHA20_AT = BUILD.size ? COMPACT_POLY1305_STATE_SIZE : NOBLE_POLY1305_STATE_SIZE;
export const CHACHA20_POLY1305_STATE_SIZE = CHACHA20_AT + CHACHA20_STATE_SIZE;

const poly1305 = BUILD.size ? compactPoly1305 : noblePoly1305;

/** Two lengths, each a little-endian number of 64 bits. */
function lengthsBlock(first: number, second: number): Uint8Array {
  const block = newBytes(16);
  for (let at = 0; first >= 1; first /= 256) block[at++] = first;
  for (let at = 8; second >= 1; second /= 256) block[at++] = second;
  return block;
}

export const chacha20Poly1305: AeadScheme = {
  $schemeStateSize: CHACHA20_POLY1305_STATE_SIZE,
  $keystreamBlockLength: CHACHA20_BLOCK_LENGTH,
  $maxTextLength: 2 ** 38 - CHACHA20_BLOCK_LENGTH,
  $isCcm: false,
  // Dispatch has matched the algorithm, with its one tag length, to the key's type.
  $checkAeadKey: () => {},
  $setNonce(state, key, nonce) {
    // The original variant, with its 8-byte nonce, is optional in the API.
    const refusal = nonce.length === 8 && !isExtended(key) ? PSA_ERROR_NOT_SUPPORTED : PSA_ERROR_INVALID_ARGUMENT;
    ensure(nonce.length === (isExtended(key) ? XCHACHA20_NONCE_LENGTH : 12), refusal);
    const stream = range(state, CHACHA20_AT);
    setChaCha20Nonce(stream, key, nonce);
    xorChaCha20(stream, key, 0, range(state, 0, POLY1305_KEY_LENGTH));
    poly1305.$startPoly(state);
  },
  $xorKeystream: (state, key, index, data) => xorChaCha20(range(state, CHACHA20_AT), key, index + 1, data),
  $authenticate: (state, _key, parts) => poly1305.$absorbPoly(state, parts, false),
  $finishTag(state, _key, ad, text, adLength, textLength) {
    poly1305.$absorbPoly(state, [ad, text, lengthsBlock(adLength, textLength)], true);
  },
};
