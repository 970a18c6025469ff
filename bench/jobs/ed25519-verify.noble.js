/** Verifies an Ed25519 signature. */
import { ed25519 } from '@noble/curves/ed25519.js';

export function run(publicKey, message, signature) {
  return ed25519.verify(signature, message, publicKey, { zip215: false });
}
