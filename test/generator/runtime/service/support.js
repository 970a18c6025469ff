/** A client and a service of one config that has every kind of call, and a way to write requests by hand. */
import { concat, fromDist, loadBundle } from '../../../helpers/index.js';

export const { createService } = fromDist('generator/runtime/service/index.js');
export const { CALLS, FIELDS } = fromDist('generator/runtime/service/calls.js');

export const CLIENT = 'MBEDTLS_PSA_CRYPTO_CLIENT';
export const OWNERS = 'MBEDTLS_PSA_CRYPTO_KEY_ID_ENCODES_OWNER';

const wants = (names) => names.split(' ').map((name) => `PSA_WANT_${name}`);

export const DEFINES = [
  ...wants('ALG_SHA_256 ALG_SHAKE128 ALG_HMAC ALG_HKDF ALG_PBKDF2_HMAC ALG_GCM ALG_CTR ALG_KW KEY_TYPE_AES'),
  ...wants('ALG_DETERMINISTIC_ECDSA ALG_ECDH ALG_JPAKE ECC_SECP_R1_256 KEY_TYPE_HMAC KEY_TYPE_ECC_PUBLIC_KEY'),
  ...wants('KEY_TYPE_ECC_KEY_PAIR_IMPORT KEY_TYPE_ECC_KEY_PAIR_EXPORT KEY_TYPE_ECC_KEY_PAIR_GENERATE'),
  'MBEDTLS_PSA_CRYPTO_STORAGE_C',
  ...['ECP_RESTARTABLE', 'PK_PARSE_C', 'PK_WRITE_C'].map((name) => `MBEDTLS_${name}`),
  'PSA_TAILOR_BETA2',
  'PSA_TAILOR_ATTACH_KEY',
  OWNERS,
];

export const loadLibrary = () => loadBundle({ defines: DEFINES, optimize: 'size' });
export const loadClient = () => loadBundle({ defines: [...DEFINES, CLIENT], optimize: 'size' });

export function memoryStorage() {
  const records = new Map();
  return {
    records,
    get: (uid) => records.get(uid),
    set: (uid, data) => void records.set(uid, data),
    remove: (uid) => void records.delete(uid),
  };
}

/** With `shared`, the service is not told of the owners option, which changes nothing else in a bundle. */
export async function startService({ shared, ...options } = {}) {
  const library = { ...(await loadLibrary()).psa, ...(shared && { [OWNERS]: undefined }) };
  const storage = options.storage ?? memoryStorage();
  const service = createService(library, { storage, ...options });
  async function join(owner) {
    const { psa } = await loadClient();
    const connection = service.connect({ owner });
    psa.psa_crypto_init(connection);
    return { psa, connection };
  }
  const slotsInUse = () => 32 - library.mbedtls_psa_get_stats().empty_slots;
  return { library, service, storage, join, slotsInUse };
}

export const numberOf = (name) => CALLS.find((call) => call.name === name).number;

/** Numbers become words; bytes are put as they are. */
export const message = (...fields) =>
  concat(...fields.map((field) => (typeof field === 'number' ? new Uint8Array(Uint32Array.of(field).buffer) : field)));

export const wordsOf = (bytes) => [...new Int32Array(bytes.slice(0, bytes.length & ~3).buffer)];

export const hmacKey = (psa, more) => ({
  type: psa.PSA_KEY_TYPE_HMAC,
  alg: psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256),
  usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE | psa.PSA_KEY_USAGE_EXPORT | psa.PSA_KEY_USAGE_COPY,
  ...more,
});

export const eccKey = (psa, more) => ({
  type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1),
  bits: 256,
  alg: psa.PSA_ALG_DETERMINISTIC_ECDSA(psa.PSA_ALG_SHA_256),
  usage: psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_VERIFY_HASH | psa.PSA_KEY_USAGE_EXPORT,
  ...more,
});
