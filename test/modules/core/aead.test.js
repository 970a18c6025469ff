import { createCipheriv } from 'node:crypto';
import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { beforeAll, describe, expect, it } from 'vitest';
import { bytes, concat, hex, loadBundle, seededRandom, statusOf, utf8 } from '../../helpers/index.js';
import { EMPTY, flipBit, importKey, OPTIMIZATIONS, symmetricBundle } from './symmetric.js';

const CCM = { alg: 'CCM', nonces: [7, 8, 11, 12, 13], tags: [4, 6, 8, 10, 12, 14, 16] };
const GCM = { alg: 'GCM', nonces: [12, 12, 1, 8, 16, 61], tags: [4, 8, 12, 13, 14, 15, 16] };
const SUITES = [
  ...[16, 24, 32].flatMap((size) => [
    { ...CCM, type: 'AES', size, peer: `aes-${size * 8}-ccm` },
    { ...GCM, type: 'AES', size, peer: `aes-${size * 8}-gcm` },
  ]),
  { ...CCM, type: 'ARIA', size: 24, peer: 'aria-192-ccm' },
  { ...GCM, type: 'ARIA', size: 16, peer: 'aria-128-gcm' },
  { alg: 'CHACHA20_POLY1305', type: 'CHACHA20', size: 32, nonces: [12], tags: [16], peer: 'chacha20-poly1305' },
  { alg: 'XCHACHA20_POLY1305', type: 'XCHACHA20', size: 32, nonces: [24], tags: [16], peer: 'noble' },
  { ...CCM, type: 'CAMELLIA', size: 16 },
  { ...GCM, type: 'CAMELLIA', size: 32 },
  { alg: 'ASCON_AEAD128', type: 'ASCON', size: 16, nonces: [16], tags: [4, 9, 16] },
];
const LENGTHS = [0, 1, 15, 16, 17, 63, 64, 65, 129, 2047, 2100, 13001];

function peerSeal(peer, secret, nonce, ad, message, authTagLength) {
  if (peer === 'noble') return xchacha20poly1305(secret, nonce, ad).encrypt(message);
  const cipher = createCipheriv(peer, secret, nonce, { authTagLength });
  cipher.setAAD(ad, { plaintextLength: message.length });
  // An empty array with no memory behind it is a null pointer to OpenSSL, which ends its CCM.
  return concat(cipher.update(concat(message, Uint8Array.of(0)).subarray(0, -1)), cipher.final(), cipher.getAuthTag());
}

describe.each(OPTIMIZATIONS)('AEADs, %s', (optimize) => {
  let psa;
  beforeAll(async () => {
    psa = await symmetricBundle(optimize);
  });

  function start(direction, key, alg, memory) {
    const operation = psa.psa_aead_operation_init(memory);
    psa[`psa_aead_${direction}_setup`](operation, key, alg);
    return operation;
  }

  function feed(operation, random, nonce, ad, text) {
    const steps = [
      () => psa.psa_aead_set_lengths(operation, ad.length, text.length),
      () => psa.psa_aead_set_nonce(operation, nonce),
    ];
    for (const step of random.int(2) ? steps : steps.reverse()) step();
    for (const piece of random.split(ad, 20 + (ad.length >> 1))) psa.psa_aead_update_ad(operation, piece);
    return random.split(text, 20 + (text.length >> 1)).map((piece) => {
      const output = psa.psa_aead_update(operation, piece);
      expect(output.length).toBe(piece.length);
      return output;
    });
  }

  it.each(SUITES)('$alg with $type of $size bytes agrees with its peer and itself, and detects changes', (suite) => {
    const random = seededRandom(JSON.stringify(suite));
    const type = psa[`PSA_KEY_TYPE_${suite.type}`];
    for (const length of LENGTHS) {
      const tagLength = random.pick(suite.tags);
      const alg = psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(psa[`PSA_ALG_${suite.alg}`], tagLength);
      const lengths = [suite.size, random.pick(suite.nonces), random.pick([0, 1, 14, 16, 30, 33, 2500]), length];
      const [secret, nonce, ad, message] = lengths.map((size) => random.bytes(size + 1).subarray(1));
      const key = importKey(psa, suite.type, alg, secret);
      const sealed = psa.psa_aead_encrypt(key, alg, nonce, ad, message);
      if (suite.peer) expect(hex(sealed)).toBe(hex(peerSeal(suite.peer, secret, nonce, ad, message, tagLength)));
      expect(hex(psa.psa_aead_decrypt(key, alg, nonce, ad, sealed))).toBe(hex(message));
      expect(sealed.buffer.byteLength).toBe(psa.PSA_AEAD_ENCRYPT_OUTPUT_SIZE(type, alg, length));
      expect(sealed.length).toBeLessThanOrEqual(psa.PSA_AEAD_ENCRYPT_OUTPUT_MAX_SIZE(length));
      expect(psa.PSA_AEAD_DECRYPT_OUTPUT_SIZE(type, alg, sealed.length)).toBe(length);
      expect(psa.PSA_AEAD_UPDATE_OUTPUT_SIZE(type, alg, length)).toBeGreaterThanOrEqual(length);
      expect(psa.PSA_AEAD_TAG_LENGTH(type, 8 * suite.size, alg)).toBe(tagLength);

      const encryption = start('encrypt', key, alg);
      const pieces = feed(encryption, random, nonce, ad, message);
      const { ciphertext, tag } = psa.psa_aead_finish(encryption);
      expect(hex(concat(...pieces, ciphertext, tag))).toBe(hex(sealed));
      for (const claimed of [tag, flipBit(tag, random), tag.subarray(1)]) {
        const decryption = start('decrypt', key, alg);
        expect(hex(concat(...feed(decryption, random, nonce, ad, sealed.subarray(0, length))))).toBe(hex(message));
        const status = statusOf(() => psa.psa_aead_verify(decryption, claimed));
        expect(status).toBe(claimed === tag ? 0 : psa.PSA_ERROR_INVALID_SIGNATURE);
      }
      for (const forged of [
        [flipBit(nonce, random), ad, sealed],
        [nonce, concat(ad, Uint8Array.of(0)), sealed],
        [nonce, ad, flipBit(sealed, random)],
      ]) {
        expect(statusOf(() => psa.psa_aead_decrypt(key, alg, ...forged))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
      }
    }
  });

  it.each([
    {
      source: 'RFC 3610, packet 1',
      names: ['AES', 'CCM', 8],
      inputs: ['c0c1c2c3c4c5c6c7c8c9cacbcccdcecf', '00000003020100a0a1a2a3a4a5', '0001020304050607'],
      message: '08090a0b0c0d0e0f101112131415161718191a1b1c1d1e',
      sealed: '588c979a61c663d2f066d0c2c0f989806d5f6b61dac38417e8d12cfdf926e0',
    },
    {
      source: 'the GCM specification, test case 2',
      names: ['AES', 'GCM', 16],
      inputs: ['00'.repeat(16), '00'.repeat(12), ''],
      message: '00'.repeat(16),
      sealed: '0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf',
    },
    {
      source: 'RFC 8439, section 2.8.2',
      names: ['CHACHA20', 'CHACHA20_POLY1305', 16],
      inputs: [
        '808182838485868788898a8b8c8d8e8f909192939495969798999a9b9c9d9e9f',
        '070000004041424344454647',
        '50515253c0c1c2c3c4c5c6c7',
      ],
      message: hex(
        utf8(
          "Ladies and Gentlemen of the class of '99: If I could offer you only one tip for the future, sunscreen " +
            'would be it.',
        ),
      ),
      sealed: `d31a8d34648e60db7b86afbc53ef7ec2a4aded51296e08fea9e2b5a736ee62d63dbea45e8ca9671282fafb69da92728b
        1a71de0a9e060b2905d6a5b67ecd3b3692ddbd7f2d778b8c9803aee328091b58fab324e4fad675945585808b4831d7bc
        3ff4def08e4b7a9de576d26586cec64b6116 1ae10b594f09e26a7e902ecbd0600691`,
    },
    {
      source: 'the known answers of Ascon-AEAD128, count 1',
      names: ['ASCON', 'ASCON_AEAD128', 16],
      inputs: ['000102030405060708090a0b0c0d0e0f', '101112131415161718191a1b1c1d1e1f', ''],
      message: '',
      sealed: '4f9c278211bec9316bf68f46ee8b2ec6',
    },
  ])('gives the answer of $source', ({ names: [type, name, tagLength], inputs, message, sealed }) => {
    const alg = psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(psa[`PSA_ALG_${name}`], tagLength);
    const [secret, nonce, ad] = inputs.map(bytes);
    const key = importKey(psa, type, alg, secret);
    expect(psa.psa_aead_encrypt(key, alg, nonce, ad, bytes(message))).toEqual(bytes(sealed));
  });

  it("masks the nonce with the second half of Ascon's long key", () => {
    const random = seededRandom('masking');
    const [secret, mask, nonce, message] = [16, 16, 16, 40].map(random.bytes);
    const alg = psa.PSA_ALG_ASCON_AEAD128;
    const seal = (key, used) => psa.psa_aead_encrypt(importKey(psa, 'ASCON', alg, key), alg, used, EMPTY, message);
    const masked = nonce.map((byte, i) => byte ^ mask[i]);
    expect(seal(concat(secret, mask), nonce)).toEqual(seal(secret, masked));
  });

  it('refuses nonces, tags, keys and lengths that an algorithm does not take', () => {
    const seal = (type, name, { nonce = 12, tag = 16, ad = 0, text = 0, size = 32 }) => {
      const alg = psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(psa[`PSA_ALG_${name}`], tag);
      const key = importKey(psa, type, alg, new Uint8Array(size));
      return statusOf(() => psa.psa_aead_encrypt(key, alg, ...[nonce, ad, text].map((n) => new Uint8Array(n))));
    };
    const ccmFaults = [{ nonce: 6 }, { nonce: 14 }, { tag: 2 }, { tag: 5 }, { ad: 0xff00 }, { nonce: 13, text: 65536 }];
    for (const fault of ccmFaults) expect(seal('AES', 'CCM', fault)).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    expect(seal('AES', 'CCM', { nonce: 13, ad: 0xfeff, text: 65535 })).toBe(0);
    for (const fault of [{ nonce: 0 }, { tag: 3 }, { tag: 17 }]) {
      expect(seal('AES', 'GCM', fault)).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    }
    expect(seal('CHACHA20', 'CHACHA20_POLY1305', { nonce: 11 })).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    expect(seal('XCHACHA20', 'XCHACHA20_POLY1305', {})).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    expect(seal('ASCON', 'ASCON_AEAD128', {})).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    for (const unsupported of [
      ['CHACHA20', 'CHACHA20_POLY1305', { nonce: 8 }],
      ['CHACHA20', 'CHACHA20_POLY1305', { tag: 12 }],
      ['CHACHA20', 'XCHACHA20_POLY1305', { nonce: 24 }],
      ['AES', 'CHACHA20_POLY1305', {}],
      ['AES', 'ASCON_AEAD128', { nonce: 16 }],
      ['DES', 'GCM', { size: 24 }],
      ['RAW_DATA', 'CCM', {}],
    ]) {
      expect(seal(...unsupported)).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    }
  });

  it('shortens the nonce that it generates for a long CCM message', () => {
    const key = importKey(psa, 'AES', psa.PSA_ALG_CCM, new Uint8Array(16));
    const lengths = [65535, 65536, 2 ** 24].map((length) => {
      const operation = start('encrypt', key, psa.PSA_ALG_CCM);
      psa.psa_aead_set_lengths(operation, 0, length);
      return psa.psa_aead_generate_nonce(operation).length;
    });
    expect(lengths).toEqual([13, 12, 11]);
  });

  const NONCE = ['set_nonce', new Uint8Array(12)];
  const BYTE = new Uint8Array(1);
  it.each([
    ['text before the nonce', 'GCM', 'BAD_STATE', ['update', BYTE]],
    ['a second nonce', 'GCM', 'BAD_STATE', NONCE, ['generate_nonce']],
    ['data after text', 'GCM', 'BAD_STATE', NONCE, ['update', EMPTY], ['update_ad', BYTE]],
    ['late lengths', 'GCM', 'BAD_STATE', NONCE, ['update_ad', BYTE], ['set_lengths', 1, 0]],
    ['verifying an encryption', 'GCM', 'BAD_STATE', NONCE, ['verify', BYTE]],
    ['CCM without lengths', 'CCM', 'BAD_STATE', NONCE, ['update', BYTE]],
    ['too much text', 'GCM', 'INVALID_ARGUMENT', NONCE, ['set_lengths', 0, 0], ['update', BYTE]],
    ['too little data', 'CCM', 'INVALID_ARGUMENT', NONCE, ['set_lengths', 1, 0], ['finish']],
    ['too long a promise', 'GCM', 'INVALID_ARGUMENT', ['set_lengths', 0, 2 ** 36 - 31]],
    ['a fraction', 'GCM', 'INVALID_ARGUMENT', ['set_lengths', 0.5, 0]],
    ['a string', 'GCM', 'INVALID_ARGUMENT', NONCE, ['update', 'text']],
  ])('aborts and zeroes its memory on %s', (_, name, error, ...calls) => {
    const alg = psa[`PSA_ALG_${name}`];
    const memory = new Uint8Array(psa.PSA_AEAD_OPERATION_SIZE);
    const operation = start('encrypt', importKey(psa, 'AES', alg, new Uint8Array(16).fill(1)), alg, memory);
    expect(memory.some(Boolean)).toBe(true);
    const statuses = calls.map(([step, ...inputs]) => statusOf(() => psa[`psa_aead_${step}`](operation, ...inputs)));
    expect(statuses).toEqual([...calls.slice(1).map(() => 0), psa[`PSA_ERROR_${error}`]]);
    expect(memory.some(Boolean)).toBe(false);
  });

  it('goes on after its key is destroyed, and zeroes its memory at the finish', () => {
    const alg = psa.PSA_ALG_CHACHA20_POLY1305;
    const random = seededRandom('destroyed');
    const [secret, nonce, message] = [32, 12, 70].map(random.bytes);
    const key = importKey(psa, 'CHACHA20', alg, secret);
    const memory = new Uint8Array(8 + psa.PSA_AEAD_OPERATION_SIZE).subarray(8);
    const operation = start('encrypt', key, alg, memory);
    psa.psa_destroy_key(key);
    const sealed = concat(...feed(operation, random, nonce, EMPTY, message), psa.psa_aead_finish(operation).tag);
    expect(sealed).toEqual(peerSeal('chacha20-poly1305', secret, nonce, EMPTY, message, 16));
    expect(memory.some(Boolean)).toBe(false);
  });
});

it("runs GCM on the S-box alone, and on short keys alone, under Mbed TLS's switches", async () => {
  const switches = ['MBEDTLS_AES_FEWER_TABLES', 'MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH'];
  const psa = await symmetricBundle('balanced', ['PSA_WANT_ALG_GCM', 'PSA_WANT_KEY_TYPE_AES', ...switches]);
  const [secret, nonce, message] = [16, 12, 100].map(seededRandom('switches').bytes);
  const alg = psa.PSA_ALG_GCM;
  const seal = (key) => psa.psa_aead_encrypt(importKey(psa, 'AES', alg, key), alg, nonce, EMPTY, message);
  expect(seal(secret)).toEqual(peerSeal('aes-128-gcm', secret, nonce, EMPTY, message, 16));
  expect(statusOf(() => seal(new Uint8Array(32)))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
});

it("keeps the operation of ccm-aes-sha256 within Mbed TLS's size", async () => {
  const { psa } = await loadBundle({ configs: ['ccm-aes-sha256'] });
  expect(psa.PSA_AEAD_OPERATION_SIZE).toBeLessThanOrEqual(376);
});
