/** The symmetric keys that the cases use: one of each size for each cipher in the bundle. */
import type { Mechanism } from '../../../../config-schema/index.js';
import { sample } from '../reference/bytes.js';
import type { BlockKey } from '../reference/ciphers.js';
import { label, row, type Subject } from '../subject.js';

export interface CipherKey extends BlockKey {
  name: string;
  type: Mechanism;
}

/** In bytes. */
export const KEY_SIZES: Readonly<Record<string, readonly number[]>> = {
  KEY_TYPE_AES: [16, 24, 32],
  KEY_TYPE_ARIA: [16, 24, 32],
  KEY_TYPE_CAMELLIA: [16, 24, 32],
  KEY_TYPE_DES: [8, 16, 24],
  KEY_TYPE_CHACHA20: [32],
  KEY_TYPE_XCHACHA20: [32],
  KEY_TYPE_ASCON: [16, 32],
};

export const WIDE_CIPHERS = ['AES', 'ARIA', 'CAMELLIA'];

export function cipherKey(cipher: string, size: number): CipherKey {
  const type = row(`KEY_TYPE_${cipher}`);
  return { name: `${label(type)}-${8 * size}`, type, cipher: cipher.toLowerCase(), key: sample(cipher, size) };
}

export function keysOf({ has, options }: Subject, ...ciphers: string[]): CipherKey[] {
  return ciphers
    .filter((cipher) => has(`KEY_TYPE_${cipher}`))
    .flatMap((cipher) => {
      const sizes =
        cipher === 'AES' && options.MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH ? [16] : KEY_SIZES[`KEY_TYPE_${cipher}`];
      return sizes.map((size) => cipherKey(cipher, size));
    });
}

/** As in Mbed TLS, CMAC takes AES and three-key Triple DES. */
export const cmacKeys = (subject: Subject): CipherKey[] =>
  keysOf(subject, 'AES', 'DES').filter(({ cipher, key }) => cipher === 'aes' || key.length === 24);
