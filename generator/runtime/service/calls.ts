/**
 * The calls between a client and a service. The client's stubs, the service and the manual's table all come from here.
 * Firmware depends on the numbers and the shapes: add rows, and never change one.
 */
import { FAMILY_MASK, FREE_CALL, INIT_CALL } from '../../../modules/client/protocol.js';

export type Parameter =
  | 'u32'
  | 'u64'
  | 'bytes'
  /** Bytes that a caller may leave out, which is the same as none. */
  | 'optional'
  | 'key'
  /** The id of a persistent key that is to be made. */
  | 'id'
  /** How many bytes the call is to return. */
  | 'length'
  /** The operation that the call works on. */
  | 'operation'
  /** An operation that the call only reads. */
  | 'source'
  | Struct;

export type Struct = 'attributes' | 'custom' | 'params' | 'suite' | 'policy';

export type Result = 'u32' | 'u64' | 'bool' | 'bytes' | 'text' | 'key' | 'attributes' | 'policy' | 'stats';

/** The fields of each struct, in their order on the wire. All are `u32`, but `data`, which is `bytes`. */
export const FIELDS: Readonly<Record<Struct | 'stats', readonly string[]>> = {
  attributes: ['type', 'bits', 'usage', 'alg', 'alg2', 'lifetime', 'id'],
  custom: ['flags'],
  params: ['flags', 'data'],
  suite: ['algorithm', 'primitive', 'key_confirmation'],
  policy: ['usage', 'alg'],
  stats: [
    'volatile_slots',
    'persistent_slots',
    'external_slots',
    'half_filled_slots',
    'cache_slots',
    'empty_slots',
    'locked_slots',
    'max_open_internal_key_id',
    'max_open_external_key_id',
  ],
};

export type Trait =
  /** Its operation goes on after an argument or a limit has refused the call. */
  | 'keeps'
  /** Its operation has done its work when the call succeeds. */
  | 'ends'
  /** It makes a key, or a slot for one. */
  | 'creates'
  /** It destroys a key or takes it from memory. */
  | 'drops';

export interface Call {
  number: number;
  /** The bundle's export, or `beta2.` and a member of that. */
  name: string;
  parameters: Parameter[];
  /** Several results come as an object, so they have names. */
  results: { shape: Result; name?: string }[];
  traits: Trait[];
}

/** A kind of operation. Its calls share the high byte of their numbers, and the one whose low byte is 0 aborts it. */
export interface Family {
  number: number;
  init: string;
  /** The constant for its state's size, if a caller may provide the memory. */
  size?: string;
}

const flat = (number: number, name: string): Family => ({
  number,
  init: `psa_${name}_operation_init`,
  size: `PSA_${name.toUpperCase()}_OPERATION_SIZE`,
});

export const FAMILIES: readonly Family[] = [
  flat(0x0300, 'hash'),
  flat(0x0400, 'xof'),
  flat(0x0500, 'mac'),
  flat(0x0600, 'cipher'),
  flat(0x0700, 'aead'),
  flat(0x0800, 'key_derivation'),
  { number: 0x0900, init: 'psa_sign_operation_init' },
  { number: 0x0a00, init: 'psa_verify_operation_init' },
  { number: 0x0b00, init: 'psa_sign_hash_interruptible_operation_init' },
  { number: 0x0c00, init: 'psa_verify_hash_interruptible_operation_init' },
  { number: 0x0d00, init: 'psa_pake_operation_init' },
  { number: 0x0e00, init: 'mbedtls_pk_init' },
];

type Row = [number: number, name: string, parameters: string, results?: string, ...traits: Trait[]];

const ROWS: readonly Row[] = [
  [INIT_CALL, 'psa_crypto_init', 'u32'],
  [FREE_CALL, 'mbedtls_psa_crypto_free', ''],
  [0x0003, 'psa_generate_random', 'length', 'bytes'],
  [0x0004, 'psa_interruptible_set_max_ops', 'u32'],
  [0x0005, 'psa_interruptible_get_max_ops', '', 'u32'],
  [0x0006, 'mbedtls_psa_get_stats', '', 'stats'],

  [0x0101, 'psa_import_key', 'attributes bytes', 'key', 'creates'],
  [0x0102, 'psa_generate_key', 'attributes', 'key', 'creates'],
  [0x0103, 'psa_generate_key_custom', 'attributes custom bytes', 'key', 'creates'],
  [0x0104, 'psa_generate_key_ext', 'attributes params', 'key', 'creates'],
  [0x0105, 'psa_copy_key', 'key attributes', 'key', 'creates'],
  [0x0106, 'psa_attach_key', 'attributes bytes', 'key', 'creates'],
  [0x0107, 'psa_destroy_key', 'key', '', 'drops'],
  [0x0108, 'psa_purge_key', 'key'],
  [0x0109, 'psa_open_key', 'key', 'key'],
  [0x010a, 'psa_close_key', 'key', '', 'drops'],
  [0x010b, 'psa_get_key_attributes', 'key', 'attributes'],
  [0x010c, 'psa_check_key_usage', 'key u32 u32'],
  [0x010d, 'psa_export_key', 'key', 'bytes'],
  [0x010e, 'psa_export_public_key', 'key', 'bytes'],
  [0x010f, 'psa_wrap_key', 'key u32 key', 'bytes'],
  [0x0110, 'psa_unwrap_key', 'attributes key u32 bytes', 'key', 'creates'],

  [0x0201, 'psa_hash_compute', 'u32 bytes', 'bytes'],
  [0x0202, 'psa_hash_compare', 'u32 bytes bytes'],
  [0x0203, 'psa_mac_compute', 'key u32 bytes', 'bytes'],
  [0x0204, 'psa_mac_verify', 'key u32 bytes bytes'],
  [0x0205, 'psa_cipher_encrypt', 'key u32 bytes', 'bytes'],
  [0x0206, 'psa_cipher_decrypt', 'key u32 bytes', 'bytes'],
  [0x0207, 'psa_aead_encrypt', 'key u32 bytes bytes bytes', 'bytes'],
  [0x0208, 'psa_aead_decrypt', 'key u32 bytes bytes bytes', 'bytes'],
  [0x0209, 'psa_sign_message', 'key u32 bytes', 'bytes'],
  [0x020a, 'psa_verify_message', 'key u32 bytes bytes'],
  [0x020b, 'psa_sign_hash', 'key u32 bytes', 'bytes'],
  [0x020c, 'psa_verify_hash', 'key u32 bytes bytes'],
  [0x020d, 'psa_sign_message_with_context', 'key u32 bytes bytes', 'bytes'],
  [0x020e, 'psa_verify_message_with_context', 'key u32 bytes bytes bytes'],
  [0x020f, 'psa_sign_hash_with_context', 'key u32 bytes bytes', 'bytes'],
  [0x0210, 'psa_verify_hash_with_context', 'key u32 bytes bytes bytes'],
  [0x0211, 'psa_asymmetric_encrypt', 'key u32 bytes bytes', 'bytes'],
  [0x0212, 'psa_asymmetric_decrypt', 'key u32 bytes bytes', 'bytes'],
  [0x0213, 'psa_raw_key_agreement', 'u32 key bytes', 'bytes'],
  [0x0214, 'psa_key_agreement', 'key bytes u32 attributes', 'key', 'creates'],
  [0x0215, 'psa_encapsulate', 'key u32 attributes', 'output_key:key ciphertext:bytes', 'creates'],
  [0x0216, 'psa_decapsulate', 'key u32 bytes attributes', 'key', 'creates'],

  [0x0300, 'psa_hash_abort', 'operation'],
  [0x0301, 'psa_hash_setup', 'operation u32'],
  [0x0302, 'psa_hash_update', 'operation bytes'],
  [0x0303, 'psa_hash_finish', 'operation', 'bytes', 'ends'],
  [0x0304, 'psa_hash_verify', 'operation bytes', '', 'ends'],
  [0x0305, 'psa_hash_clone', 'source operation', '', 'keeps'],
  [0x0306, 'psa_hash_suspend', 'operation', 'bytes', 'ends'],
  [0x0307, 'psa_hash_resume', 'operation bytes'],

  [0x0400, 'psa_xof_abort', 'operation'],
  [0x0401, 'psa_xof_setup', 'operation u32', '', 'keeps'],
  [0x0402, 'psa_xof_set_context', 'operation bytes'],
  [0x0403, 'psa_xof_update', 'operation bytes'],
  [0x0404, 'psa_xof_output', 'operation length', 'bytes'],

  [0x0500, 'psa_mac_abort', 'operation'],
  [0x0501, 'psa_mac_sign_setup', 'operation key u32'],
  [0x0502, 'psa_mac_verify_setup', 'operation key u32'],
  [0x0503, 'psa_mac_update', 'operation bytes'],
  [0x0504, 'psa_mac_sign_finish', 'operation', 'bytes', 'ends'],
  [0x0505, 'psa_mac_verify_finish', 'operation bytes', '', 'ends'],

  [0x0600, 'psa_cipher_abort', 'operation'],
  [0x0601, 'psa_cipher_encrypt_setup', 'operation key u32'],
  [0x0602, 'psa_cipher_decrypt_setup', 'operation key u32'],
  [0x0603, 'psa_cipher_generate_iv', 'operation', 'bytes'],
  [0x0604, 'psa_cipher_set_iv', 'operation bytes'],
  [0x0605, 'psa_cipher_update', 'operation bytes', 'bytes'],
  [0x0606, 'psa_cipher_finish', 'operation', 'bytes', 'ends'],

  [0x0700, 'psa_aead_abort', 'operation'],
  [0x0701, 'psa_aead_encrypt_setup', 'operation key u32'],
  [0x0702, 'psa_aead_decrypt_setup', 'operation key u32'],
  [0x0703, 'psa_aead_set_lengths', 'operation u64 u64'],
  [0x0704, 'psa_aead_generate_nonce', 'operation', 'bytes'],
  [0x0705, 'psa_aead_set_nonce', 'operation bytes'],
  [0x0706, 'psa_aead_update_ad', 'operation bytes'],
  [0x0707, 'psa_aead_update', 'operation bytes', 'bytes'],
  [0x0708, 'psa_aead_finish', 'operation', 'ciphertext:bytes tag:bytes', 'ends'],
  [0x0709, 'psa_aead_verify', 'operation bytes', 'bytes', 'ends'],

  [0x0800, 'psa_key_derivation_abort', 'operation'],
  [0x0801, 'psa_key_derivation_setup', 'operation u32', '', 'keeps'],
  [0x0802, 'psa_key_derivation_get_capacity', 'operation', 'u64', 'keeps'],
  [0x0803, 'psa_key_derivation_set_capacity', 'operation u64', '', 'keeps'],
  [0x0804, 'psa_key_derivation_input_bytes', 'operation u32 bytes'],
  [0x0805, 'psa_key_derivation_input_integer', 'operation u32 u64'],
  [0x0806, 'psa_key_derivation_input_key', 'operation u32 key'],
  [0x0807, 'psa_key_derivation_key_agreement', 'operation u32 key bytes', '', 'keeps'],
  [0x0808, 'psa_key_derivation_output_bytes', 'operation length', 'bytes', 'keeps'],
  [0x0809, 'psa_key_derivation_output_key', 'attributes operation', 'key', 'keeps', 'creates'],
  [0x080a, 'psa_key_derivation_output_key_custom', 'attributes operation custom bytes', 'key', 'keeps', 'creates'],
  [0x080b, 'psa_key_derivation_output_key_ext', 'attributes operation params', 'key', 'keeps', 'creates'],
  [0x080c, 'psa_key_derivation_verify_bytes', 'operation bytes', '', 'keeps'],
  [0x080d, 'psa_key_derivation_verify_key', 'operation key'],

  [0x0900, 'psa_sign_abort', 'operation'],
  [0x0901, 'psa_sign_setup', 'operation key u32'],
  [0x0902, 'psa_sign_set_context', 'operation bytes'],
  [0x0903, 'psa_sign_update', 'operation bytes'],
  [0x0904, 'psa_sign_finish', 'operation', 'bytes', 'ends'],

  [0x0a00, 'psa_verify_abort', 'operation'],
  [0x0a01, 'psa_verify_setup', 'operation key u32 bytes'],
  [0x0a02, 'psa_verify_set_context', 'operation bytes'],
  [0x0a03, 'psa_verify_update', 'operation bytes'],
  [0x0a04, 'psa_verify_finish', 'operation', '', 'ends'],

  [0x0b00, 'psa_sign_hash_abort', 'operation'],
  [0x0b01, 'psa_sign_hash_start', 'operation key u32 bytes'],
  [0x0b02, 'psa_sign_hash_complete', 'operation', 'bytes', 'ends'],
  [0x0b03, 'psa_sign_hash_get_num_ops', 'operation', 'u32', 'keeps'],

  [0x0c00, 'psa_verify_hash_abort', 'operation'],
  [0x0c01, 'psa_verify_hash_start', 'operation key u32 bytes bytes'],
  [0x0c02, 'psa_verify_hash_complete', 'operation', '', 'ends'],
  [0x0c03, 'psa_verify_hash_get_num_ops', 'operation', 'u32', 'keeps'],

  [0x0d00, 'psa_pake_abort', 'operation'],
  [0x0d01, 'psa_pake_setup', 'operation key suite'],
  [0x0d02, 'psa_pake_set_role', 'operation u32'],
  [0x0d03, 'psa_pake_set_user', 'operation bytes'],
  [0x0d04, 'psa_pake_set_peer', 'operation bytes'],
  [0x0d05, 'psa_pake_set_context', 'operation bytes'],
  [0x0d06, 'psa_pake_output', 'operation u32', 'bytes'],
  [0x0d07, 'psa_pake_input', 'operation u32 bytes'],
  [0x0d08, 'psa_pake_get_shared_key', 'operation attributes', 'key', 'ends', 'creates'],

  [0x0e00, 'mbedtls_pk_free', 'operation'],
  [0x0e01, 'mbedtls_pk_parse_key', 'operation bytes optional', '', 'keeps'],
  [0x0e02, 'mbedtls_pk_parse_public_key', 'operation bytes', '', 'keeps'],
  [0x0e03, 'mbedtls_pk_write_key_der', 'operation', 'bytes', 'keeps'],
  [0x0e04, 'mbedtls_pk_write_pubkey_der', 'operation', 'bytes', 'keeps'],
  [0x0e05, 'mbedtls_pk_write_key_pem', 'operation', 'bytes', 'keeps'],
  [0x0e06, 'mbedtls_pk_write_pubkey_pem', 'operation', 'bytes', 'keeps'],
  [0x0e07, 'mbedtls_pk_get_type', 'operation', 'u32', 'keeps'],
  [0x0e08, 'mbedtls_pk_get_name', 'operation', 'text', 'keeps'],
  [0x0e09, 'mbedtls_pk_get_bitlen', 'operation', 'u32', 'keeps'],
  [0x0e0a, 'mbedtls_pk_get_len', 'operation', 'u32', 'keeps'],
  [0x0e0b, 'mbedtls_pk_can_do', 'operation u32', 'bool', 'keeps'],
  [0x0e0c, 'mbedtls_pk_check_pair', 'source operation', '', 'keeps'],
  [0x0e0d, 'mbedtls_pk_get_psa_attributes', 'operation u32', 'attributes', 'keeps'],
  [0x0e0e, 'mbedtls_pk_import_into_psa', 'operation attributes', 'key', 'keeps', 'creates'],
  [0x0e0f, 'mbedtls_pk_copy_from_psa', 'key operation', '', 'keeps'],
  [0x0e10, 'mbedtls_pk_copy_public_from_psa', 'key operation', '', 'keeps'],

  [0x0f01, 'beta2.psa_allocate_key', '', 'key', 'creates'],
  [0x0f02, 'beta2.psa_create_key', 'u32 id', 'key', 'creates'],
  [0x0f03, 'beta2.psa_open_key', 'u32 key', 'key'],
  [0x0f04, 'beta2.psa_close_key', 'key', '', 'drops'],
  [0x0f05, 'beta2.psa_destroy_key', 'key', '', 'drops'],
  [0x0f06, 'beta2.psa_get_key_lifetime', 'key', 'u32'],
  [0x0f07, 'beta2.psa_get_key_information', 'key', 'type:u32 bits:u32'],
  [0x0f08, 'beta2.psa_set_key_policy', 'key policy'],
  [0x0f09, 'beta2.psa_get_key_policy', 'key', 'policy'],
  [0x0f0a, 'beta2.psa_import_key', 'key u32 bytes'],
  [0x0f0b, 'beta2.psa_generate_key', 'key u32 u32 optional'],
  [0x0f0c, 'beta2.psa_export_key', 'key', 'bytes'],
  [0x0f0d, 'beta2.psa_export_public_key', 'key', 'bytes'],
];

const words = (text: string): string[] => text.split(' ').filter(Boolean);

export const CALLS: readonly Call[] = ROWS.map(([number, name, parameters, results = '', ...traits]) => ({
  number,
  name,
  parameters: words(parameters) as Parameter[],
  results: words(results).map((result) => {
    const [shape, resultName] = result.split(':').reverse();
    return { shape: shape as Result, name: resultName };
  }),
  traits,
}));

export function familyOf({ number }: Call): Family | undefined {
  return FAMILIES.find((family) => family.number === (number & FAMILY_MASK));
}
