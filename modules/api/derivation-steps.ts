/** The input steps of a key derivation, with Mbed TLS's values. The high byte is 1 for a secret, else 2. */

/** The main secret: a `DERIVE` key, or bytes if no key is to be derived. @when HAS_KDF */
export const PSA_KEY_DERIVATION_INPUT_SECRET = 0x0101;
/** A password: a `PASSWORD` or `DERIVE` key, or bytes if no key is to be derived. @when HAS_KDF */
export const PSA_KEY_DERIVATION_INPUT_PASSWORD = 0x0102;
/** A second secret, such as a key agreement's beside a pre-shared key. @when HAS_KDF */
export const PSA_KEY_DERIVATION_INPUT_OTHER_SECRET = 0x0103;
/** A label. @when HAS_KDF */
export const PSA_KEY_DERIVATION_INPUT_LABEL = 0x0201;
/** A salt. @when HAS_KDF */
export const PSA_KEY_DERIVATION_INPUT_SALT = 0x0202;
/** HKDF's info string. @when HAS_KDF */
export const PSA_KEY_DERIVATION_INPUT_INFO = 0x0203;
/** A seed. @when HAS_KDF */
export const PSA_KEY_DERIVATION_INPUT_SEED = 0x0204;
/** An iteration count, for `psa_key_derivation_input_integer`. @when HAS_KDF */
export const PSA_KEY_DERIVATION_INPUT_COST = 0x0205;
/** A context. @when HAS_KDF */
export const PSA_KEY_DERIVATION_INPUT_CONTEXT = 0x0206;

export function isSecretStep(step: number): boolean {
  return step >> 8 === 1;
}
