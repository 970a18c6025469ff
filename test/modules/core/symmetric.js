/** What the tests of the ciphers, the AEADs and key wrapping share. */
import { createCipheriv } from 'node:crypto';
import { concat, loadBundle } from '../../helpers/index.js';

const KEY_TYPES = ['AES', 'ARIA', 'CAMELLIA', 'DES', 'CHACHA20', 'XCHACHA20', 'ASCON'];
const ALGORITHMS = [
  ...['CCM', 'GCM', 'CHACHA20_POLY1305', 'XCHACHA20_POLY1305', 'ASCON_AEAD128', 'KW', 'KWP', 'CMAC'],
  ...['STREAM_CIPHER', 'CTR', 'CFB', 'OFB', 'XTS', 'ECB_NO_PADDING', 'CBC_NO_PADDING', 'CBC_PKCS7', 'CCM_STAR_NO_TAG'],
];
const EVERYTHING = [
  ...KEY_TYPES.map((name) => `PSA_WANT_KEY_TYPE_${name}`),
  ...ALGORITHMS.map((name) => `PSA_WANT_ALG_${name}`),
  'MBEDTLS_PSA_KEY_STORE_DYNAMIC',
];

export const OPTIMIZATIONS = ['balanced', 'size'];
export const EMPTY = new Uint8Array();

/** An initialized bundle, by default with every symmetric mechanism. */
export async function symmetricBundle(optimize, defines = EVERYTHING) {
  const { psa } = await loadBundle({ defines, optimize });
  psa.psa_crypto_init();
  return psa;
}

/** Imports a key for both directions. `type` is a name such as `AES`. */
export function importKey(psa, type, alg, secret) {
  const usage = psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT;
  return psa.psa_import_key({ type: psa[`PSA_KEY_TYPE_${type}`], alg, usage }, secret);
}

export function nodeEncrypt(name, secret, iv, message, padding = false) {
  const cipher = createCipheriv(name, secret, iv.length ? iv : null).setAutoPadding(padding);
  return concat(cipher.update(message), cipher.final());
}

export function flipBit(data, random) {
  const changed = data.slice();
  changed[random.int(data.length)] ^= 1 << random.int(8);
  return changed;
}
