/** The `node` driver: `node:crypto` behind the driver interface. ../node.json says what it is asked for. */
export {
  aeadDecrypt as node_aead_decrypt,
  aeadEncrypt as node_aead_encrypt,
  aeadFinish as node_aead_finish,
  aeadSetLengths as node_aead_set_lengths,
  aeadSetNonce as node_aead_set_nonce,
  aeadUpdate as node_aead_update,
  aeadUpdateAd as node_aead_update_ad,
  aeadVerify as node_aead_verify,
  openSetup as node_aead_decrypt_setup,
  sealSetup as node_aead_encrypt_setup,
} from './aead.js';
export { keyAgreement as node_key_agreement } from './agreement.js';
export {
  abortKeyed as node_aead_abort,
  abortKeyed as node_cipher_abort,
  cipherDecrypt as node_cipher_decrypt,
  cipherEncrypt as node_cipher_encrypt,
  cipherFinish as node_cipher_finish,
  cipherSetIv as node_cipher_set_iv,
  cipherUpdate as node_cipher_update,
  decryptSetup as node_cipher_decrypt_setup,
  encryptSetup as node_cipher_encrypt_setup,
} from './cipher.js';
export {
  hashClone as node_hash_clone,
  hashCompute as node_hash_compute,
  hashFinish as node_hash_finish,
  hashSetup as node_hash_setup,
  hashUpdate as node_hash_update,
} from './hash.js';
export {
  exportPublicKey as node_export_public_key,
  generateKey as node_generate_key,
  generateKey as node_generate_key_custom,
  importKey as node_import_key,
} from './keys.js';
export {
  macCompute as node_mac_compute,
  macFinish as node_mac_sign_finish,
  macSetup as node_mac_sign_setup,
  macUpdate as node_mac_update,
  pbkdf2 as node_pbkdf2_compute,
} from './mac.js';
export { releaseKey as node_release_key } from './native-keys.js';
export { decrypt as node_asymmetric_decrypt, encrypt as node_asymmetric_encrypt } from './rsa.js';
export {
  signHash as node_sign_hash,
  signMessage as node_sign_message,
  verifyHash as node_verify_hash,
  verifyMessage as node_verify_message,
} from './sign.js';
export { abort as node_hash_abort, abort as node_mac_abort } from './support.js';
