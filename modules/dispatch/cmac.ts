/** Picks the provider of CMAC, for keys that are plain bytes. */
import { PSA_KEY_TYPE_AES } from '../api/key-types.js';
import { withState } from '../base/state.js';
import { chainCmacWith, CMAC_STATE_SIZE, finishCmac, startCmac, updateCmac } from '../mechanisms/cmac.js';
import { nobleAesCmac } from '../primitives/cipher/aes-noble.js';
import type { CipherKey } from '../primitives/cipher/block-cipher.js';
import { AES_ALONE, checkBlockKey, NOBLE_AES } from './block-cipher.js';

/** The MAC of the parts as one message, in a buffer of its own. It refuses a key that CMAC does not take. */
export function cmac(keyType: number, key: Uint8Array, parts: readonly Uint8Array[]): Uint8Array {
  return withState(CMAC_STATE_SIZE, (state) => {
    startCmac(state, keyType, key);
    for (const part of parts) updateCmac(state, keyType, part);
    return finishCmac(state, keyType);
  });
}

/** The same for one message, which may be long. */
export function cmacOfMessage(key: CipherKey, message: Uint8Array): Uint8Array {
  if (NOBLE_AES && (AES_ALONE || key.$type === PSA_KEY_TYPE_AES)) {
    checkBlockKey(key, false);
    return nobleAesCmac(key.$data, message);
  }
  return cmac(key.$type, key.$data, [message]);
}

/** Lends `use` a quick function that replaces a MAC with its own MAC, for a key that `cmac` has taken. */
export function chainCmac(keyType: number, key: Uint8Array, use: (step: (mac: Uint8Array) => void) => void): void {
  chainCmacWith({ $type: keyType, $data: key }, use);
}
