/** Derives a key of 32 bytes. */
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';

export function run(secret, salt, info) {
  return hkdf(sha256, secret, salt, info, 32);
}
