/** OpenSSL 3 takes GCM nonces of at most 128 bytes. A longer one is replaced by one that leads to the same counter. */
import { copyOf, dataView, newBytes, wipe } from '../../base/bytes.js';
import { blockCipher } from './block-cipher.js';

const LONGEST_NATIVE_NONCE = 128;
const BLOCK = 16;

/** SP 800-38D, section 6.3. Timing: no branch or index depends on the blocks. */
function multiply(x: Uint8Array, y: Uint8Array): Uint8Array {
  const z = newBytes(BLOCK);
  const v = copyOf(y);
  for (let bit = 0; bit < 8 * BLOCK; bit++) {
    const mask = -((x[bit >> 3] >> (7 - (bit & 7))) & 1);
    let carry = -(v[BLOCK - 1] & 1) & 0xe1;
    for (let i = 0; i < BLOCK; i++) {
      z[i] ^= v[i] & mask;
      const next = v[i] << 7;
      v[i] = (v[i] >> 1) ^ carry;
      carry = next;
    }
  }
  wipe(v);
  return z;
}

/**
 * The first counter block is (Y + L) H, where Y is the nonce's GHASH and L its length block (section 7.1). For a nonce
 * N of one block Y is N H, so N = (Y + L + L') / H stands in for the long one. 1 / H is H^(2^128 - 2).
 */
export function nativeNonce(type: number, key: Uint8Array, nonce: Uint8Array): Uint8Array {
  if (nonce.length <= LONGEST_NATIVE_NONCE) return nonce;
  const h = blockCipher(type, key, 'ecb', null).update(newBytes(BLOCK));
  const y = newBytes(BLOCK);
  const replace = (target: Uint8Array, product: Uint8Array): void => {
    target.set(product);
    wipe(product);
  };
  for (let at = 0; at < nonce.length; at += BLOCK) {
    nonce.subarray(at, at + BLOCK).forEach((byte, i) => (y[i] ^= byte));
    replace(y, multiply(y, h));
  }
  const view = dataView(y);
  view.setBigUint64(8, view.getBigUint64(8) ^ BigInt(8 * nonce.length) ^ BigInt(8 * BLOCK));
  for (let step = 1; step < 8 * BLOCK; step++) {
    replace(h, multiply(h, h));
    replace(y, multiply(y, h));
  }
  wipe(h);
  return y;
}
