import { runInNewContext } from 'node:vm';
import { xchacha20 } from '@noble/ciphers/chacha.js';
import { beforeAll, describe, expect, it } from 'vitest';
import { bytes, concat, hex, seededRandom, statusOf } from '../../helpers/index.js';
import { EMPTY, importKey, nodeEncrypt, OPTIMIZATIONS, symmetricBundle } from './symmetric.js';

const BLOCK_MODES = { ECB_NO_PADDING: 'ecb', CBC_NO_PADDING: 'cbc', CBC_PKCS7: 'cbc' };
const WIDE_MODES = { ...BLOCK_MODES, CTR: 'ctr', CFB: 'cfb' };
const suitesOf = (type, size, cipher, modes) =>
  Object.entries(modes).map(([name, mode]) => ({ type, size, name, peer: `${cipher}-${mode}` }));
const SUITES = [
  ...[16, 24, 32].flatMap((size) => [
    ...suitesOf('AES', size, `aes-${8 * size}`, { ...WIDE_MODES, OFB: 'ofb' }),
    ...suitesOf('ARIA', size, `aria-${8 * size}`, WIDE_MODES),
    ...suitesOf('CAMELLIA', size, `camellia-${8 * size}`, WIDE_MODES),
  ]),
  ...suitesOf('DES', 16, 'des-ede', BLOCK_MODES),
  ...suitesOf('DES', 24, 'des-ede3', BLOCK_MODES),
  ...suitesOf('AES', 32, 'aes-128', { XTS: 'xts' }),
  ...suitesOf('AES', 64, 'aes-256', { XTS: 'xts' }),
];

describe.each(OPTIMIZATIONS)('ciphers, %s', (optimize) => {
  let psa;
  const random = seededRandom('ciphers');
  beforeAll(async () => {
    psa = await symmetricBundle(optimize);
  });

  function start(direction, type, name, secret, memory) {
    const alg = psa[`PSA_ALG_${name}`];
    const operation = psa.psa_cipher_operation_init(memory);
    psa[`psa_cipher_${direction}_setup`](operation, importKey(psa, type, alg, secret), alg);
    return operation;
  }

  /** Runs a multipart operation at random splits, and holds each output to its size macro. */
  function inParts(direction, type, name, secret, iv, input) {
    const kind = [psa[`PSA_KEY_TYPE_${type}`], psa[`PSA_ALG_${name}`]];
    const operation = start(direction, type, name, secret);
    if (iv.length) psa.psa_cipher_set_iv(operation, iv);
    const outputs = random.split(input, 40 + (input.length >> 2)).map((piece) => {
      const output = psa.psa_cipher_update(operation, piece);
      expect(output.buffer.byteLength).toBeLessThanOrEqual(psa.PSA_CIPHER_UPDATE_OUTPUT_SIZE(...kind, piece.length));
      return output;
    });
    const last = psa.psa_cipher_finish(operation);
    expect(last.length).toBeLessThanOrEqual(psa.PSA_CIPHER_FINISH_OUTPUT_SIZE(...kind));
    expect(last.length).toBeLessThanOrEqual(psa.PSA_CIPHER_FINISH_OUTPUT_MAX_SIZE);
    return concat(...outputs, last);
  }

  it.each(SUITES)('$name agrees with $peer, whole and in parts', ({ type, size, name, peer }) => {
    const alg = psa[`PSA_ALG_${name}`];
    const keyType = psa[`PSA_KEY_TYPE_${type}`];
    const unit = name.endsWith('NO_PADDING') ? psa.PSA_BLOCK_CIPHER_BLOCK_LENGTH(keyType) : 1;
    for (const rough of [0, 1, 15, 16, 17, 32, 47, 200]) {
      const length = rough - (rough % unit) + (name === 'XTS' ? 16 : 0);
      const secret = random.bytes(size);
      const message = random.bytes(length + 1).subarray(1);
      const key = importKey(psa, type, alg, secret);
      const output = psa.psa_cipher_encrypt(key, alg, message);
      const iv = output.subarray(0, psa.PSA_CIPHER_IV_LENGTH(keyType, alg));
      const expected = nodeEncrypt(peer, secret, iv, message, name === 'CBC_PKCS7');
      expect(hex(output)).toBe(hex(concat(iv, expected)));
      expect(output.buffer.byteLength).toBe(psa.PSA_CIPHER_ENCRYPT_OUTPUT_SIZE(keyType, alg, length));
      expect(output.length).toBeLessThanOrEqual(psa.PSA_CIPHER_ENCRYPT_OUTPUT_MAX_SIZE(length));
      expect(hex(psa.psa_cipher_decrypt(key, alg, output))).toBe(hex(message));
      expect(hex(inParts('encrypt', type, name, secret, iv, message))).toBe(hex(expected));
      expect(hex(inParts('decrypt', type, name, secret, iv, expected))).toBe(hex(message));
    }
  });

  const COUNTING = '000102030405060708090a0b0c0d0e0f';
  const STEPS = '00112233445566778899aabbccddeeff';
  const UP_AND_DOWN = '0123456789abcdeffedcba9876543210';
  it.each([
    ['FIPS 197, C.1', 'AES', 'ECB_NO_PADDING', COUNTING, '', STEPS, '69c4e0d86a7b0430d8cdb78070b4c55a'],
    ['RFC 5794, A.1', 'ARIA', 'ECB_NO_PADDING', COUNTING, '', STEPS, 'd718fbd6ab644c739da95f3be6451778'],
    ['RFC 3713, A', 'CAMELLIA', 'ECB_NO_PADDING', UP_AND_DOWN, '', UP_AND_DOWN, '67673138549669730857065648eabe43'],
    ['FIPS 81, B1', 'DES', 'ECB_NO_PADDING', '0123456789abcdef', '', '4e6f772069732074', '3fa40e8a984d4815'],
    [
      'IEEE 1619, vector 15',
      'AES',
      'XTS',
      'fffefdfcfbfaf9f8f7f6f5f4f3f2f1f0bfbebdbcbbbab9b8b7b6b5b4b3b2b1b0',
      '9a785634120000000000000000000000',
      `${COUNTING}10`,
      '6c1625db4671522d3d7599601de7ca09ed',
    ],
  ])('gives the answer of %s', (_, type, name, secret, iv, plaintext, ciphertext) => {
    expect(hex(inParts('encrypt', type, name, bytes(secret), bytes(iv), bytes(plaintext)))).toBe(ciphertext);
    expect(hex(inParts('decrypt', type, name, bytes(secret), bytes(iv), bytes(ciphertext)))).toBe(plaintext);
  });

  it("carries through all of CTR's counter, pads a short IV, and starts CCM* at 1", () => {
    const [secret, nonce, message] = [16, 13, 300].map(random.bytes);
    const ones = bytes(`${'ff'.repeat(15)}fd`);
    for (const [name, iv, counter] of [
      ['CTR', ones, ones],
      ['CTR', nonce, concat(nonce, bytes('000000'))],
      ['CCM_STAR_NO_TAG', nonce, concat(bytes('01'), nonce, bytes('0001'))],
    ]) {
      const expected = nodeEncrypt('aes-128-ctr', secret, counter, message);
      expect(inParts('encrypt', 'AES', name, secret, iv, message)).toEqual(expected);
    }
  });

  it("takes each of ChaCha20's and XChaCha20's forms of IV", () => {
    const [secret, short, nonce, long, message] = [32, 8, 12, 24, 300].map(random.bytes);
    const run = (type, ...iv) => inParts('encrypt', type, 'STREAM_CIPHER', secret, concat(...iv), message);
    const peer = (counter) => nodeEncrypt('chacha20', secret, concat(bytes(counter), nonce), message);
    expect(run('CHACHA20', nonce)).toEqual(peer('00000000'));
    expect(run('CHACHA20', bytes('fbffffff'), nonce)).toEqual(peer('fbffffff'));
    expect(run('XCHACHA20', long)).toEqual(xchacha20(secret, long, message));
    expect(run('XCHACHA20', bytes('0700000000000000'), long)).toEqual(xchacha20(secret, long, message, undefined, 7));
    const zeros = (counter) =>
      inParts('encrypt', 'XCHACHA20', 'STREAM_CIPHER', secret, concat(bytes(counter), long), new Uint8Array(128));
    expect(zeros('ffffffff00000000').slice(64)).toEqual(zeros('0000000001000000').slice(0, 64));
    expect(statusOf(() => run('CHACHA20', bytes('fcffffff'), nonce))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    expect(statusOf(() => run('CHACHA20', short))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    expect(statusOf(() => run('CHACHA20', long))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    expect(statusOf(() => run('XCHACHA20', nonce))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  });

  it('refuses bad padding', () => {
    const [secret, iv] = [16, 16].map(random.bytes);
    const key = importKey(psa, 'AES', psa.PSA_ALG_CBC_PKCS7, secret);
    for (const ending of ['00', '11'.repeat(17), 'ff', '0102', `0f${'10'.repeat(15)}`]) {
      const input = concat(iv, nodeEncrypt('aes-128-cbc', secret, iv, bytes(ending.padStart(64, '0'))));
      const status = statusOf(() => psa.psa_cipher_decrypt(key, psa.PSA_ALG_CBC_PKCS7, input));
      expect(status).toBe(psa.PSA_ERROR_INVALID_PADDING);
    }
  });

  it.each([
    ['AES', 16, 'ECB_NO_PADDING', 17, 'INVALID_ARGUMENT'],
    ['AES', 16, 'CBC_NO_PADDING', 24, 'INVALID_ARGUMENT'],
    ['AES', 16, 'CBC_PKCS7', 16, 'INVALID_ARGUMENT'],
    ['AES', 16, 'CTR', 15, 'INVALID_ARGUMENT'],
    ['AES', 16, 'CCM_STAR_NO_TAG', 13 + 65536, 'INVALID_ARGUMENT'],
    ['AES', 32, 'XTS', 31, 'INVALID_ARGUMENT'],
    ['AES', 64, 'CTR', 32, 'INVALID_ARGUMENT'],
    ['AES', 16, 'STREAM_CIPHER', 32, 'NOT_SUPPORTED'],
    ['ARIA', 16, 'OFB', 32, 'NOT_SUPPORTED'],
    ['DES', 24, 'CTR', 32, 'NOT_SUPPORTED'],
    ['DES', 24, 'CFB', 32, 'NOT_SUPPORTED'],
    ['CHACHA20', 32, 'CBC_NO_PADDING', 32, 'NOT_SUPPORTED'],
  ])('refuses %s of %i bytes in %s with %i bytes', (type, size, name, length, error) => {
    const alg = psa[`PSA_ALG_${name}`];
    const secret = random.bytes(size);
    const run = () => psa.psa_cipher_decrypt(importKey(psa, type, alg, secret), alg, new Uint8Array(length));
    expect(statusOf(run)).toBe(psa[`PSA_ERROR_${error}`]);
  });

  it('keeps the halves of an XTS key apart from other modes, and wants both', () => {
    const attributes = { type: psa.PSA_KEY_TYPE_AES, usage: psa.PSA_KEY_USAGE_ENCRYPT, alg: psa.PSA_ALG_XTS };
    for (const [size, alg] of [[64, psa.PSA_ALG_CTR], [16, psa.PSA_ALG_XTS]]) {
      const key = psa.psa_import_key({ ...attributes, alg2: psa.PSA_ALG_CTR }, random.bytes(size));
      expect(statusOf(() => psa.psa_cipher_encrypt(key, alg, new Uint8Array(16)))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    }
  });

  it.each([
    ['input before the IV', 'CTR', 'BAD_STATE', ['update', EMPTY]],
    ['a second IV', 'CTR', 'BAD_STATE', ['generate_iv'], ['generate_iv']],
    ['an IV for ECB', 'ECB_NO_PADDING', 'BAD_STATE', ['set_iv', EMPTY]],
    ['a short IV', 'CBC_PKCS7', 'INVALID_ARGUMENT', ['set_iv', new Uint8Array(15)]],
    ['a string', 'CTR', 'INVALID_ARGUMENT', ['generate_iv'], ['update', 'text']],
    ['a partial block', 'ECB_NO_PADDING', 'INVALID_ARGUMENT', ['update', Uint8Array.of(1)], ['finish']],
  ])('aborts and zeroes its memory on %s', (_, name, error, ...calls) => {
    const memory = new Uint8Array(psa.PSA_CIPHER_OPERATION_SIZE);
    const operation = start('encrypt', 'AES', name, random.bytes(16), memory);
    expect(memory.some(Boolean)).toBe(true);
    const statuses = calls.map(([step, ...inputs]) => statusOf(() => psa[`psa_cipher_${step}`](operation, ...inputs)));
    expect(statuses).toEqual([...calls.slice(1).map(() => 0), psa[`PSA_ERROR_${error}`]]);
    expect(memory.some(Boolean)).toBe(false);
  });

  it("takes another realm's subclass of Uint8Array, at an odd offset", () => {
    const foreign = runInNewContext('new (class Packet extends Uint8Array {})(49).fill(7).subarray(1)');
    const calls = [
      ['CMAC', (key, alg, input) => psa.psa_mac_compute(key, alg, input)],
      ['CBC_NO_PADDING', (key, alg, input) => psa.psa_cipher_decrypt(key, alg, input)],
      ['CTR', (key, alg, input) => psa.psa_cipher_decrypt(key, alg, input)],
      ['GCM', (key, alg, input) => psa.psa_aead_encrypt(key, alg, input, input, input)],
      ['GCM', (key, alg, input) => psa.psa_aead_encrypt(key, alg, input.subarray(36), input, input)],
      [
        'GCM',
        (key, alg, input) => {
          const sealed = new input.constructor(65).subarray(1);
          sealed.set(psa.psa_aead_encrypt(key, alg, input.subarray(36), input, input));
          return psa.psa_aead_decrypt(key, alg, input.subarray(36), input, sealed);
        },
      ],
    ];
    const usage = psa.PSA_KEY_USAGE_SIGN_MESSAGE | psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT;
    for (const [name, call] of calls) {
      const alg = psa[`PSA_ALG_${name}`];
      const key = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES, alg, usage }, random.bytes(16));
      expect(call(key, alg, foreign)).toEqual(call(key, alg, new Uint8Array(48).fill(7)));
    }
  });

  it("keeps an operation in another realm's subclass of Uint8Array", () => {
    const size = psa.PSA_CIPHER_OPERATION_SIZE;
    const memory = runInNewContext(`new (class Pool extends Uint8Array {})(${8 + size}).subarray(8)`);
    const [secret, iv, input] = [random.bytes(16), random.bytes(16), random.bytes(40)];
    const operation = start('encrypt', 'AES', 'CTR', secret, memory);
    psa.psa_cipher_set_iv(operation, iv);
    expect(hex(psa.psa_cipher_update(operation, input))).toBe(hex(nodeEncrypt('aes-128-ctr', secret, iv, input)));
    expect(memory.some(Boolean)).toBe(true);
    psa.psa_cipher_finish(operation);
    expect(memory.some(Boolean)).toBe(false);
  });

  it('generates DES keys with odd parity', () => {
    const key = psa.psa_generate_key({ type: psa.PSA_KEY_TYPE_DES, bits: 192, usage: psa.PSA_KEY_USAGE_EXPORT });
    const parities = [...psa.psa_export_key(key)].map((byte) => byte.toString(2).replaceAll('0', '').length % 2);
    expect(parities).toEqual(Array(24).fill(1));
  });

  it('gives CMAC to AES and three-key Triple DES alone (SP 800-38B, appendix D)', () => {
    const mac = (type, secret) => {
      const attributes = { type: psa[`PSA_KEY_TYPE_${type}`], alg: psa.PSA_ALG_CMAC };
      const key = psa.psa_import_key({ ...attributes, usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE }, bytes(secret));
      return hex(psa.psa_mac_compute(key, psa.PSA_ALG_CMAC, EMPTY));
    };
    expect(mac('AES', '2b7e151628aed2a6abf7158809cf4f3c')).toBe('bb1d6929e95937287fa37d129b756746');
    expect(mac('DES', '8aa83bf8cbda10620bc1bf19fbb6cd58bc313d4a371ca8b5')).toBe('b7a688e122ffaf95');
    for (const type of ['DES', 'ARIA']) {
      expect(statusOf(() => mac(type, COUNTING))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    }
  });
});
