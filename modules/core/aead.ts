/** Authenticated encryption in one call. */
import { isAead } from '../api/algorithm-kinds.js';
import { PSA_KEY_USAGE_DECRYPT, PSA_KEY_USAGE_ENCRYPT } from '../api/key-attributes.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { ensure } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { aeadDecrypt, aeadEncrypt } from '../dispatch/aead.js';
import { isWildcard } from './keys/policy.js';
import { keyFor } from './keys/use.js';

export function checkAeadAlgorithm(alg: number): void {
  ensure(isAead(checkUint32(alg)) && !isWildcard(alg));
}

function aeadKey(id: number, usage: number, alg: number, inputs: Uint8Array[]): Key {
  checkAeadAlgorithm(alg);
  inputs.forEach(checkBytes);
  return keyFor(id, usage, alg);
}

/** Encrypts a message, and returns the ciphertext followed by the tag. Never use a nonce twice. @when HAS_AEAD */
export function psa_aead_encrypt(
  key: number,
  alg: number,
  nonce: Uint8Array,
  additional_data: Uint8Array,
  plaintext: Uint8Array,
): Uint8Array {
  const found = aeadKey(key, PSA_KEY_USAGE_ENCRYPT, alg, [nonce, additional_data, plaintext]);
  return aeadEncrypt(found, alg, nonce, additional_data, plaintext);
}

/**
 * Decrypts a ciphertext that ends with its tag. Throws `PSA_ERROR_INVALID_SIGNATURE` unless it is authentic.
 * @when HAS_AEAD
 */
export function psa_aead_decrypt(
  key: number,
  alg: number,
  nonce: Uint8Array,
  additional_data: Uint8Array,
  ciphertext: Uint8Array,
): Uint8Array {
  const found = aeadKey(key, PSA_KEY_USAGE_DECRYPT, alg, [nonce, additional_data, ciphertext]);
  return aeadDecrypt(found, alg, nonce, additional_data, ciphertext);
}
