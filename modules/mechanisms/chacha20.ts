/** ChaCha20 and XChaCha20 (draft-irtf-cfrg-xchacha), for the cipher and the AEAD alike. */
import { PSA_KEY_TYPE_XCHACHA20 } from '../api/key-types.js';
import { range } from '../base/bytes.js';
import type { State } from '../base/state.js';
import { BUILD, BUILTIN } from '../config.js';
import type { CipherKey } from '../primitives/cipher/block-cipher.js';
import { compactChaCha20, compactHChaCha20 } from '../primitives/cipher/chacha20-compact.js';
import { nobleChaCha20, nobleHChaCha20 } from '../primitives/cipher/chacha20-noble.js';

// The state: the counter and the nonce; XChaCha20's subkey.
const SUBKEY_AT = 16;
export const CHACHA20_STATE_SIZE = BUILTIN.KEY_TYPE_XCHACHA20 ? SUBKEY_AT + 32 : SUBKEY_AT;
export const XCHACHA20_NONCE_LENGTH = 24;

const chacha20 = BUILD.size ? compactChaCha20 : nobleChaCha20;
const hchacha20 = BUILD.size ? compactHChaCha20 : nobleHChaCha20;

export function isExtended(key: CipherKey): boolean {
  return BUILTIN.KEY_TYPE_XCHACHA20 && key.$type === PSA_KEY_TYPE_XCHACHA20;
}

/** The state is zero, but for the counter that it may open with. The nonce's length has been checked. */
export function setChaCha20Nonce(state: State, key: CipherKey, nonce: Uint8Array): void {
  if (isExtended(key)) {
    hchacha20(key.$data, nonce, state, SUBKEY_AT);
    for (let i = 0; i < 8; i++) state[8 + i] = nonce[16 + i];
  } else state.set(nonce, SUBKEY_AT - nonce.length);
}

/** XORs `data` with the keystream from block `index` on. */
export function xorChaCha20(state: State, key: CipherKey, index: number, data: Uint8Array): void {
  chacha20(isExtended(key) ? range(state, SUBKEY_AT) : key.$data, state, index, data);
}
