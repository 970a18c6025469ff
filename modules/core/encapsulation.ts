/** The key encapsulation functions of the API. */
import { isKeyEncapsulation } from '../api/algorithm-kinds.js';
import { PSA_ALG_ML_KEM } from '../api/algorithms.js';
import { mlKemCiphertextSize } from '../api/encapsulation-sizes.js';
import { PSA_KEY_USAGE_DECRYPT, PSA_KEY_USAGE_ENCRYPT } from '../api/key-attributes.js';
import { isKeyPair, isMlKemKey, isPublicKey } from '../api/key-kinds.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { withSecret } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import type { Key, KeyDraft } from '../base/key.js';
import { decapsulate, encapsulate } from '../dispatch/encapsulation.js';
import { importKey } from '../dispatch/keys.js';
import { createKey, readAttributes, type psa_key_attributes_t } from './keys/create.js';
import { keyFor } from './keys/use.js';

function encapsulationKey(id: number, usage: number, alg: number): Key {
  ensure(isKeyEncapsulation(checkUint32(alg)));
  const key = keyFor(id, usage, alg);
  ensure(alg === PSA_ALG_ML_KEM, PSA_ERROR_NOT_SUPPORTED);
  ensure(isMlKemKey(key.$type));
  return key;
}

/** The secret is uniformly random, so it suits any symmetric key of its size. */
function secretDraft(attributes: psa_key_attributes_t): KeyDraft {
  const draft = readAttributes(attributes);
  ensure(draft.$type && !isKeyPair(draft.$type) && !isPublicKey(draft.$type));
  return draft;
}

function storeSecret(draft: KeyDraft, secret: Uint8Array): number {
  return withSecret(secret, () => createKey(draft, () => importKey(draft, secret)));
}

/**
 * Makes a symmetric key of 256 bits, and the ciphertext from which the owner of `key` gets the same one.
 * @when WANT.ALG_ML_KEM
 */
export function psa_encapsulate(
  key: number,
  alg: number,
  attributes: psa_key_attributes_t,
): { output_key: number; ciphertext: Uint8Array } {
  const draft = secretDraft(attributes);
  const made = encapsulate(encapsulationKey(key, PSA_KEY_USAGE_ENCRYPT, alg));
  return { output_key: storeSecret(draft, made.$sharedSecret), ciphertext: made.$encapsulated };
}

/**
 * Makes the key that a ciphertext stands for, and returns its id. A forged ciphertext of the right length gives an
 * unrelated key and no error, so the protocol must confirm the key.
 * @when WANT.ALG_ML_KEM && WANT.KEY_TYPE_ML_KEM_KEY_PAIR_BASIC
 */
export function psa_decapsulate(
  key: number,
  alg: number,
  ciphertext: Uint8Array,
  attributes: psa_key_attributes_t,
): number {
  const draft = secretDraft(attributes);
  const found = encapsulationKey(key, PSA_KEY_USAGE_DECRYPT, alg);
  ensure(isKeyPair(found.$type) && checkBytes(ciphertext).length === mlKemCiphertextSize(found.$bits));
  return storeSecret(draft, decapsulate(found, ciphertext));
}
