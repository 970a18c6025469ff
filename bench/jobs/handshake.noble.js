/** The primitives of a TLS 1.3 client: checks the server's share, agrees on a key, and protects a record. */
import { run as sealAndOpen } from './aes-gcm.noble.js';
import { run as derive } from './hkdf-sha256.noble.js';
import { run as verify } from './p256-verify.noble.js';
import { run as agree } from './x25519.noble.js';

export function run(serverKey, share, signature, secret, nonce, record) {
  if (!verify(serverKey, share, signature)) return false;
  return sealAndOpen(derive(agree(secret, share), nonce, share), nonce, share, record);
}
