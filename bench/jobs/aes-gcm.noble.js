/** Seals a message and opens it again. */
import { gcm } from '@noble/ciphers/aes.js';

export function run(secret, nonce, header, message) {
  const cipher = gcm(secret, nonce, header);
  const sealed = cipher.encrypt(message);
  return [sealed, cipher.decrypt(sealed)];
}
