/** CMAC (SP 800-38B). As in Mbed TLS, its ciphers are AES and three-key Triple DES. */
import { PSA_KEY_TYPE_AES, PSA_KEY_TYPE_DES } from '../api/key-types.js';
import { copyOf, newBytes, range, wipe } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import type { State } from '../base/state.js';
import { WANT } from '../config.js';
import { blockLengthOf, checkBlockKey, withEncryption } from '../dispatch/block-cipher.js';
import { BLOCK_LENGTH, type BlockFunction, type CipherKey } from '../primitives/cipher/block-cipher.js';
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

function checkKey(key: CipherKey): void {
  checkBlockKey(key, true);
  if (WANT.KEY_TYPE_ARIA || WANT.KEY_TYPE_CAMELLIA || WANT.KEY_TYPE_DES) {
    ensure(key.$type === PSA_KEY_TYPE_AES || (key.$type === PSA_KEY_TYPE_DES && key.$data.length === 24));
  }
}

/** XORs `data` into a chaining value that holds `held` bytes of a block, and returns how many it then holds. */
function absorb(encrypt: BlockFunction, chain: Uint8Array, held: number, data: Uint8Array): number {
  for (let at = 0; at < data.length; ) {
    // A full block waits for more input, since the last one is treated differently.
    if (held === chain.length) {
      encrypt(chain);
      held = 0;
    }
    for (const end = Math.min(at + chain.length - held, data.length); at < end; ) chain[held++] ^= data[at++];
  }
  return held;
}

/** Turns the chaining value into the MAC. */
function conclude(encrypt: BlockFunction, chain: Uint8Array, held: number): void {
  const subkey = newBytes(chain.length);
  encrypt(subkey);
  double(subkey);
  if (held < chain.length) {
    double(subkey);
    chain[held] ^= 0x80;
  }
  xorInto(chain, subkey);
  wipe(subkey);
  encrypt(chain);
}

/** The full MAC of the parts as one message, in a buffer of its own. Refuses a key that CMAC does not take. */
export function computeCmacWith(key: CipherKey, parts: readonly Uint8Array[]): Uint8Array {
  checkKey(key);
  const mac = newBytes(blockLengthOf(key.$type));
  withEncryption(key, (encrypt) => {
    let held = 0;
    for (const part of parts) held = absorb(encrypt, mac, held, part);
    conclude(encrypt, mac, held);
  });
  return mac;
}

/** Refuses a key that CMAC does not take. The state may hold anything beforehand. */
export function startCmac(state: State, keyType: number, keyBytes: Uint8Array): void {
  checkKey({ $type: keyType, $data: keyBytes });
  state.set(newBytes(KEY_AT));
  state[KEY_LENGTH_AT] = keyBytes.length;
  state.set(keyBytes, KEY_AT);
}

export function updateCmac(state: State, keyType: number, data: Uint8Array): void {
  withEncryption(keyIn(state, keyType), (encrypt) => {
    state[HELD_AT] = absorb(encrypt, range(state, 0, blockLengthOf(keyType)), state[HELD_AT], data);
  });
}

/** Returns the full MAC in a buffer of its own. The state must be started again before its next use. */
export function finishCmac(state: State, keyType: number): Uint8Array {
  const mac = copyOf(range(state, 0, blockLengthOf(keyType)));
  withEncryption(keyIn(state, keyType), (encrypt) => conclude(encrypt, mac, state[HELD_AT]));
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
