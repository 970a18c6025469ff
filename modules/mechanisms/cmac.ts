/** CMAC (SP 800-38B). As in Mbed TLS, its ciphers are AES and three-key Triple DES. */
import { PSA_KEY_TYPE_AES, PSA_KEY_TYPE_DES } from '../api/key-types.js';
import { newBytes, range, wipe } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import type { State } from '../base/state.js';
import { WANT } from '../config.js';
import { blockLengthOf, checkBlockKey, withEncryption } from '../dispatch/block-cipher.js';
import { BLOCK_LENGTH, type CipherKey } from '../primitives/cipher/block-cipher.js';
import { xorInto } from '../primitives/cipher/words.js';

// The state: the chaining value, with the latest block's bytes XORed in; their count; the key's length; the key.
const HELD_AT = 16;
const KEY_LENGTH_AT = 17;
const KEY_AT = 18;
export const CMAC_STATE_SIZE = 56;

/**
 * Doubles a block in GF(2^128) or GF(2^64), in place: the subkey step (section 6.1).
 * Timing: no branch or index depends on the block.
 */
export function double(block: Uint8Array): void {
  let carry = -(block[0] >> 7) & (WANT.KEY_TYPE_DES && block.length < BLOCK_LENGTH ? 0x1b : 0x87);
  for (let i = block.length; i--; carry >>= 8) block[i] = carry ^= block[i] << 1;
}

function keyIn(state: State, keyType: number): CipherKey {
  return { $type: keyType, $data: range(state, KEY_AT, KEY_AT + state[KEY_LENGTH_AT]) };
}

/** Refuses a key that CMAC does not take. The state may hold anything beforehand. */
export function startCmac(state: State, keyType: number, keyBytes: Uint8Array): void {
  checkBlockKey({ $type: keyType, $data: keyBytes }, true);
  if (WANT.KEY_TYPE_ARIA || WANT.KEY_TYPE_CAMELLIA || WANT.KEY_TYPE_DES) {
    ensure(keyType === PSA_KEY_TYPE_AES || (keyType === PSA_KEY_TYPE_DES && keyBytes.length === 24));
  }
  state.set(newBytes(KEY_AT));
  state[KEY_LENGTH_AT] = keyBytes.length;
  state.set(keyBytes, KEY_AT);
}

export function updateCmac(state: State, keyType: number, data: Uint8Array): void {
  const blockLength = blockLengthOf(keyType);
  const chain = range(state, 0, blockLength);
  withEncryption(keyIn(state, keyType), (encrypt) => {
    let held = state[HELD_AT];
    for (let i = 0; i < data.length; i++) {
      // A full block waits for more input, since the last one is treated differently.
      if (held === blockLength) {
        encrypt(chain);
        held = 0;
      }
      chain[held++] ^= data[i];
    }
    state[HELD_AT] = held;
  });
}

/** Returns the full MAC in a buffer of its own. The state must be started again before its next use. */
export function finishCmac(state: State, keyType: number): Uint8Array {
  const blockLength = blockLengthOf(keyType);
  // It holds the subkey first, so the MAC leaves no copy of that behind.
  const mac = newBytes(blockLength);
  withEncryption(keyIn(state, keyType), (encrypt) => {
    encrypt(mac);
    double(mac);
    if (state[HELD_AT] < blockLength) {
      double(mac);
      mac[state[HELD_AT]] ^= 0x80;
    }
    xorInto(mac, state);
    encrypt(mac);
  });
  return mac;
}

/** Lends `use` the CMAC of exactly one block, in place. The key is expanded and the subkey is made only once. */
export function chainCmacWith(key: CipherKey, use: (step: (mac: Uint8Array) => void) => void): void {
  const subkey = newBytes(blockLengthOf(key.$type));
  withEncryption(key, (encrypt) => {
    encrypt(subkey);
    double(subkey);
    use((mac) => {
      xorInto(mac, subkey);
      encrypt(mac);
    });
  });
  wipe(subkey);
}
