/** Hashes a message. */
import { sha256 } from '@noble/hashes/sha2.js';

export function run(message) {
  return sha256(message);
}
