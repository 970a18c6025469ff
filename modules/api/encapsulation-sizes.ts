/** The lengths of encapsulated keys. What the config leaves out has length 0. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE, WANT } from '../config.js';
import { PSA_ALG_ML_KEM } from './algorithms.js';
import { isMlKemKey } from './key-kinds.js';

/** The longest ciphertext of `psa_encapsulate`. @when WANT.ALG_ML_KEM */
export const PSA_ENCAPSULATE_CIPHERTEXT_MAX_SIZE: number = VALUE.PSA_ENCAPSULATE_CIPHERTEXT_MAX_SIZE;

/** FIPS 203, table 3. */
export function mlKemCiphertextSize(bits: number): number {
  if (WANT.ML_KEM_KEY_SIZE_512 && bits === 512) return 768;
  if (WANT.ML_KEM_KEY_SIZE_768 && bits === 768) return 1088;
  if (WANT.ML_KEM_KEY_SIZE_1024 && bits === 1024) return 1568;
  return 0;
}

/** The length of the ciphertext for a key of this type and size. @when WANT.ALG_ML_KEM */
export function PSA_ENCAPSULATE_CIPHERTEXT_SIZE(key_type: number, key_bits: number, alg: number): number {
  [key_type, key_bits, alg].forEach(checkUint32);
  return alg === PSA_ALG_ML_KEM && isMlKemKey(key_type) ? mlKemCiphertextSize(key_bits) : 0;
}
