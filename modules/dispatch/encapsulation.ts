/** Picks the provider of key encapsulation. The algorithm is ML-KEM, and the key is one for it. */
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { withSecret } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { randomBytes } from '../base/platform.js';
import { BUILTIN, DRIVER } from '../config.js';
import { mlKemPublicPart } from '../mechanisms/post-quantum/lattice-keys.js';
import { decapsulateMlKem, encapsulateMlKem, type Encapsulation } from '../primitives/post-quantum/ml-kem-noble.js';
import { decapsulateByDriver, encapsulateByDriver } from './drivers/asymmetric.js';

const RANDOM_SIZE = 32;

export function encapsulate(key: Key): Encapsulation {
  if (DRIVER.asymmetric) {
    const made = encapsulateByDriver(key);
    if (made) return made;
  }
  if (!BUILTIN.ALG_ML_KEM) return fail(PSA_ERROR_NOT_SUPPORTED);
  return withSecret(randomBytes(RANDOM_SIZE), (random) => encapsulateMlKem(key.$bits, mlKemPublicPart(key), random));
}

/** The key is a key pair, and the ciphertext has the right length. */
export function decapsulate(key: Key, ciphertext: Uint8Array): Uint8Array {
  if (DRIVER.asymmetric) {
    const secret = decapsulateByDriver(key, ciphertext);
    if (secret) return secret;
  }
  if (!BUILTIN.ALG_ML_KEM) return fail(PSA_ERROR_NOT_SUPPORTED);
  return decapsulateMlKem(key.$bits, key.$data, ciphertext);
}
