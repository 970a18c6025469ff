/**
 * noble's ML-KEM (FIPS 203). It is always given its randomness.
 * @primitive ML-KEM
 */
import { ml_kem1024, ml_kem512, ml_kem768 } from '@noble/post-quantum/ml-kem.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { wipe } from '../../base/bytes.js';
import { fail } from '../../base/errors.js';
import { withExpansion } from '../../base/expanded-keys.js';
import { BUILTIN } from '../../config.js';
import { inThisRealm } from '../hash/noble-hasher.js';

export interface Encapsulation {
  readonly $sharedSecret: Uint8Array;
  readonly $encapsulated: Uint8Array;
}

function setOf(bits: number): typeof ml_kem512 {
  if (BUILTIN.ML_KEM_KEY_SIZE_512 && bits === 512) return ml_kem512;
  if (BUILTIN.ML_KEM_KEY_SIZE_768 && bits === 768) return ml_kem768;
  if (BUILTIN.ML_KEM_KEY_SIZE_1024 && bits === 1024) return ml_kem1024;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

export function mlKemPublicKey(bits: number, seeds: Uint8Array): Uint8Array {
  const { publicKey, secretKey } = setOf(bits).keygen(seeds);
  wipe(secretKey);
  return publicKey;
}

/** Algorithm 17. The public key has been checked, and `random` has 32 bytes. */
export function encapsulateMlKem(bits: number, publicKey: Uint8Array, random: Uint8Array): Encapsulation {
  const { sharedSecret, cipherText } = setOf(bits).encapsulate(publicKey, random);
  return { $sharedSecret: sharedSecret, $encapsulated: cipherText };
}

/** Algorithm 18. The ciphertext has the right length. */
export function decapsulateMlKem(bits: number, seeds: Uint8Array, ciphertext: Uint8Array): Uint8Array {
  const set = setOf(bits);
  return withExpansion(
    seeds,
    () => set.keygen(seeds).secretKey,
    (secretKey) => set.decapsulate(inThisRealm(ciphertext), secretKey),
  );
}
