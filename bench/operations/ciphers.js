/** AEADs and unauthenticated ciphers, all with keys of 256 bits. */
import { aeskw, cbc, cfb, ctr, ecb, gcm } from '@noble/ciphers/aes.js';
import { chacha20, chacha20poly1305, xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { concatBytes, randomBytes } from '@noble/ciphers/utils.js';
import { importKey, sample, takeSecret, withoutNode } from './support.js';

const KEY = sample(32, 1);
const HEADER = sample(13, 3);
const TAG_LENGTH = 16;

function keyAndAlgorithm(psa, keyType, id) {
  const alg = psa[`PSA_ALG_${id}`];
  return [importKey(psa, psa[`PSA_KEY_TYPE_${keyType}`], alg, ['ENCRYPT', 'DECRYPT'], KEY), alg];
}

function aead(name, keyType, id, noble, nodeName) {
  const wants = [`ALG_${id}`, `KEY_TYPE_${keyType}`];
  const nonce = sample(noble.nonceLength, 2);
  const sealed = (data) => noble(KEY, nonce, HEADER).encrypt(data);
  const settings = { authTagLength: TAG_LENGTH };
  const seal = {
    name: `${name} seal`,
    kind: 'aead',
    wants,
    ours({ psa, data }) {
      const [key, alg] = keyAndAlgorithm(psa, keyType, id);
      return () => psa.psa_aead_encrypt(key, alg, nonce, HEADER, data);
    },
    noble: ({ data }) => () => sealed(data),
    node({ crypto, data }) {
      const key = crypto.createSecretKey(KEY);
      return () => {
        const cipher = crypto.createCipheriv(nodeName, key, nonce, settings).setAAD(HEADER);
        return Buffer.concat([cipher.update(data), cipher.final(), cipher.getAuthTag()]);
      };
    },
  };
  const open = {
    name: `${name} open`,
    kind: 'aead',
    wants,
    prepare: sealed,
    ours({ psa, data }) {
      const [key, alg] = keyAndAlgorithm(psa, keyType, id);
      return () => psa.psa_aead_decrypt(key, alg, nonce, HEADER, data);
    },
    noble: ({ data }) => () => noble(KEY, nonce, HEADER).decrypt(data),
    node({ crypto, data }) {
      const key = crypto.createSecretKey(KEY);
      return () => {
        const cipher = crypto.createDecipheriv(nodeName, key, nonce, settings).setAAD(HEADER);
        const text = cipher.setAuthTag(data.subarray(-TAG_LENGTH)).update(data.subarray(0, -TAG_LENGTH));
        cipher.final();
        return text;
      };
    },
  };
  return nodeName ? [seal, open] : [seal, open].map(withoutNode);
}

/** As in the PSA API, encryption draws the IV, and the IV stands before the ciphertext. */
function cipher(name, keyType, id, ivLength, noble, nodeName) {
  const wants = [`ALG_${id}`, `KEY_TYPE_${keyType}`];
  const nobleEncrypt = (iv, data) => concatBytes(iv, noble(KEY, iv).encrypt(data));
  const nobleDecrypt = (data) => noble(KEY, data.subarray(0, ivLength)).decrypt(data.subarray(ivLength));
  const encrypt = {
    name: `${name} encrypt`,
    kind: 'cipher',
    wants,
    meaningOf: ({ output }) => nobleDecrypt(output),
    ours({ psa, data }) {
      const [key, alg] = keyAndAlgorithm(psa, keyType, id);
      return () => psa.psa_cipher_encrypt(key, alg, data);
    },
    noble: ({ data }) => () => (ivLength ? nobleEncrypt(randomBytes(ivLength), data) : noble(KEY).encrypt(data)),
    node({ crypto, data }) {
      const key = crypto.createSecretKey(KEY);
      return () => {
        const iv = crypto.randomBytes(ivLength);
        const native = crypto.createCipheriv(nodeName, key, iv).setAutoPadding(id === 'CBC_PKCS7');
        return Buffer.concat([iv, native.update(data), native.final()]);
      };
    },
  };
  const decrypt = {
    name: `${name} decrypt`,
    kind: 'cipher',
    wants,
    prepare: (data) => nobleEncrypt(sample(ivLength, 4), data),
    ours({ psa, data }) {
      const [key, alg] = keyAndAlgorithm(psa, keyType, id);
      return () => psa.psa_cipher_decrypt(key, alg, data);
    },
    noble: ({ data }) => () => nobleDecrypt(data),
    node({ crypto, data }) {
      const key = crypto.createSecretKey(KEY);
      return () => {
        const native = crypto.createDecipheriv(nodeName, key, data.subarray(0, ivLength));
        native.setAutoPadding(id === 'CBC_PKCS7');
        return Buffer.concat([native.update(data.subarray(ivLength)), native.final()]);
      };
    },
  };
  return nodeName ? [encrypt, decrypt] : [encrypt, decrypt].map(withoutNode);
}

/** An unwrapped key is made in the key store, so taking it out and destroying it is part of our time. */
function keyWrapping() {
  const material = sample(32, 5);
  const common = { kind: 'wrapping', wants: ['ALG_KW', 'KEY_TYPE_AES'] };
  const wrappingKey = (psa) => importKey(psa, psa.PSA_KEY_TYPE_AES, psa.PSA_ALG_KW, ['WRAP', 'UNWRAP'], KEY);
  const wrap = {
    name: 'AES-256-KW wrap',
    ours({ psa }) {
      const [key, inner] = [wrappingKey(psa), importKey(psa, psa.PSA_KEY_TYPE_AES, 0, ['EXPORT'], material)];
      return () => psa.psa_wrap_key(key, psa.PSA_ALG_KW, inner);
    },
    noble: () => () => aeskw(KEY).encrypt(material),
  };
  const unwrap = {
    name: 'AES-256-KW unwrap',
    prepare: () => aeskw(KEY).encrypt(material),
    ours({ psa, data }) {
      const [key, attributes] = [wrappingKey(psa), { type: psa.PSA_KEY_TYPE_AES, usage: psa.PSA_KEY_USAGE_EXPORT }];
      return () => takeSecret(psa, psa.psa_unwrap_key(attributes, key, psa.PSA_ALG_KW, data));
    },
    noble: ({ data }) => () => aeskw(KEY).decrypt(data),
  };
  return [wrap, unwrap].map((operation) => ({ ...common, ...operation }));
}

export const ciphers = [
  ...aead('AES-256-GCM', 'AES', 'GCM', gcm, 'aes-256-gcm'),
  ...aead('ChaCha20-Poly1305', 'CHACHA20', 'CHACHA20_POLY1305', chacha20poly1305, 'chacha20-poly1305'),
  ...aead('XChaCha20-Poly1305', 'XCHACHA20', 'XCHACHA20_POLY1305', xchacha20poly1305),
  ...cipher('AES-256-CTR', 'AES', 'CTR', 16, ctr, 'aes-256-ctr'),
  ...cipher('AES-256-CBC', 'AES', 'CBC_PKCS7', 16, cbc, 'aes-256-cbc'),
  ...cipher('AES-256-CFB', 'AES', 'CFB', 16, cfb),
  ...cipher('AES-256-ECB', 'AES', 'ECB_NO_PADDING', 0, (key) => ecb(key, { disablePadding: true })),
  ...cipher('ChaCha20', 'CHACHA20', 'STREAM_CIPHER', 12, (key, nonce) => {
    const crypt = (data) => chacha20(key, nonce, data);
    return { encrypt: crypt, decrypt: crypt };
  }),
  ...keyWrapping(),
];
