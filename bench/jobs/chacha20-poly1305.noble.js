/** Seals a message and opens it again. */
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';

export function run(secret, nonce, header, message) {
  const cipher = chacha20poly1305(secret, nonce, header);
  const sealed = cipher.encrypt(message);
  return [sealed, cipher.decrypt(sealed)];
}
