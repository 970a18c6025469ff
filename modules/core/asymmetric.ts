/** The asymmetric encryption functions of the API. */
import { isRsaOaep } from '../api/algorithm-kinds.js';
import { PSA_KEY_USAGE_DECRYPT, PSA_KEY_USAGE_ENCRYPT } from '../api/key-attributes.js';
import { isAsymmetric, isKeyPair } from '../api/key-kinds.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { ensure } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { asymmetricDecrypt, asymmetricEncrypt } from '../dispatch/asymmetric.js';
import { keyFor } from './keys/use.js';

function encryptionKey(id: number, usage: number, alg: number, salt: Uint8Array): Key {
  ensure(!checkBytes(salt).length || isRsaOaep(checkUint32(alg)));
  return keyFor(id, usage, alg);
}

/**
 * Encrypts a short message with a public key or a key pair. `salt` is the label of OAEP, and else must be empty.
 * @when HAS_ASYMMETRIC_ENCRYPTION
 */
export function psa_asymmetric_encrypt(key: number, alg: number, input: Uint8Array, salt: Uint8Array): Uint8Array {
  const found = encryptionKey(key, PSA_KEY_USAGE_ENCRYPT, alg, salt);
  ensure(isAsymmetric(found.$type));
  return asymmetricEncrypt(found, alg, checkBytes(input), salt);
}

/**
 * Decrypts a short message with a key pair. With PKCS#1 v1.5, a peer who learns which ciphertexts give
 * `PSA_ERROR_INVALID_PADDING` can decrypt any other.
 * @when HAS_ASYMMETRIC_ENCRYPTION && WANT.KEY_TYPE_RSA_KEY_PAIR_BASIC
 */
export function psa_asymmetric_decrypt(key: number, alg: number, input: Uint8Array, salt: Uint8Array): Uint8Array {
  const found = encryptionKey(key, PSA_KEY_USAGE_DECRYPT, alg, salt);
  ensure(isKeyPair(found.$type));
  return asymmetricDecrypt(found, alg, checkBytes(input), salt);
}
