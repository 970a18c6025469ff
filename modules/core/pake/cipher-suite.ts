/** The cipher suite of a PAKE, and its accessors. */
import { PSA_ALG_NONE } from '../../api/algorithms.js';
import { PSA_PAKE_CONFIRMED_KEY } from '../../api/pake.js';
import { change, checkObject, checkUint32 } from '../../base/arguments.js';

/** A PAKE's algorithm and options. A field that is left out is 0, which for `key_confirmation` means confirmed. */
export interface psa_pake_cipher_suite_t {
  algorithm?: number;
  primitive?: number;
  key_confirmation?: number;
}

function fieldValue(value: number = 0): number {
  return checkUint32(value);
}

/** A suite with no algorithm or primitive, that asks for a confirmed key. @when HAS_PAKE */
export function psa_pake_cipher_suite_init(): psa_pake_cipher_suite_t {
  return { algorithm: PSA_ALG_NONE, primitive: 0, key_confirmation: PSA_PAKE_CONFIRMED_KEY };
}

/** The suite's algorithm. @when HAS_PAKE */
export function psa_pake_cs_get_algorithm(cipher_suite: psa_pake_cipher_suite_t): number {
  return fieldValue(checkObject(cipher_suite).algorithm);
}

/** Sets the suite's algorithm, which names its hash too. @when HAS_PAKE */
export function psa_pake_cs_set_algorithm(cipher_suite: psa_pake_cipher_suite_t, alg: number): void {
  change(cipher_suite, () => (cipher_suite.algorithm = checkUint32(alg)));
}

/** The suite's primitive. @when HAS_PAKE */
export function psa_pake_cs_get_primitive(cipher_suite: psa_pake_cipher_suite_t): number {
  return fieldValue(checkObject(cipher_suite).primitive);
}

/** Sets the suite's group, to a value of `PSA_PAKE_PRIMITIVE`. @when HAS_PAKE */
export function psa_pake_cs_set_primitive(cipher_suite: psa_pake_cipher_suite_t, primitive: number): void {
  change(cipher_suite, () => (cipher_suite.primitive = checkUint32(primitive)));
}

/** `PSA_PAKE_CONFIRMED_KEY` or `PSA_PAKE_UNCONFIRMED_KEY`. @when HAS_PAKE */
export function psa_pake_cs_get_key_confirmation(cipher_suite: psa_pake_cipher_suite_t): number {
  return fieldValue(checkObject(cipher_suite).key_confirmation);
}

/** J-PAKE needs `PSA_PAKE_UNCONFIRMED_KEY`, and SPAKE2+ the default, `PSA_PAKE_CONFIRMED_KEY`. @when HAS_PAKE */
export function psa_pake_cs_set_key_confirmation(
  cipher_suite: psa_pake_cipher_suite_t,
  key_confirmation: number,
): void {
  change(cipher_suite, () => (cipher_suite.key_confirmation = checkUint32(key_confirmation)));
}
