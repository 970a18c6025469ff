/** Authenticates a message with CMAC. */
import { cmac } from '@noble/ciphers/aes.js';

export function run(secret, message) {
  return cmac(message, secret);
}
