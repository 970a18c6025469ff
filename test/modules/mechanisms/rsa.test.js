/** RSA against node:crypto, with blocks that are built by hand for every way a padding can be wrong. */
import * as crypto from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { attachPlatform } from '../../../modules/base/platform.js';
import { isProbablePrime } from '../../../modules/mechanisms/rsa/primes.js';
import { bytes, concat, hex, loadBundle, seededRandom, statusOf, utf8 } from '../../helpers/index.js';

const { RSA_NO_PADDING, RSA_PKCS1_PADDING, RSA_PKCS1_PSS_PADDING } = crypto.constants;
const HASHES = {
  MD5: 'md5', RIPEMD160: 'ripemd160', SHA_1: 'sha1', SHA_224: 'sha224', SHA_256: 'sha256', SHA_384: 'sha384',
  SHA_512: 'sha512', SHA_512_224: 'sha512-224', SHA_512_256: 'sha512-256', SHA3_224: 'sha3-224', SHA3_256: 'sha3-256',
  SHA3_384: 'sha3-384', SHA3_512: 'sha3-512',
};
const SCHEMES = ['PKCS1V15_SIGN', 'PKCS1V15_SIGN_RAW', 'PSS', 'PSS_ANY_SALT', 'OAEP', 'PKCS1V15_CRYPT'];
const definesFor = (hashes) => [
  ...[...hashes, ...SCHEMES.map((name) => `RSA_${name}`)].map((name) => `PSA_WANT_ALG_${name}`),
  'PSA_WANT_KEY_TYPE_RSA_KEY_PAIR_IMPORT',
  'PSA_WANT_KEY_TYPE_RSA_KEY_PAIR_GENERATE',
  'MBEDTLS_RSA_GEN_KEY_MIN_BITS=512',
];

const LENGTH = 128;
const { privateKey, publicKey } = crypto.generateKeyPairSync('rsa', { modulusLength: 8 * LENGTH });
const pkcs1 = (key) => new Uint8Array(key.export({ type: 'pkcs1', format: 'der' }));
const rawPublic = (block) => crypto.publicEncrypt({ key: publicKey, padding: RSA_NO_PADDING }, block);
const rawPrivate = (block) => crypto.privateDecrypt({ key: privateKey, padding: RSA_NO_PADDING }, block);
const filled = (length, byte) => new Uint8Array(length).fill(byte);
const numberOf = (base64url) => BigInt(`0x${hex(Buffer.from(base64url, 'base64url'))}`);
const message = utf8('firmware');
const NONE = new Uint8Array(0);

function mask(seed, data) {
  const block = (counter) => crypto.createHash('sha256').update(seed).update(Uint8Array.of(0, 0, 0, counter)).digest();
  return data.map((byte, i) => byte ^ block(i >> 5)[i & 31]);
}

test('Miller-Rabin tells primes from strong pseudoprimes to small bases', () => {
  attachPlatform({ random: seededRandom('bases').bytes });
  // The composites pass for every prime base up to 2, 7 and 23.
  const numbers = [2047n, 3215031751n, 3825123056546413051n, 2n ** 61n - 1n, 2n ** 127n - 1n];
  expect(numbers.map((n) => isProbablePrime(n, n.toString(2).length))).toEqual([false, false, false, true, true]);
});

describe.each([['es2020', Object.keys(HASHES)], ['es5', ['SHA_256']]])('%s', async (target, hashes) => {
  const { psa } = await loadBundle({ defines: definesFor(hashes), target });
  const random = seededRandom('rsa');
  let entropy = random.bytes;
  psa.psa_crypto_init({ random: (length) => entropy(length) });
  const { PSA_KEY_TYPE_RSA_KEY_PAIR: PAIR, PSA_KEY_TYPE_RSA_PUBLIC_KEY: PUBLIC, PSA_ALG_SHA_256: SHA_256 } = psa;
  const { PSA_ERROR_INVALID_ARGUMENT: INVALID_ARGUMENT, PSA_ERROR_NOT_SUPPORTED: NOT_SUPPORTED } = psa;
  const { PSA_ERROR_INVALID_SIGNATURE: INVALID_SIGNATURE, PSA_ERROR_INVALID_PADDING: INVALID_PADDING } = psa;
  const usage = ['SIGN_HASH', 'VERIFY_HASH', 'ENCRYPT', 'DECRYPT', 'EXPORT']
    .reduce((flags, name) => flags | psa[`PSA_KEY_USAGE_${name}`], 0);
  const V15 = psa.PSA_ALG_RSA_PKCS1V15_SIGN(SHA_256);
  const PSS = psa.PSA_ALG_RSA_PSS(SHA_256);
  const OAEP = psa.PSA_ALG_RSA_OAEP(SHA_256);
  const CRYPT = psa.PSA_ALG_RSA_PKCS1V15_CRYPT;

  /** Calls `psa_NAME(key, alg, ...rest)` with a key that lives for that call. */
  function call(name, alg, rest, data = pkcs1(privateKey), type = PAIR) {
    const key = psa.psa_import_key({ type, usage, alg }, data);
    try {
      return psa[`psa_${name}`](key, alg, ...rest);
    } finally {
      psa.psa_destroy_key(key);
    }
  }
  const verdict = (alg, signature) =>
    statusOf(() => call('verify_message', alg, [message, signature], pkcs1(publicKey), PUBLIC));

  test.each(hashes)('signatures with %s go both ways', (name) => {
    const hash = psa[`PSA_ALG_${name}`];
    const expected = crypto.sign(HASHES[name], message, privateKey);
    expect(hex(call('sign_message', psa.PSA_ALG_RSA_PKCS1V15_SIGN(hash), [message]))).toBe(hex(expected));
    expect(verdict(psa.PSA_ALG_RSA_PKCS1V15_SIGN(hash), expected)).toBe(0);

    const saltLength = Math.min(psa.PSA_HASH_LENGTH(hash), LENGTH - 2 - psa.PSA_HASH_LENGTH(hash));
    const pss = { key: privateKey, padding: RSA_PKCS1_PSS_PADDING, saltLength };
    const ours = call('sign_message', psa.PSA_ALG_RSA_PSS(hash), [message]);
    expect(crypto.verify(HASHES[name], message, pss, ours)).toBe(true);
    expect(verdict(psa.PSA_ALG_RSA_PSS(hash), crypto.sign(HASHES[name], message, pss))).toBe(0);
  });

  test('a raw signature takes any input that fits', () => {
    const input = random.bytes(LENGTH - 11);
    const alg = psa.PSA_ALG_RSA_PKCS1V15_SIGN_RAW;
    expect(hex(call('sign_hash', alg, [input]))).toBe(hex(crypto.privateEncrypt(privateKey, input)));
    expect(statusOf(() => call('sign_hash', alg, [random.bytes(LENGTH - 10)]))).toBe(INVALID_ARGUMENT);
  });

  test.each([0, 31, 33, LENGTH - 34])('only the any-salt variant takes a salt of %i bytes', (saltLength) => {
    const signature = crypto.sign('sha256', message, { key: privateKey, padding: RSA_PKCS1_PSS_PADDING, saltLength });
    expect(verdict(PSS, signature)).toBe(INVALID_SIGNATURE);
    expect(verdict(psa.PSA_ALG_RSA_PSS_ANY_SALT(SHA_256), signature)).toBe(0);
  });

  test.each([['PKCS#1 v1.5', V15], ['PSS', PSS]])('every byte of a %s block counts', (_, alg) => {
    const signature = call('sign_message', alg, [message]);
    for (let at = 1; at < LENGTH; at++) {
      const block = rawPublic(signature);
      block[at] ^= 1 << random.int(8);
      expect(verdict(alg, rawPrivate(block))).toBe(INVALID_SIGNATURE);
    }
    for (const wrong of [NONE, signature.subarray(1), concat(bytes('00'), signature), filled(LENGTH, 0xff)]) {
      expect(verdict(alg, wrong)).toBe(INVALID_SIGNATURE);
    }
    expect(statusOf(() => call('sign_hash', alg, [filled(31, 1)]))).toBe(INVALID_ARGUMENT);
  });

  test.each([0, 1, LENGTH - 66])('OAEP of %i bytes goes both ways', (length) => {
    const [plain, oaepLabel] = [random.bytes(length), utf8('label')];
    const options = { key: privateKey, oaepHash: 'sha256', oaepLabel };
    const ours = call('asymmetric_encrypt', OAEP, [plain, oaepLabel]);
    expect(hex(crypto.privateDecrypt(options, ours))).toBe(hex(plain));
    expect(call('asymmetric_decrypt', OAEP, [crypto.publicEncrypt(options, plain), oaepLabel])).toEqual(plain);
    expect(statusOf(() => call('asymmetric_decrypt', OAEP, [ours, NONE]))).toBe(INVALID_PADDING);
    expect(ours).toHaveLength(psa.PSA_ASYMMETRIC_ENCRYPT_OUTPUT_SIZE(PAIR, 8 * LENGTH, OAEP));
    expect(length).toBeLessThanOrEqual(psa.PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE(PAIR, 8 * LENGTH, OAEP));
  });

  test.each([0, 1, LENGTH - 11])('PKCS#1 v1.5 encryption of %i bytes goes both ways', (length) => {
    const plain = random.bytes(length);
    const block = hex(rawPrivate(call('asymmetric_encrypt', CRYPT, [plain, NONE])));
    expect(block).toMatch(new RegExp(`^0002((?!00)..)+00${hex(plain)}$`));
    const theirs = crypto.publicEncrypt({ key: publicKey, padding: RSA_PKCS1_PADDING }, plain);
    expect(call('asymmetric_decrypt', CRYPT, [theirs, NONE])).toEqual(plain);
    expect(length).toBeLessThanOrEqual(psa.PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE(PAIR, 8 * LENGTH, CRYPT));
  });

  test('every wrong padding is the same error', () => {
    const statusFor = (alg, block) => statusOf(() => call('asymmetric_decrypt', alg, [rawPublic(block), NONE]));
    const v15 = (start) => statusFor(CRYPT, bytes(start.padEnd(2 * LENGTH, '5')));
    const eight = '11'.repeat(8);
    expect(v15(`0002${eight}00`)).toBe(0);
    for (const start of [`0102${eight}00`, `0001${eight}00`, `0002${eight.slice(2)}00`, '0002']) {
      expect(v15(start)).toBe(INVALID_PADDING);
    }
    const oaep = (first, start) => {
      const seed = random.bytes(32);
      const db = concat(crypto.createHash('sha256').digest(), bytes(start.padEnd(2 * (LENGTH - 65), '0')));
      return statusFor(OAEP, concat(bytes(first), mask(mask(seed, db), seed), mask(seed, db)));
    };
    expect(oaep('00', '0001ff')).toBe(0);
    for (const [first, start] of [['01', '0001'], ['00', '000201'], ['00', '0081'], ['00', '']]) {
      expect(oaep(first, start)).toBe(INVALID_PADDING);
    }
  });

  test('encryption refuses what does not fit', () => {
    for (const [name, alg, input, salt] of [
      ['encrypt', OAEP, filled(LENGTH - 65, 1), NONE],
      ['encrypt', CRYPT, filled(LENGTH - 10, 1), NONE],
      ['encrypt', CRYPT, message, message],
      ['encrypt', OAEP, 'text', NONE],
      ['decrypt', OAEP, filled(LENGTH - 1, 1), NONE],
      ['decrypt', CRYPT, filled(LENGTH, 0xff), NONE],
    ]) {
      expect(statusOf(() => call(`asymmetric_${name}`, alg, [input, salt]))).toBe(INVALID_ARGUMENT);
    }
  });

  test('a faulty private key gives no signature', () => {
    const damaged = pkcs1(privateKey);
    damaged[damaged.length - 1] ^= 2;
    expect(statusOf(() => call('sign_message', V15, [message], damaged))).toBe(psa.PSA_ERROR_CORRUPTION_DETECTED);
  });

  test("import takes only PSA's formats and sizes", () => {
    const statusFor = (type, data) => statusOf(() => psa.psa_destroy_key(psa.psa_import_key({ type }, data)));
    const withNumbers = (n, e) => {
      const jwk = { kty: 'RSA', n: Buffer.from(n).toString('base64url'), e: Buffer.from(e).toString('base64url') };
      return statusFor(PUBLIC, pkcs1(crypto.createPublicKey({ key: jwk, format: 'jwk' })));
    };
    expect(statusFor(PAIR, privateKey.export({ type: 'pkcs8', format: 'der' }))).toBe(INVALID_ARGUMENT);
    expect(statusFor(PUBLIC, publicKey.export({ type: 'spki', format: 'der' }))).toBe(INVALID_ARGUMENT);
    expect(statusFor(PUBLIC, pkcs1(privateKey))).toBe(INVALID_ARGUMENT);
    expect([withNumbers(filled(16, 0xff), [3]), withNumbers(filled(512, 0xff), [3])]).toEqual([0, 0]);
    for (const n of [filled(513, 0xff), filled(64, 0x7f)]) expect(withNumbers(n, [3])).toBe(NOT_SUPPORTED);
    for (const n of [filled(15, 0xff), filled(64, 0xfe)]) expect(withNumbers(n, [3])).toBe(INVALID_ARGUMENT);
    for (const e of [[1], [4], filled(64, 0xff)]) expect(withNumbers(filled(64, 0xff), e)).toBe(INVALID_ARGUMENT);
  });

  const generate = (bits, exponent) => psa.psa_generate_key_custom({ type: PAIR, bits, usage }, {}, bytes(exponent));

  test.each([[512, '', 65537n], [520, '0003', 3n], [512, '69', 105n], [528, '7fffffff', 2n ** 31n - 1n]])(
    'a generated key of %i bits and exponent "%s" is sound',
    (bits, exponent, expected) => {
      const id = generate(bits, exponent);
      const der = psa.psa_export_key(id);
      const key = crypto.createPrivateKey({ key: der, type: 'pkcs1', format: 'der' });
      const jwk = key.export({ format: 'jwk' });
      const [n, e, d, p, q, dp, dq, qi] = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'].map((at) => numberOf(jwk[at]));
      expect([n.toString(2).length, n, e, dp, dq]).toEqual([bits, p * q, expected, d % (p - 1n), d % (q - 1n)]);
      expect([(e * dp) % (p - 1n), (e * dq) % (q - 1n), (q * qi) % p]).toEqual([1n, 1n, 1n]);
      expect([p, q].map((prime) => crypto.checkPrimeSync(prime))).toEqual([true, true]);
      expect(pkcs1(key)).toEqual(der);
      expect(psa.psa_export_public_key(id)).toEqual(pkcs1(crypto.createPublicKey(key)));
    },
  );

  test('generation refuses sizes and exponents as Mbed TLS does', () => {
    for (const [bits, exponent] of [[504, ''], [516, ''], [4104, ''], [512, '80000001'], [512, '0000000003']]) {
      expect(statusOf(() => generate(bits, exponent))).toBe(NOT_SUPPORTED);
    }
    for (const exponent of ['00', '01', '04']) expect(statusOf(() => generate(512, exponent))).toBe(INVALID_ARGUMENT);
  });

  test('a source that gives only zeros is an error and no hang, but verifying needs none', () => {
    entropy = (length) => new Uint8Array(length);
    const statuses = [
      () => generate(512, ''),
      () => call('sign_message', V15, [message]),
      () => call('asymmetric_encrypt', CRYPT, [message, NONE]),
    ].map(statusOf);
    entropy = undefined;
    statuses.push(verdict(V15, crypto.sign('sha256', message, privateKey)));
    entropy = random.bytes;
    expect(statuses).toEqual([...Array(3).fill(psa.PSA_ERROR_INSUFFICIENT_ENTROPY), 0]);
  });
});
