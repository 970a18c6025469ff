/** Verifies an ECDSA signature, whether its S is high or low. */
import { p256 } from '@noble/curves/nist.js';

export function run(publicKey, message, signature) {
  return p256.verify(signature, message, publicKey, { lowS: false });
}
