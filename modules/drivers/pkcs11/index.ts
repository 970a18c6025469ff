/**
 * The `pkcs11` driver: key pairs on a PKCS#11 token. ../pkcs11.json says what it is asked for. It neither verifies nor
 * encrypts: the library does both with the public key.
 */
export { attachKey as pkcs11_attach_key } from './attach.js';
export {
  copyKey as pkcs11_copy_key,
  destroyKey as pkcs11_destroy_key,
  exportKey as pkcs11_export_key,
  exportPublicKey as pkcs11_export_public_key,
  generateKey as pkcs11_generate_key,
  importKey as pkcs11_import_key,
} from './keys.js';
export {
  agree as pkcs11_key_agreement,
  decrypt as pkcs11_asymmetric_decrypt,
  sign as pkcs11_sign_hash,
  sign as pkcs11_sign_message,
} from './operations.js';
export { closeSession as pkcs11_free, openSession as pkcs11_init } from './session.js';
