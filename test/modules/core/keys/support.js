/** Bundles and a storage for the key store's tests. */
import { loadBundle } from '../../../helpers/index.js';

export const SLOTS = 4;
const KEYS = ['PSA_WANT_KEY_TYPE_RAW_DATA', 'PSA_WANT_KEY_TYPE_HMAC', `MBEDTLS_PSA_KEY_SLOT_COUNT=${SLOTS}`];
const STORED = [...KEYS, 'MBEDTLS_PSA_CRYPTO_STORAGE_C', 'PSA_TAILOR_BETA2'];
const CONFIGS = { volatile: KEYS, stored: STORED, dynamic: [...STORED, 'MBEDTLS_PSA_KEY_STORE_DYNAMIC'] };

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
  const { psa } = await loadBundle({ defines: CONFIGS[config] });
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
