/** Bundles and a storage for the key store's tests. */
import { loadBundle } from '../../../helpers/index.js';

export const SLOTS = 4;
const KEYS = ['PSA_WANT_KEY_TYPE_RAW_DATA', 'PSA_WANT_KEY_TYPE_HMAC', `MBEDTLS_PSA_KEY_SLOT_COUNT=${SLOTS}`];
const STORED = [...KEYS, 'MBEDTLS_PSA_CRYPTO_STORAGE_C', 'PSA_TAILOR_BETA2'];
const WIDE = `
  ALG_SHA_256 ALG_SHA_512 ALG_HMAC ALG_CMAC ALG_HKDF ALG_CTR ALG_CFB ALG_OFB ALG_XTS ALG_CBC_PKCS7 ALG_ECB_NO_PADDING
  ALG_CCM_STAR_NO_TAG ALG_STREAM_CIPHER ALG_CCM ALG_GCM ALG_CHACHA20_POLY1305 ALG_XCHACHA20_POLY1305 ALG_ASCON_AEAD128
  KEY_TYPE_AES KEY_TYPE_CAMELLIA KEY_TYPE_DES KEY_TYPE_CHACHA20 KEY_TYPE_XCHACHA20 KEY_TYPE_ASCON
  ALG_ASCON_HASH256 ALG_ECDSA ALG_DETERMINISTIC_ECDSA ALG_PURE_EDDSA ALG_ED25519PH ALG_ECDH
  KEY_TYPE_ECC_KEY_PAIR_GENERATE ECC_SECP_R1_256 ECC_MONTGOMERY_255 ECC_TWISTED_EDWARDS_255
  ALG_RSA_PKCS1V15_SIGN ALG_RSA_PSS ALG_RSA_OAEP ALG_RSA_PKCS1V15_CRYPT KEY_TYPE_RSA_KEY_PAIR_GENERATE`;
const OPTIONS = {
  volatile: { defines: KEYS },
  stored: { defines: STORED },
  dynamic: { defines: [...STORED, 'MBEDTLS_PSA_KEY_STORE_DYNAMIC'] },
  wide: { defines: [...STORED, ...WIDE.match(/\w+/g).map((name) => `PSA_WANT_${name}`)], optimize: 'size' },
};

/** It keeps and hands out the very arrays that it is given, as the simplest storage of a user would. */
export function mapStorage(records = new Map()) {
  return {
    records,
    get: (uid) => records.get(uid),
    set: (uid, data) => records.set(uid, data),
    remove: (uid) => records.delete(uid),
  };
}

/** A fresh, initialized bundle. `restart` frees it, and initializes it with the same platform or another. */
export async function start(config, platform = { storage: mapStorage() }) {
  const { psa } = await loadBundle(OPTIONS[config]);
  psa.psa_crypto_init(platform);
  return {
    psa,
    storage: platform.storage,
    restart(next = platform) {
      psa.mbedtls_psa_crypto_free();
      psa.psa_crypto_init(next);
    },
    /** Imports one byte of raw data that can be exported and copied. */
    add: (byte, more) => psa.psa_import_key({ ...RAW, ...more }, Uint8Array.of(byte)),
    read: (key) => psa.psa_export_key(key)[0],
  };
}

export const RAW = { type: 0x1001, usage: 0x3 };

/** Every byte array that is made while `call` runs. */
export function arraysMadeBy(call) {
  const Original = Uint8Array;
  const made = [];
  globalThis.Uint8Array = new Proxy(Original, { construct: (_, args) => made[made.push(new Original(...args)) - 1] });
  try {
    call();
  } finally {
    globalThis.Uint8Array = Original;
  }
  return made;
}
