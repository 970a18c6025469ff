/** Picks the provider of CMAC, for keys that are plain bytes. */
import { PSA_ALG_CMAC } from '../api/algorithms.js';
import { PSA_KEY_TYPE_AES } from '../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { withSecret } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { withState } from '../base/state.js';
import { BUILTIN, DRIVER } from '../config.js';
import { chainCmacWith, CMAC_STATE_SIZE, finishCmac, startCmac, updateCmac } from '../mechanisms/cmac.js';
import { nobleAesCmac } from '../primitives/cipher/aes-noble.js';
import type { CipherKey } from '../primitives/cipher/block-cipher.js';
import { AES_ALONE, checkBlockKey, NOBLE_AES } from './block-cipher.js';
import { macOfBytes } from './drivers/mac.js';

/** The MAC of the parts as one message, in a buffer of its own. It refuses a key that CMAC does not take. */
export function cmac(keyType: number, key: Uint8Array, parts: readonly Uint8Array[]): Uint8Array {
  if (DRIVER.mac_compute) {
    const mac = macOfBytes(keyType, key, PSA_ALG_CMAC, parts);
    if (mac) return mac;
    if (!BUILTIN.ALG_CMAC) return fail(PSA_ERROR_NOT_SUPPORTED);
  }
  return builtinCmac(keyType, key, parts);
}

function builtinCmac(keyType: number, key: Uint8Array, parts: readonly Uint8Array[]): Uint8Array {
  return withState(CMAC_STATE_SIZE, (state) => {
    startCmac(state, keyType, key);
    for (const part of parts) updateCmac(state, keyType, part);
    return finishCmac(state, keyType);
  });
}

/** The built-in one for one message, which may be long. */
export function cmacOfMessage(key: CipherKey, message: Uint8Array): Uint8Array {
  if (NOBLE_AES && (AES_ALONE || key.$type === PSA_KEY_TYPE_AES)) {
    checkBlockKey(key, false);
    return nobleAesCmac(key.$data, message);
  }
  return builtinCmac(key.$type, key.$data, [message]);
}

/** Lends `use` a quick function that replaces a MAC with its own MAC, for a key that `cmac` has taken. */
export function chainCmac(keyType: number, key: Uint8Array, use: (step: (mac: Uint8Array) => void) => void): void {
  if (DRIVER.mac_compute && !BUILTIN.KEY_TYPE_AES) {
    return use((mac) => withSecret(cmac(keyType, key, [mac]), (next) => mac.set(next)));
  }
  chainCmacWith({ $type: keyType, $data: key }, use);
}
