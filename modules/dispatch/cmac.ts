/** Picks the provider of CMAC, for keys that are plain bytes. */
import { PSA_ALG_CMAC } from '../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { withSecret } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { BUILTIN, DRIVER } from '../config.js';
import { chainCmacWith, computeCmacWith } from '../mechanisms/cmac.js';
import { macOfBytes } from './drivers/mac.js';

/** The MAC of the parts as one message, in a buffer of its own. It refuses a key that CMAC does not take. */
export function cmac(keyType: number, key: Uint8Array, parts: readonly Uint8Array[]): Uint8Array {
  if (DRIVER.mac_compute) {
    const mac = macOfBytes(keyType, key, PSA_ALG_CMAC, parts);
    if (mac) return mac;
    if (!BUILTIN.ALG_CMAC) return fail(PSA_ERROR_NOT_SUPPORTED);
  }
  return computeCmacWith({ $type: keyType, $data: key }, parts);
}

/** Lends `use` a quick function that replaces a MAC with its own MAC, for a key that `cmac` has taken. */
export function chainCmac(keyType: number, key: Uint8Array, use: (step: (mac: Uint8Array) => void) => void): void {
  if (DRIVER.mac_compute && !BUILTIN.KEY_TYPE_AES) {
    return use((mac) => withSecret(cmac(keyType, key, [mac]), (next) => mac.set(next)));
  }
  chainCmacWith({ $type: keyType, $data: key }, use);
}
