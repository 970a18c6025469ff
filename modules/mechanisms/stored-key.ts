/** The copy of a symmetric key, and the direction, that a multipart operation keeps in its state. */
import { range } from '../base/bytes.js';
import type { State } from '../base/state.js';
import type { CipherKey } from '../primitives/cipher/block-cipher.js';

// From `at` on: the direction, the key's length, its type, and its bytes.
export const STORED_KEY_HEADER = 4;

export function storeKeyIn(state: State, at: number, key: CipherKey, decrypting: boolean): void {
  state.set([+decrypting, key.$data.length, key.$type >> 8, key.$type], at);
  state.set(key.$data, at + STORED_KEY_HEADER);
}

/** Its bytes are a view of the state. */
export function storedKey(state: State, at: number): CipherKey {
  const start = at + STORED_KEY_HEADER;
  return { $type: (state[at + 2] << 8) | state[at + 3], $data: range(state, start, start + state[at + 1]) };
}

export function isDecrypting(state: State, at: number): boolean {
  return !!state[at];
}
