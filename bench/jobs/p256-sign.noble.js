/** Signs a message with deterministic ECDSA. */
import { p256 } from '@noble/curves/nist.js';

export function run(secret, message) {
  return p256.sign(message, secret, { lowS: false });
}
