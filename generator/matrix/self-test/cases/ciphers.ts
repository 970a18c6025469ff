/** Cases for unauthenticated ciphers and for key wrapping. */
import { createCipheriv } from 'node:crypto';
import { xchacha20 } from '@noble/ciphers/chacha.js';
import {
  call,
  type Case,
  constant,
  type Expression,
  fits,
  flip,
  get,
  importKey,
  inCallerMemory,
  inPieces,
  INVALID_ARGUMENT,
  INVALID_PADDING,
  INVALID_SIGNATURE,
  join,
  KEY,
  length,
  newKey,
  NOT_SUPPORTED,
  part,
  same,
  set,
  startOperation,
  step,
  throws,
  USAGE,
} from '../expression.js';
import { concat, MESSAGE, sample } from '../reference/bytes.js';
import { ccmStar, ctr, encrypt, wrap, xts } from '../reference/ciphers.js';
import { algorithm, ids, label, row, type Subject } from '../subject.js';
import { type CipherKey, cipherKey, keysOf, WIDE_CIPHERS } from './cipher-keys.js';

interface Mode {
  ciphers: readonly string[];
  /** The default is a block. */
  ivLength?(key: CipherKey): number;
  wholeBlocks?: boolean;
  needsInverse?: boolean;
  encrypt(key: CipherKey, iv: Uint8Array, data: Uint8Array): Uint8Array;
}

const blockOf = ({ cipher }: CipherKey): number => (cipher === 'des' ? 8 : 16);
const openssl =
  (mode: string, pkcs7 = false): Mode['encrypt'] =>
  (key, iv, data) =>
    encrypt(key, mode, iv, data, pkcs7);
const blockMode = { ciphers: [...WIDE_CIPHERS, 'DES'], needsInverse: true };

/** Each mode takes the ciphers that it takes in Mbed TLS. */
export const MODES: Readonly<Record<string, Mode>> = {
  ALG_ECB_NO_PADDING: { ...blockMode, ivLength: () => 0, wholeBlocks: true, encrypt: openssl('ecb') },
  ALG_CBC_NO_PADDING: { ...blockMode, wholeBlocks: true, encrypt: openssl('cbc') },
  ALG_CBC_PKCS7: { ...blockMode, encrypt: openssl('cbc', true) },
  ALG_CTR: { ciphers: WIDE_CIPHERS, encrypt: ctr },
  ALG_CFB: { ciphers: WIDE_CIPHERS, encrypt: openssl('cfb') },
  ALG_OFB: { ciphers: ['AES'], encrypt: openssl('ofb') },
  ALG_XTS: { ciphers: WIDE_CIPHERS, needsInverse: true, encrypt: xts },
  ALG_CCM_STAR_NO_TAG: { ciphers: WIDE_CIPHERS, ivLength: () => 13, encrypt: ccmStar },
  ALG_STREAM_CIPHER: {
    ciphers: ['CHACHA20', 'XCHACHA20'],
    ivLength: ({ cipher }) => (cipher === 'chacha20' ? 12 : 24),
    // OpenSSL's IV starts with the counter.
    encrypt: ({ cipher, key }, iv, data) =>
      cipher === 'chacha20'
        ? createCipheriv(cipher, key, concat([0, 0, 0, 0], iv)).update(data)
        : xchacha20(key, iv, data),
  },
};

function modeCases(id: string, key: CipherKey, { options }: Subject): Case[] {
  const mode = MODES[id];
  const [alg, type] = [algorithm(id), key.type.value];
  // It ends in ones, so that a counter has to carry.
  const iv = sample('iv', mode.ivLength?.(key) ?? blockOf(key)).fill(0xff, 10);
  const plaintext = MESSAGE.subarray(0, mode.wholeBlocks ? 80 : 83);
  const ciphertext = mode.encrypt(key, iv, plaintext);
  const sealed = concat(iv, ciphertext);
  const make = (name: string, ...steps: Expression[]): Case => ({
    name: `${label(id)} ${key.name} ${name}`,
    covers: ids(id, key.type),
    steps: [importKey(type, alg, USAGE.encrypt | USAGE.decrypt, key.key), ...steps],
  });
  const multipart = (
    direction: string,
    input: Expression,
    output: Expression,
    ivBytes: Expression = iv,
  ): Expression[] => [
    step(`cipher_${direction}_setup`, KEY, alg),
    ...(iv.length > 0 ? [step('cipher_set_iv', ivBytes)] : []),
    same(join(...inPieces('cipher_update', input), step('cipher_finish')), output),
  ];
  const decrypt = (input: Expression): Expression => call('psa_cipher_decrypt', KEY, alg, input);
  const encrypted = get('encrypted');
  const encryptOnce = [
    set('encrypted', call('psa_cipher_encrypt', KEY, alg, plaintext)),
    same(length(encrypted), sealed.length),
  ];
  const [ownIv, ownCiphertext] = [part(encrypted, 0, iv.length), part(encrypted, iv.length)];

  const encrypting = [
    make('multipart encrypt', startOperation('cipher'), ...multipart('encrypt', plaintext, ciphertext)),
    make("in the caller's memory", ...inCallerMemory('cipher', multipart('encrypt', plaintext, ciphertext))),
    // The call draws its own IV, so its answer is held against a form that has a known answer.
    ...[
      make(
        'encrypt',
        ...encryptOnce,
        startOperation('cipher'),
        ...multipart('encrypt', plaintext, ownCiphertext, ownIv),
      ),
      make('encrypt', ...encryptOnce, same(decrypt(encrypted), plaintext)),
    ].map((each) => ({ ...each, oneOf: each.name })),
    {
      name: `${label(id)} ${key.name} sizes`,
      covers: [],
      steps: [
        same(call('PSA_CIPHER_IV_LENGTH', type, alg), iv.length),
        ...fits(iv.length, constant('PSA_CIPHER_IV_MAX_SIZE')),
        ...fits(sealed.length, call('PSA_CIPHER_ENCRYPT_OUTPUT_SIZE', type, alg, plaintext.length)),
        ...fits(sealed.length, call('PSA_CIPHER_ENCRYPT_OUTPUT_MAX_SIZE', plaintext.length)),
        ...fits(plaintext.length, call('PSA_CIPHER_DECRYPT_OUTPUT_SIZE', type, alg, sealed.length)),
      ],
    },
  ];
  if (mode.needsInverse && options.MBEDTLS_BLOCK_CIPHER_NO_DECRYPT) {
    return [...encrypting, make('refuses to decrypt', throws(NOT_SUPPORTED, decrypt(sealed)))];
  }
  const cutShort = sealed.subarray(0, mode.needsInverse && id !== 'ALG_XTS' ? -1 : iv.length - 1);
  const unpadded = (): Uint8Array => concat(iv, encrypt(key, 'cbc', iv, new Uint8Array(blockOf(key))));
  return [
    ...encrypting,
    make(
      'decrypt',
      same(decrypt(sealed), plaintext),
      throws(INVALID_ARGUMENT, decrypt(cutShort)),
      ...(id === 'ALG_CBC_PKCS7' ? [throws(INVALID_PADDING, decrypt(unpadded))] : []),
    ),
    make('multipart decrypt', startOperation('cipher'), ...multipart('decrypt', ciphertext, plaintext)),
  ];
}

function wrapCases(id: string, key: CipherKey, { options }: Subject): Case[] {
  const alg = algorithm(id);
  const material = sample('wrapped key', id === 'ALG_KWP' ? 21 : 24);
  const wrapped = wrap(key, material, id === 'ALG_KWP');
  const attributes = { type: row('KEY_TYPE_RAW_DATA').value, usage: USAGE.export };
  const unwrap = (data: Expression): Expression => call('psa_unwrap_key', attributes, KEY, alg, data);
  const make = (name: string, ...steps: Expression[]): Case => ({
    name: `${label(id)} ${key.name} ${name}`,
    covers: ids(id, key.type),
    steps: [importKey(key.type.value, alg, USAGE.wrap | USAGE.unwrap, key.key), ...steps],
  });
  const wrapping = make(
    'wrap',
    importKey(attributes.type, 0, USAGE.export, material, 'material'),
    same(call('psa_wrap_key', KEY, alg, get('material')), wrapped),
  );
  if (options.MBEDTLS_BLOCK_CIPHER_NO_DECRYPT) return [wrapping];
  const rejection = throws(INVALID_SIGNATURE, unwrap(flip(wrapped)));
  return [wrapping, make('unwrap', rejection, same(call('psa_export_key', newKey(unwrap(wrapped))), material))];
}

export function cipherCases(subject: Subject): Case[] {
  const keysFor = (id: string): CipherKey[] =>
    keysOf(subject, ...MODES[id].ciphers).map((key) =>
      id === 'ALG_XTS' ? cipherKey(key.cipher.toUpperCase(), 2 * key.key.length) : key,
    );
  return [
    ...subject.rows('cipher').flatMap(({ id }) => keysFor(id).flatMap((key) => modeCases(id, key, subject))),
    ...subject
      .rows('key-wrap')
      .flatMap(({ id }) => keysOf(subject, ...WIDE_CIPHERS).flatMap((key) => wrapCases(id, key, subject))),
  ];
}
