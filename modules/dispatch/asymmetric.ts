/** Picks the provider of asymmetric encryption. */
import { isRsaOaep } from '../api/algorithm-kinds.js';
import { PSA_ALG_RSA_PKCS1V15_CRYPT } from '../api/algorithms.js';
import { isRsaKey } from '../api/key-kinds.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { ensure, fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { BUILTIN, DRIVER } from '../config.js';
import { rsaOaep, rsaPkcs1Encryption, type EncryptionScheme } from '../mechanisms/rsa/encryption.js';
import { decryptByDriver, encryptByDriver } from './drivers/asymmetric.js';
import { isOpaque } from './drivers/call.js';
import { localPublicKey } from './drivers/opaque.js';

function schemeOf(key: Key, alg: number): EncryptionScheme {
  ensure(isRsaKey(key.$type), PSA_ERROR_NOT_SUPPORTED);
  if (BUILTIN.ALG_RSA_OAEP && isRsaOaep(alg)) return rsaOaep;
  if (BUILTIN.ALG_RSA_PKCS1V15_CRYPT && alg === PSA_ALG_RSA_PKCS1V15_CRYPT) return rsaPkcs1Encryption;
  ensure(isRsaOaep(alg) || alg === PSA_ALG_RSA_PKCS1V15_CRYPT);
  fail(PSA_ERROR_NOT_SUPPORTED);
}

export function asymmetricEncrypt(key: Key, alg: number, input: Uint8Array, salt: Uint8Array): Uint8Array {
  if (DRIVER.asymmetric) {
    const output = encryptByDriver(key, alg, input, salt);
    if (output) return output;
    if (DRIVER.opaque && isOpaque(key)) return asymmetricEncrypt(localPublicKey(key), alg, input, salt);
  }
  return schemeOf(key, alg).$encryptMessage(key, alg, input, salt);
}

/** The key is a key pair. */
export function asymmetricDecrypt(key: Key, alg: number, input: Uint8Array, salt: Uint8Array): Uint8Array {
  if (DRIVER.asymmetric) {
    const output = decryptByDriver(key, alg, input, salt);
    if (output) return output;
  }
  return schemeOf(key, alg).$decryptMessage(key, alg, input, salt);
}
