/** Asymmetric encryption, key agreement and key encapsulation by drivers. */
import { PSA_RAW_KEY_AGREEMENT_OUTPUT_SIZE } from '../../api/agreement-sizes.js';
import { PSA_ALG_ECDH, PSA_ALG_FFDH, PSA_ALG_ML_KEM } from '../../api/algorithms.js';
import { mlKemCiphertextSize } from '../../api/encapsulation-sizes.js';
import { isDhKey, isKeyPair } from '../../api/key-kinds.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { WANT } from '../../config.js';
import { isMontgomeryKey, isWeierstrassKey } from '../../mechanisms/ecc/families.js';
import type { Encapsulation } from '../../primitives/post-quantum/ml-kem-noble.js';
import { beforeBuiltin, bytesFrom, callWithKey, fieldsOf, tryRoutes } from './call.js';
import * as table from './table.js';

/** The padding that takes least, that of PKCS#1 v1.5. */
const LEAST_RSA_PADDING = 11;
const ML_KEM_SECRET_LENGTH = 32;

export function encryptByDriver(key: Key, alg: number, input: Uint8Array, salt: Uint8Array): Uint8Array | undefined {
  return tryRoutes(table.asymmetric_encrypt, alg, key, (route) =>
    bytesFrom(callWithKey(route, key, [alg, input, salt]), key.$bits / 8),
  );
}

export function decryptByDriver(key: Key, alg: number, input: Uint8Array, salt: Uint8Array): Uint8Array | undefined {
  return beforeBuiltin(table.asymmetric_decrypt, alg, key, (route) => {
    ensure(input.length === key.$bits / 8);
    return bytesFrom(callWithKey(route, key, [alg, input, salt]), 0, input.length - LEAST_RSA_PADDING);
  });
}

export function agreeByDriver(key: Key, alg: number, peerKey: Uint8Array): Uint8Array | undefined {
  const type = key.$type;
  if (WANT.ALG_ECDH && alg === PSA_ALG_ECDH)
    ensure(isKeyPair(type) && (isWeierstrassKey(type) || isMontgomeryKey(type)));
  if (WANT.ALG_FFDH && alg === PSA_ALG_FFDH) ensure(isKeyPair(type) && isDhKey(type));
  return beforeBuiltin(table.key_agreement, alg, key, (route) => {
    const length = PSA_RAW_KEY_AGREEMENT_OUTPUT_SIZE(type, key.$bits);
    ensure(peerKey.length === (isWeierstrassKey(type) ? 1 + 2 * length : length));
    return bytesFrom(callWithKey(route, key, [alg, peerKey]), length);
  });
}

export function encapsulateByDriver(key: Key): Encapsulation | undefined {
  return beforeBuiltin(table.encapsulate, PSA_ALG_ML_KEM, key, (route) => {
    const { shared_secret, ciphertext } = fieldsOf(callWithKey(route, key, [PSA_ALG_ML_KEM]));
    return {
      $encapsulated: bytesFrom(ciphertext, mlKemCiphertextSize(key.$bits)),
      $sharedSecret: bytesFrom(shared_secret, ML_KEM_SECRET_LENGTH),
    };
  });
}

export function decapsulateByDriver(key: Key, ciphertext: Uint8Array): Uint8Array | undefined {
  return beforeBuiltin(table.decapsulate, PSA_ALG_ML_KEM, key, (route) =>
    bytesFrom(callWithKey(route, key, [PSA_ALG_ML_KEM, ciphertext]), ML_KEM_SECRET_LENGTH),
  );
}
