/**
 * AES from noble. Read `unsafe` only as `unsafe.name`: the generator then drops its other members.
 * The modes work in place, on data that starts at a multiple of 4.
 * @primitive AES
 */
import { _expandKeyLE, cbc, ctr, ecb, gcm, unsafe } from '@noble/ciphers/aes.js';
import { copyOf, wipe } from '../../base/bytes.js';
import { inThisRealm } from '../hash/noble-hasher.js';
import type { BlockFunction } from './block-cipher.js';
import { putWord, wordAt } from './words.js';

function lend(schedule: Uint32Array, direction: typeof unsafe.encrypt, use: (transform: BlockFunction) => void): void {
  use((block) => {
    const output = direction(schedule, wordAt(block, 0), wordAt(block, 4), wordAt(block, 8), wordAt(block, 12));
    putWord(block, 0, output.s0);
    putWord(block, 4, output.s1);
    putWord(block, 8, output.s2);
    putWord(block, 12, output.s3);
  });
  wipe(schedule);
}

export function withNobleAes(key: Uint8Array, use: (encrypt: BlockFunction) => void): void {
  lend(_expandKeyLE(key), unsafe.encrypt, use);
}

export function withNobleInverseAes(key: Uint8Array, use: (decrypt: BlockFunction) => void): void {
  lend(unsafe.expandKeyDecLE(key), unsafe.decrypt, use);
}

/** Only the last 4 bytes of the counter count, as in GCM. It is changed. */
export function nobleAesCtr32(key: Uint8Array, counter: Uint8Array, data: Uint8Array): void {
  const schedule = _expandKeyLE(key);
  unsafe.ctr32(schedule, false, counter, data, data);
  wipe(schedule);
}

/** The whole of GCM, with a full tag and a nonce of 8 bytes or more. Returns the ciphertext and the tag. */
export function nobleGcmSeal(key: Uint8Array, nonce: Uint8Array, ad: Uint8Array, plaintext: Uint8Array): Uint8Array {
  return gcm(key, inThisRealm(nonce), inThisRealm(ad)).encrypt(inThisRealm(plaintext));
}

/** Returns nothing unless the tag is right. */
export function nobleGcmOpen(
  key: Uint8Array,
  nonce: Uint8Array,
  ad: Uint8Array,
  sealed: Uint8Array,
): Uint8Array | undefined {
  const mode = gcm(key, inThisRealm(nonce), inThisRealm(ad));
  // noble reads it twice, and another thread could change shared memory once the tag has been checked.
  const steady = sealed.buffer instanceof ArrayBuffer ? inThisRealm(sealed) : copyOf(sealed);
  try {
    return mode.decrypt(steady);
  } catch {
    return undefined;
  }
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
