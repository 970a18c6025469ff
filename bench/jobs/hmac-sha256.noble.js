/** Authenticates a message with HMAC. */
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';

export function run(secret, message) {
  return hmac(sha256, secret, message);
}
