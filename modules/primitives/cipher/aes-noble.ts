/**
 * AES from noble. Its inverse is reached through `ecb` and `cbc`, since the `unsafe` export brings every mode along.
 * The modes work in place, on data that starts at a multiple of 4.
 * @primitive AES
 */
import { _encryptBlock, _expandKeyLE, cbc, cmac, ctr, ecb } from '@noble/ciphers/aes.js';
import { copyOf, wipe } from '../../base/bytes.js';
import type { BlockFunction } from './block-cipher.js';

export function withNobleAes(key: Uint8Array, use: (encrypt: BlockFunction) => void): void {
  const schedule = _expandKeyLE(key);
  use((block) => _encryptBlock(schedule, block));
  wipe(schedule);
}

/** All 16 bytes of the counter count. */
export function nobleAesCtr(key: Uint8Array, counter: Uint8Array, data: Uint8Array): void {
  ctr(key, counter).encrypt(data, data);
}

export function nobleAesEcb(key: Uint8Array, data: Uint8Array, decrypting: boolean): void {
  const mode = ecb(key, { disablePadding: true });
  if (decrypting) mode.decrypt(data, data);
  else mode.encrypt(data, data);
}

export function nobleAesCbc(key: Uint8Array, iv: Uint8Array, data: Uint8Array, decrypting: boolean): void {
  const mode = cbc(key, iv, { disablePadding: true });
  if (decrypting) mode.decrypt(data, data);
  else mode.encrypt(data, data);
}

/** Four times as fast on long input as CMAC over `_encryptBlock`, which checks and wraps each block. */
export function nobleAesCmac(key: Uint8Array, message: Uint8Array): Uint8Array {
  // noble refuses a subclass from another realm, such as a Buffer in a sandbox.
  return cmac(copyOf(message), key);
}
