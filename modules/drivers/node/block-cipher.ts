/** Block ciphers from `node:crypto`, and the CBC-MAC that CMAC and multipart CCM are built on. */
import { createCipheriv, createDecipheriv, type Cipher, type CipherGCMOptions } from 'node:crypto';
import { cipherBlockLength } from '../../api/key-kinds.js';
import * as types from '../../api/key-types.js';
import { concat, copyOf, newBytes, wipe, withSecret } from '../../base/bytes.js';
import { WANT } from '../../config.js';
import { orDecline } from './support.js';

export function createNative(
  name: string,
  key: Uint8Array,
  iv: Uint8Array | null,
  decrypting: boolean,
  options?: CipherGCMOptions,
): Cipher {
  return orDecline(() => (decrypting ? createDecipheriv : createCipheriv)(name, key, iv, options) as Cipher);
}

/** `mode` is OpenSSL's name for it. */
export function blockCipher(
  type: number,
  key: Uint8Array,
  mode: string,
  iv: Uint8Array | null,
  decrypting = false,
  options?: CipherGCMOptions,
): Cipher {
  if (WANT.KEY_TYPE_DES && type === types.PSA_KEY_TYPE_DES) {
    // OpenSSL 3 has only Triple DES, which is DES when its keys repeat.
    return withSecret(concat([key, key, key]), (repeated) =>
      createNative(`des-ede3-${mode}`, repeated.subarray(0, 24), iv, decrypting),
    );
  }
  const isAria = WANT.KEY_TYPE_ARIA && type === types.PSA_KEY_TYPE_ARIA;
  const cipher = isAria ? 'aria' : WANT.KEY_TYPE_CAMELLIA && type === types.PSA_KEY_TYPE_CAMELLIA ? 'camellia' : 'aes';
  return createNative(`${cipher}-${(mode === 'xts' ? 4 : 8) * key.length}-${mode}`, key, iv, decrypting, options);
}

export interface CbcMac {
  native: Cipher;
  /** The last block that has come out. */
  chain: Uint8Array;
  length: number;
}

export function startCbcMac(type: number, key: Uint8Array): CbcMac {
  const chain = newBytes(cipherBlockLength(type));
  return { native: blockCipher(type, key, 'cbc', copyOf(chain)), chain, length: 0 };
}

export function updateCbcMac(mac: CbcMac, data: Uint8Array): void {
  const blocks = mac.native.update(data);
  if (blocks.length) mac.chain.set(blocks.subarray(-mac.chain.length));
  mac.length += data.length;
  wipe(blocks);
}

/** Fills the last block with zeros. */
export function padCbcMac(mac: CbcMac): void {
  const used = mac.length % mac.chain.length;
  if (used) updateCbcMac(mac, newBytes(mac.chain.length - used));
}
