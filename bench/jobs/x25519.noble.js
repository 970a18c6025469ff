/** Agrees on a secret. */
import { x25519 } from '@noble/curves/ed25519.js';

export function run(secret, peerKey) {
  return x25519.getSharedSecret(secret, peerKey);
}
