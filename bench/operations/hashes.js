/** Hashes, MACs and key derivation. */
import { cmac } from '@noble/ciphers/aes.js';
import { blake2b, blake2s } from '@noble/hashes/blake2.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { hmac } from '@noble/hashes/hmac.js';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import { sha3_256 } from '@noble/hashes/sha3.js';
import { importKey, sample } from './support.js';

const KEY = sample(32, 1);
const SALT = sample(16, 2);
const INFO = sample(10, 3);
const ITERATIONS = 1000;

function hash(name, id, noble, nodeName) {
  return {
    name,
    kind: 'hash',
    wants: [`ALG_${id}`],
    ours({ psa, data }) {
      const alg = psa[`PSA_ALG_${id}`];
      return () => psa.psa_hash_compute(alg, data);
    },
    noble: ({ data }) => () => noble(data),
    node: nodeName && (({ crypto, data }) => () => crypto.createHash(nodeName).update(data).digest()),
  };
}

const hmacSha256 = {
  name: 'HMAC-SHA-256',
  kind: 'mac',
  wants: ['ALG_HMAC', 'ALG_SHA_256', 'KEY_TYPE_HMAC'],
  ours({ psa, data }) {
    const alg = psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256);
    const key = importKey(psa, psa.PSA_KEY_TYPE_HMAC, alg, ['SIGN_MESSAGE'], KEY);
    return () => psa.psa_mac_compute(key, alg, data);
  },
  noble: ({ data }) => () => hmac(sha256, KEY, data),
  node({ crypto, data }) {
    const key = crypto.createSecretKey(KEY);
    return () => crypto.createHmac('sha256', key).update(data).digest();
  },
};

const cmacKey = (psa) => importKey(psa, psa.PSA_KEY_TYPE_AES, psa.PSA_ALG_CMAC, ['SIGN_MESSAGE'], KEY);

const aesCmac = {
  name: 'AES-256-CMAC',
  kind: 'mac',
  wants: ['ALG_CMAC', 'KEY_TYPE_AES'],
  ours({ psa, data }) {
    const key = cmacKey(psa);
    return () => psa.psa_mac_compute(key, psa.PSA_ALG_CMAC, data);
  },
  noble: ({ data }) => () => cmac(data, KEY),
};

const multipartCmac = {
  ...aesCmac,
  name: 'AES-256-CMAC, multipart',
  ours({ psa, data }) {
    const key = cmacKey(psa);
    const operation = psa.psa_mac_operation_init();
    return () => {
      psa.psa_mac_sign_setup(operation, key, psa.PSA_ALG_CMAC);
      psa.psa_mac_update(operation, data);
      return psa.psa_mac_sign_finish(operation);
    };
  },
  noble: ({ data }) => () => cmac.create(KEY).update(data).digest(),
};

/** Derives 32 bytes from the inputs that `feed` gives. */
function derivation(psa, alg, feed) {
  const operation = psa.psa_key_derivation_operation_init();
  return () => {
    psa.psa_key_derivation_setup(operation, alg);
    feed(operation);
    const output = psa.psa_key_derivation_output_bytes(operation, 32);
    psa.psa_key_derivation_abort(operation);
    return output;
  };
}

const hkdfSha256 = {
  name: 'HKDF-SHA-256',
  kind: 'derivation',
  wants: ['ALG_HKDF', 'ALG_SHA_256'],
  ours: ({ psa, data }) =>
    derivation(psa, psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256), (operation) => {
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SALT, SALT);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, data);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, INFO);
    }),
  noble: ({ data }) => () => hkdf(sha256, data, SALT, INFO, 32),
};

const pbkdf2Sha256 = {
  name: 'PBKDF2-SHA-256, 1,000 rounds',
  kind: 'stretching',
  wants: ['ALG_PBKDF2_HMAC', 'ALG_SHA_256'],
  ours: ({ psa }) =>
    derivation(psa, psa.PSA_ALG_PBKDF2_HMAC(psa.PSA_ALG_SHA_256), (operation) => {
      psa.psa_key_derivation_input_integer(operation, psa.PSA_KEY_DERIVATION_INPUT_COST, ITERATIONS);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SALT, SALT);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_PASSWORD, KEY);
    }),
  noble: () => () => pbkdf2(sha256, KEY, SALT, { c: ITERATIONS, dkLen: 32 }),
};

export const hashes = [
  hash('SHA-256', 'SHA_256', sha256, 'sha256'),
  hash('SHA-512', 'SHA_512', sha512, 'sha512'),
  hash('SHA3-256', 'SHA3_256', sha3_256, 'sha3-256'),
  hash('SHA-1', 'SHA_1', sha1, 'sha1'),
  hash('MD5', 'MD5', md5, 'md5'),
  hash('RIPEMD-160', 'RIPEMD160', ripemd160),
  hash('BLAKE2s', 'BLAKE2S_HASH256', blake2s),
  hash('BLAKE2b', 'BLAKE2B_HASH512', blake2b),
  hmacSha256,
  aesCmac,
  multipartCmac,
  hkdfSha256,
  pbkdf2Sha256,
];
