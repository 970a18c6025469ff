/** The names of the API's drafts, in one object, since today's API uses several of them for other things. */
import { PSA_ALG_GET_HASH } from '../../../api/algorithm-macros.js';
import { PSA_HASH_LENGTH, PSA_MAC_LENGTH } from '../../../api/hash-sizes.js';
import { PSA_BLOCK_CIPHER_BLOCK_LENGTH } from '../../../api/key-macros.js';
import { PSA_BITS_TO_BYTES } from '../../../api/key-sizes.js';
import {
  PSA_ERROR_ALREADY_EXISTS,
  PSA_ERROR_CORRUPTION_DETECTED,
  PSA_ERROR_DOES_NOT_EXIST,
} from '../../../api/status.js';
import { VALUE } from '../../../config.js';
import { psa_export_key, psa_export_public_key } from '../management.js';
import * as handles from './handles.js';
import type { psa_key_policy_t } from './handles.js';
import * as sizes from './sizes.js';

/** The key functions and size macros of the API's beta 2. */
export interface psa_beta2_t {
  /** Returns the handle of an empty volatile slot. */
  psa_allocate_key(): number;
  /** Returns the handle of an empty persistent slot. Storage is written when the slot is filled. */
  psa_create_key(lifetime: number, id: number): number;
  /** Returns a handle of a stored key, which stays in memory until every handle is closed. */
  psa_open_key(lifetime: number, id: number): number;
  /** Destroys a volatile key. A persistent one stays in storage. */
  psa_close_key(handle: number): void;
  psa_destroy_key(handle: number): void;
  psa_get_key_lifetime(handle: number): number;
  psa_get_key_information(handle: number): { type: number; bits: number };
  psa_key_policy_init(): psa_key_policy_t;
  psa_key_policy_set_usage(policy: psa_key_policy_t, usage: number, alg: number): void;
  psa_key_policy_get_usage(policy: psa_key_policy_t): number;
  psa_key_policy_get_algorithm(policy: psa_key_policy_t): number;
  /** Only while the slot is empty. */
  psa_set_key_policy(handle: number, policy: psa_key_policy_t): void;
  psa_get_key_policy(handle: number): Required<psa_key_policy_t>;
  /** Fills an empty slot. */
  psa_import_key(handle: number, type: number, data: Uint8Array): void;
  /** Fills an empty slot with a random key. `extra` is the big-endian public exponent of an RSA key. */
  psa_generate_key(handle: number, type: number, bits: number, extra?: Uint8Array): void;
  psa_export_key(handle: number): Uint8Array;
  psa_export_public_key(handle: number): Uint8Array;
  readonly PSA_ERROR_OCCUPIED_SLOT: number;
  readonly PSA_ERROR_EMPTY_SLOT: number;
  readonly PSA_ERROR_TAMPERING_DETECTED: number;
  readonly PSA_HASH_MAX_SIZE: number;
  readonly PSA_HMAC_MAX_HASH_BLOCK_SIZE: number;
  readonly PSA_MAC_MAX_SIZE: number;
  readonly PSA_VENDOR_RSA_MAX_KEY_BITS: number;
  readonly PSA_VENDOR_ECC_MAX_CURVE_BITS: number;
  readonly PSA_ASYMMETRIC_SIGNATURE_MAX_SIZE: number;
  PSA_BITS_TO_BYTES(bits: number): number;
  PSA_HASH_SIZE(alg: number): number;
  PSA_ALG_HMAC_HASH(hmac_alg: number): number;
  PSA_BLOCK_CIPHER_BLOCK_SIZE(type: number): number;
  PSA_MAC_FINAL_SIZE(key_type: number, key_bits: number, alg: number): number;
  PSA_AEAD_TAG_SIZE(alg: number): number;
  PSA_AEAD_ENCRYPT_OUTPUT_SIZE(alg: number, plaintext_length: number): number;
  PSA_AEAD_DECRYPT_OUTPUT_SIZE(alg: number, ciphertext_length: number): number;
  PSA_ECDSA_SIGNATURE_SIZE(curve_bits: number): number;
  PSA_RSA_MINIMUM_PADDING_SIZE(alg: number): number;
  PSA_ASYMMETRIC_SIGN_OUTPUT_SIZE(key_type: number, key_bits: number, alg: number): number;
  PSA_ASYMMETRIC_ENCRYPT_OUTPUT_SIZE(key_type: number, key_bits: number, alg: number): number;
  PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE(key_type: number, key_bits: number, alg: number): number;
}

/** For code written against the API's drafts. Every other call takes its handles. @when OPTION.PSA_TAILOR_BETA2 */
export const beta2: psa_beta2_t = {
  psa_allocate_key: handles.allocateKey,
  psa_create_key: handles.createSlot,
  psa_open_key: handles.openKey,
  psa_close_key: handles.closeKey,
  psa_destroy_key: handles.destroyKey,
  psa_get_key_lifetime: handles.getLifetime,
  psa_get_key_information: handles.getInformation,
  psa_key_policy_init: () => ({}),
  psa_key_policy_set_usage: handles.setPolicyUsage,
  psa_key_policy_get_usage: (policy) => handles.readPolicy(policy).usage,
  psa_key_policy_get_algorithm: (policy) => handles.readPolicy(policy).alg,
  psa_set_key_policy: handles.setPolicy,
  psa_get_key_policy: handles.getPolicy,
  psa_import_key: handles.importIntoSlot,
  psa_generate_key: handles.generateIntoSlot,
  psa_export_key,
  psa_export_public_key,
  PSA_ERROR_OCCUPIED_SLOT: PSA_ERROR_ALREADY_EXISTS,
  PSA_ERROR_EMPTY_SLOT: PSA_ERROR_DOES_NOT_EXIST,
  PSA_ERROR_TAMPERING_DETECTED: PSA_ERROR_CORRUPTION_DETECTED,
  PSA_HASH_MAX_SIZE: VALUE.PSA_HASH_MAX_SIZE,
  PSA_HMAC_MAX_HASH_BLOCK_SIZE: VALUE.PSA_HMAC_MAX_HASH_BLOCK_SIZE,
  PSA_MAC_MAX_SIZE: VALUE.PSA_MAC_MAX_SIZE,
  PSA_VENDOR_RSA_MAX_KEY_BITS: VALUE.PSA_VENDOR_RSA_MAX_KEY_BITS,
  PSA_VENDOR_ECC_MAX_CURVE_BITS: VALUE.PSA_VENDOR_ECC_MAX_CURVE_BITS,
  PSA_ASYMMETRIC_SIGNATURE_MAX_SIZE: VALUE.PSA_SIGNATURE_MAX_SIZE,
  PSA_BITS_TO_BYTES,
  PSA_HASH_SIZE: PSA_HASH_LENGTH,
  PSA_ALG_HMAC_HASH: PSA_ALG_GET_HASH,
  PSA_BLOCK_CIPHER_BLOCK_SIZE: PSA_BLOCK_CIPHER_BLOCK_LENGTH,
  PSA_MAC_FINAL_SIZE: PSA_MAC_LENGTH,
  PSA_AEAD_TAG_SIZE: sizes.aeadTagSize,
  PSA_AEAD_ENCRYPT_OUTPUT_SIZE: sizes.aeadEncryptSize,
  PSA_AEAD_DECRYPT_OUTPUT_SIZE: sizes.aeadDecryptSize,
  PSA_ECDSA_SIGNATURE_SIZE: sizes.ecdsaSignatureSize,
  PSA_RSA_MINIMUM_PADDING_SIZE: sizes.rsaPaddingSize,
  PSA_ASYMMETRIC_SIGN_OUTPUT_SIZE: sizes.signSize,
  PSA_ASYMMETRIC_ENCRYPT_OUTPUT_SIZE: sizes.encryptSize,
  PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE: sizes.decryptSize,
};
