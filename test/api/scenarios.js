/** Short programs that between them make a valid call of every function. Each starts on a fresh library. */
import { generateKeyPairSync } from 'node:crypto';
import { utf8 } from '../helpers/index.js';

const EVERY_USAGE = 0x3ff03;
const EMPTY = new Uint8Array(0);
const MESSAGE = utf8('a message of more than one block');
const counting = (length) => Uint8Array.from({ length }, (_, index) => index + 1);
const RSA_KEY = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({ type: 'pkcs1', format: 'der' });

const keyOf = (psa, type, alg, data) => psa.psa_import_key({ type, alg, usage: EVERY_USAGE }, data);
const aesKey = (psa, alg) => keyOf(psa, psa.PSA_KEY_TYPE_AES, alg, counting(16));
const eccKey = (psa, family, alg) => keyOf(psa, psa.PSA_KEY_TYPE_ECC_KEY_PAIR(family), alg, counting(32));
const p256Key = (psa, alg) => eccKey(psa, psa.PSA_ECC_FAMILY_SECP_R1, alg);
const secret = (psa) => ({ type: psa.PSA_KEY_TYPE_DERIVE, bits: 256, usage: psa.PSA_KEY_USAGE_EXPORT });
const operationOf = (psa, family) =>
  psa[`psa_${family}_operation_init`](new Uint8Array(psa[`PSA_${family.toUpperCase()}_OPERATION_SIZE`]));

export const SCENARIOS = {
  attributes(psa) {
    const attributes = psa.psa_key_attributes_init();
    for (const field of ['type', 'bits', 'usage_flags', 'algorithm', 'enrollment_algorithm', 'lifetime', 'id']) {
      psa[`psa_set_key_${field}`](attributes, 1);
      psa[`psa_get_key_${field}`](attributes);
    }
    psa.psa_reset_key_attributes(attributes);
  },

  keys(psa) {
    const attributes = { type: psa.PSA_KEY_TYPE_AES, bits: 128, alg: psa.PSA_ALG_KW, usage: EVERY_USAGE };
    const key = psa.psa_import_key(attributes, counting(16));
    psa.psa_get_key_attributes(key);
    psa.psa_check_key_usage(key, psa.PSA_ALG_KW, psa.PSA_KEY_USAGE_WRAP);
    psa.psa_export_key(psa.psa_copy_key(key, { ...attributes, id: 1 }));
    psa.psa_purge_key(1);
    psa.psa_close_key(psa.psa_open_key(1));
    psa.psa_generate_key_custom(attributes, { flags: 0 }, EMPTY);
    psa.psa_generate_key_ext(attributes, { flags: 0, data: EMPTY });
    const wrapped = psa.psa_wrap_key(key, psa.PSA_ALG_KW, psa.psa_generate_key(attributes));
    psa.psa_export_key(psa.psa_unwrap_key(attributes, key, psa.PSA_ALG_KW, wrapped));
    psa.psa_destroy_key(key);
    psa.psa_generate_random(5);
    psa.mbedtls_psa_get_stats();
  },

  hash(psa) {
    const alg = psa.PSA_ALG_SHA_256;
    const hash = psa.psa_hash_compute(alg, MESSAGE);
    psa.psa_hash_compare(alg, MESSAGE, hash);
    const [operation, clone] = [operationOf(psa, 'hash'), psa.psa_hash_operation_init()];
    psa.psa_hash_setup(operation, alg);
    psa.psa_hash_update(operation, MESSAGE);
    psa.psa_hash_clone(operation, clone);
    psa.psa_hash_resume(operation, psa.psa_hash_suspend(operation));
    psa.psa_hash_verify(clone, psa.psa_hash_finish(operation));
    psa.psa_hash_abort(operation);
  },

  xof(psa) {
    const operation = operationOf(psa, 'xof');
    psa.psa_xof_setup(operation, psa.PSA_ALG_ASCON_CXOF128);
    psa.psa_xof_set_context(operation, MESSAGE);
    psa.psa_xof_update(operation, MESSAGE);
    psa.psa_xof_output(operation, 21);
    psa.psa_xof_abort(operation);
  },

  mac(psa) {
    const alg = psa.PSA_ALG_TRUNCATED_MAC(psa.PSA_ALG_CMAC, 10);
    const key = aesKey(psa, alg);
    psa.psa_mac_verify(key, alg, MESSAGE, psa.psa_mac_compute(key, alg, MESSAGE));
    const operation = operationOf(psa, 'mac');
    psa.psa_mac_sign_setup(operation, key, alg);
    psa.psa_mac_update(operation, MESSAGE);
    const mac = psa.psa_mac_sign_finish(operation);
    psa.psa_mac_verify_setup(operation, key, alg);
    psa.psa_mac_update(operation, MESSAGE);
    psa.psa_mac_verify_finish(operation, mac);
    psa.psa_mac_abort(operation);
  },

  cipher(psa) {
    const alg = psa.PSA_ALG_CBC_PKCS7;
    const key = aesKey(psa, alg);
    psa.psa_cipher_decrypt(key, alg, psa.psa_cipher_encrypt(key, alg, MESSAGE));
    const operation = operationOf(psa, 'cipher');
    psa.psa_cipher_encrypt_setup(operation, key, alg);
    const iv = psa.psa_cipher_generate_iv(operation);
    const parts = [psa.psa_cipher_update(operation, counting(21)), psa.psa_cipher_finish(operation)];
    psa.psa_cipher_decrypt_setup(operation, key, alg);
    psa.psa_cipher_set_iv(operation, iv);
    for (const part of parts) psa.psa_cipher_update(operation, part);
    psa.psa_cipher_finish(operation);
    psa.psa_cipher_abort(operation);
  },

  aead(psa) {
    const alg = psa.PSA_ALG_GCM;
    const key = aesKey(psa, alg);
    const sealed = psa.psa_aead_encrypt(key, alg, counting(12), counting(3), MESSAGE);
    psa.psa_aead_decrypt(key, alg, counting(12), counting(3), sealed);
    const operation = operationOf(psa, 'aead');
    psa.psa_aead_encrypt_setup(operation, key, alg);
    psa.psa_aead_set_lengths(operation, 3, MESSAGE.length);
    const nonce = psa.psa_aead_generate_nonce(operation);
    psa.psa_aead_update_ad(operation, counting(3));
    const ciphertext = psa.psa_aead_update(operation, MESSAGE);
    const { tag } = psa.psa_aead_finish(operation);
    psa.psa_aead_decrypt_setup(operation, key, alg);
    psa.psa_aead_set_nonce(operation, nonce);
    psa.psa_aead_update_ad(operation, counting(3));
    psa.psa_aead_update(operation, ciphertext);
    psa.psa_aead_verify(operation, tag);
    psa.psa_aead_abort(operation);
  },

  derivation(psa) {
    const alg = psa.PSA_ALG_PBKDF2_HMAC(psa.PSA_ALG_SHA_256);
    const password = keyOf(psa, psa.PSA_KEY_TYPE_PASSWORD, alg, MESSAGE);
    const operation = operationOf(psa, 'key_derivation');
    const start = () => {
      psa.psa_key_derivation_abort(operation);
      psa.psa_key_derivation_setup(operation, alg);
      psa.psa_key_derivation_set_capacity(operation, 500);
      psa.psa_key_derivation_input_integer(operation, psa.PSA_KEY_DERIVATION_INPUT_COST, 2);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SALT, counting(8));
      psa.psa_key_derivation_input_key(operation, psa.PSA_KEY_DERIVATION_INPUT_PASSWORD, password);
    };
    start();
    const [first, second] = [1, 2].map(() => psa.psa_key_derivation_output_bytes(operation, 9));
    psa.psa_key_derivation_get_capacity(operation);
    psa.psa_export_key(psa.psa_key_derivation_output_key(secret(psa), operation));
    psa.psa_key_derivation_output_key_custom(secret(psa), operation, { flags: 0 }, EMPTY);
    psa.psa_key_derivation_output_key_ext(secret(psa), operation, { flags: 0, data: EMPTY });
    start();
    psa.psa_key_derivation_verify_bytes(operation, first);
    psa.psa_key_derivation_verify_key(operation, keyOf(psa, psa.PSA_KEY_TYPE_PASSWORD_HASH, alg, second));
  },

  agreement(psa) {
    const key = eccKey(psa, psa.PSA_ECC_FAMILY_MONTGOMERY, psa.PSA_ALG_ECDH);
    const peer = psa.psa_export_public_key(key);
    psa.psa_raw_key_agreement(psa.PSA_ALG_ECDH, key, peer);
    psa.psa_export_key(psa.psa_key_agreement(key, peer, psa.PSA_ALG_ECDH, secret(psa)));
    const operation = psa.psa_key_derivation_operation_init();
    const kdf = psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256);
    psa.psa_key_derivation_setup(operation, psa.PSA_ALG_KEY_AGREEMENT(psa.PSA_ALG_ECDH, kdf));
    psa.psa_key_derivation_key_agreement(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, key, peer);
  },

  encapsulation(psa) {
    const alg = psa.PSA_ALG_ML_KEM;
    const key = psa.psa_generate_key({ type: psa.PSA_KEY_TYPE_ML_KEM_KEY_PAIR, bits: 512, alg, usage: EVERY_USAGE });
    const { ciphertext } = psa.psa_encapsulate(key, alg, secret(psa));
    psa.psa_export_key(psa.psa_decapsulate(key, alg, ciphertext, secret(psa)));
  },

  encryption(psa) {
    const alg = psa.PSA_ALG_RSA_OAEP(psa.PSA_ALG_SHA_256);
    const key = keyOf(psa, psa.PSA_KEY_TYPE_RSA_KEY_PAIR, alg, RSA_KEY);
    psa.psa_asymmetric_decrypt(key, alg, psa.psa_asymmetric_encrypt(key, alg, MESSAGE, counting(3)), counting(3));
  },

  signatures(psa) {
    const alg = psa.PSA_ALG_RSA_PSS(psa.PSA_ALG_SHA_256);
    const key = keyOf(psa, psa.PSA_KEY_TYPE_RSA_KEY_PAIR, alg, RSA_KEY);
    const signature = psa.psa_sign_hash(key, alg, counting(32));
    psa.psa_verify_hash(key, alg, counting(32), signature);
    psa.psa_verify_hash_with_context(key, alg, counting(32), EMPTY, signature);
    psa.psa_sign_hash_with_context(key, alg, counting(32), EMPTY);
    psa.psa_verify_message(key, alg, MESSAGE, psa.psa_sign_message(key, alg, MESSAGE));
  },

  'signatures with a context'(psa) {
    const alg = psa.PSA_ALG_EDDSA_CTX;
    const key = eccKey(psa, psa.PSA_ECC_FAMILY_TWISTED_EDWARDS, alg);
    const signature = psa.psa_sign_message_with_context(key, alg, MESSAGE, counting(3));
    psa.psa_verify_message_with_context(key, alg, MESSAGE, counting(3), signature);
  },

  'multipart signatures'(psa) {
    const alg = psa.PSA_ALG_ED25519PH;
    const key = eccKey(psa, psa.PSA_ECC_FAMILY_TWISTED_EDWARDS, alg);
    const [signing, verifying] = [psa.psa_sign_operation_init(), psa.psa_verify_operation_init()];
    psa.psa_sign_abort(signing);
    psa.psa_verify_abort(verifying);
    psa.psa_sign_setup(signing, key, alg);
    psa.psa_sign_set_context(signing, counting(3));
    psa.psa_sign_update(signing, MESSAGE);
    psa.psa_verify_setup(verifying, key, alg, psa.psa_sign_finish(signing));
    psa.psa_verify_set_context(verifying, counting(3));
    psa.psa_verify_update(verifying, MESSAGE);
    psa.psa_verify_finish(verifying);
  },

  'interruptible signatures'(psa) {
    const alg = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
    const key = p256Key(psa, alg);
    psa.psa_interruptible_set_max_ops(psa.PSA_INTERRUPTIBLE_MAX_OPS_UNLIMITED);
    psa.psa_interruptible_get_max_ops();
    const signing = psa.psa_sign_hash_interruptible_operation_init();
    const verifying = psa.psa_verify_hash_interruptible_operation_init();
    psa.psa_sign_hash_abort(signing);
    psa.psa_verify_hash_abort(verifying);
    psa.psa_sign_hash_get_num_ops(signing);
    psa.psa_verify_hash_get_num_ops(verifying);
    psa.psa_sign_hash_start(signing, key, alg, counting(32));
    psa.psa_verify_hash_start(verifying, key, alg, counting(32), psa.psa_sign_hash_complete(signing));
    psa.psa_verify_hash_complete(verifying);
  },

  'ECDSA in DER'(psa) {
    psa.mbedtls_ecdsa_der_to_raw(256, psa.mbedtls_ecdsa_raw_to_der(256, counting(64)));
  },

  pake(psa) {
    const alg = psa.PSA_ALG_SPAKE2P_HMAC(psa.PSA_ALG_SHA_256);
    const family = psa.PSA_ECC_FAMILY_SECP_R1;
    const primitive = psa.PSA_PAKE_PRIMITIVE(psa.PSA_PAKE_PRIMITIVE_TYPE_ECC, family, 256);
    const suite = psa.psa_pake_cipher_suite_init();
    for (const [field, value] of Object.entries({ algorithm: alg, primitive, key_confirmation: 0 })) {
      psa[`psa_pake_cs_set_${field}`](suite, value);
      psa[`psa_pake_cs_get_${field}`](suite);
    }
    const key = keyOf(psa, psa.PSA_KEY_TYPE_SPAKE2P_KEY_PAIR(family), alg, counting(64));
    const [client, server] = [psa.PSA_PAKE_ROLE_CLIENT, psa.PSA_PAKE_ROLE_SERVER].map((role) => {
      const operation = psa.psa_pake_operation_init();
      psa.psa_pake_abort(operation);
      psa.psa_pake_setup(operation, key, suite);
      psa.psa_pake_set_role(operation, role);
      psa.psa_pake_set_user(operation, counting(role));
      psa.psa_pake_set_peer(operation, counting(psa.PSA_PAKE_ROLE_CLIENT + psa.PSA_PAKE_ROLE_SERVER - role));
      psa.psa_pake_set_context(operation, MESSAGE);
      return operation;
    });
    const send = (from, to, step) => psa.psa_pake_input(to, step, psa.psa_pake_output(from, step));
    send(client, server, psa.PSA_PAKE_STEP_KEY_SHARE);
    send(server, client, psa.PSA_PAKE_STEP_KEY_SHARE);
    send(server, client, psa.PSA_PAKE_STEP_CONFIRM);
    send(client, server, psa.PSA_PAKE_STEP_CONFIRM);
    psa.psa_export_key(psa.psa_pake_get_shared_key(client, secret(psa)));
  },

  'key files'(psa) {
    const [pair, alone, copy] = [1, 2, 3].map(() => psa.mbedtls_pk_init());
    psa.mbedtls_pk_parse_key(pair, RSA_KEY, utf8('unused'));
    for (const property of ['type', 'name', 'bitlen', 'len']) psa[`mbedtls_pk_get_${property}`](pair);
    psa.mbedtls_pk_can_do(pair, psa.MBEDTLS_PK_RSA);
    for (const form of ['key_der', 'key_pem', 'pubkey_der']) psa[`mbedtls_pk_write_${form}`](pair);
    psa.mbedtls_pk_parse_public_key(alone, psa.mbedtls_pk_write_pubkey_pem(pair));
    psa.mbedtls_pk_check_pair(alone, pair);
    const attributes = psa.mbedtls_pk_get_psa_attributes(pair, psa.PSA_KEY_USAGE_SIGN_HASH, {});
    const key = psa.mbedtls_pk_import_into_psa(pair, attributes);
    psa.mbedtls_pk_copy_from_psa(key, copy);
    psa.mbedtls_pk_free(copy);
    psa.mbedtls_pk_copy_public_from_psa(key, copy);
  },

  beta2({ beta2, ...psa }) {
    const [handle, stored] = [beta2.psa_allocate_key(), beta2.psa_create_key(psa.PSA_KEY_LIFETIME_PERSISTENT, 1)];
    const policy = beta2.psa_key_policy_init();
    beta2.psa_key_policy_set_usage(policy, psa.PSA_KEY_USAGE_EXPORT, 0);
    beta2.psa_key_policy_get_usage(policy);
    beta2.psa_key_policy_get_algorithm(policy);
    beta2.psa_set_key_policy(handle, policy);
    beta2.psa_get_key_policy(handle);
    beta2.psa_import_key(handle, psa.PSA_KEY_TYPE_RSA_KEY_PAIR, RSA_KEY);
    beta2.psa_get_key_information(handle);
    beta2.psa_get_key_lifetime(handle);
    beta2.psa_export_key(handle);
    beta2.psa_export_public_key(handle);
    beta2.psa_generate_key(stored, psa.PSA_KEY_TYPE_AES, 128, EMPTY);
    beta2.psa_close_key(stored);
    beta2.psa_destroy_key(beta2.psa_open_key(psa.PSA_KEY_LIFETIME_PERSISTENT, 1));
  },
};
