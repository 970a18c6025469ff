/**
 * Each operation's routes, in the order that they are tried. In a build with drivers the generator writes this module
 * anew (generator/drivers/table.ts). The values here are those of a build without.
 */
import type { Route } from './route.js';

/** The most that a driver keeps in an operation's flat state. */
export const HASH_CONTEXT_SIZE: number = 0;
export const MAC_CONTEXT_SIZE: number = 0;
export const CIPHER_CONTEXT_SIZE: number = 0;
export const AEAD_CONTEXT_SIZE: number = 0;

export const opaqueLocations: readonly number[] = [];

export const init: readonly Route[] = [];
export const free: readonly Route[] = [];
export const hash_compute: readonly Route[] = [];
export const hash_setup: readonly Route[] = [];
export const mac_compute: readonly Route[] = [];
export const mac_verify: readonly Route[] = [];
export const mac_sign_setup: readonly Route[] = [];
export const mac_verify_setup: readonly Route[] = [];
export const pbkdf2_compute: readonly Route[] = [];
export const cipher_encrypt: readonly Route[] = [];
export const cipher_decrypt: readonly Route[] = [];
export const cipher_encrypt_setup: readonly Route[] = [];
export const cipher_decrypt_setup: readonly Route[] = [];
export const aead_encrypt: readonly Route[] = [];
export const aead_decrypt: readonly Route[] = [];
export const aead_encrypt_setup: readonly Route[] = [];
export const aead_decrypt_setup: readonly Route[] = [];
export const sign_hash: readonly Route[] = [];
export const verify_hash: readonly Route[] = [];
export const sign_message: readonly Route[] = [];
export const verify_message: readonly Route[] = [];
export const sign_hash_with_context: readonly Route[] = [];
export const verify_hash_with_context: readonly Route[] = [];
export const sign_message_with_context: readonly Route[] = [];
export const verify_message_with_context: readonly Route[] = [];
export const asymmetric_encrypt: readonly Route[] = [];
export const asymmetric_decrypt: readonly Route[] = [];
export const key_agreement: readonly Route[] = [];
export const encapsulate: readonly Route[] = [];
export const decapsulate: readonly Route[] = [];
export const import_key: readonly Route[] = [];
export const generate_key: readonly Route[] = [];
export const generate_key_custom: readonly Route[] = [];
export const export_public_key: readonly Route[] = [];
export const export_key: readonly Route[] = [];
export const copy_key: readonly Route[] = [];
export const destroy_key: readonly Route[] = [];
export const attach_key: readonly Route[] = [];
export const release_key: readonly Route[] = [];
