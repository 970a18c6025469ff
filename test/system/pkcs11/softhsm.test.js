/** The pkcs11 driver against SoftHSM2. It needs Debian's softhsm2 and opensc, and a C++ compiler. */
import { execFileSync } from 'node:child_process';
import * as crypto from 'node:crypto';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { createFileStore } from 'psa-tailor/file-store';
import { afterAll, afterEach, beforeEach, describe, expect, test } from 'vitest';
import { concat, hex, ROOT, scratch, statusOf, utf8, wants } from '../../helpers/index.js';
import { createToken } from './softhsm.js';

const token = createToken();
afterAll(() => rmSync(token.folder, { recursive: true, force: true }));

const P256 = wants('ALG_SHA_256', 'ALG_ECDSA', 'ECC_SECP_R1_256', 'KEY_TYPE_ECC_KEY_PAIR_GENERATE');
const defines = [
  ...P256,
  ...wants('ECC_SECP_R1_384', 'ECC_SECP_R1_521', 'ECC_SECP_K1_256', 'ECC_BRAINPOOL_P_R1_256', 'ALG_ECDH', 'ALG_SHA_1'),
  ...wants('ECC_TWISTED_EDWARDS_255', 'ALG_PURE_EDDSA', 'ALG_SHA_512', 'KEY_TYPE_RSA_KEY_PAIR_GENERATE'),
  ...wants('ALG_RSA_PKCS1V15_SIGN', 'ALG_RSA_PSS', 'ALG_RSA_OAEP', 'ALG_RSA_PKCS1V15_CRYPT'),
  ...['ECC', 'RSA'].flatMap((kind) => wants(`KEY_TYPE_${kind}_KEY_PAIR_IMPORT`, `KEY_TYPE_${kind}_KEY_PAIR_EXPORT`)),
  'MBEDTLS_PSA_CRYPTO_STORAGE_C',
];
const { psa, file } = await token.load('psa.mjs', { defines });

const MESSAGE = utf8('a message');
const VOLATILE = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(psa.PSA_KEY_PERSISTENCE_VOLATILE, 1);
const PERSISTENT = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(psa.PSA_KEY_PERSISTENCE_DEFAULT, 1);
const SIGNS = psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_VERIFY_HASH;
const { PSA_KEY_USAGE_EXPORT: EXPORT, PSA_KEY_USAGE_COPY: COPY, PSA_ALG_SHA_256: SHA_256 } = psa;
const ECDSA = psa.PSA_ALG_ECDSA(SHA_256);
const pairOf = (family) => psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa[`PSA_ECC_FAMILY_${family}`]);
const signer = { type: pairOf('SECP_R1'), bits: 256, alg: ECDSA, usage: SIGNS, lifetime: VOLATILE };

const start = (settings = token.settings, storage) => psa.psa_crypto_init({ storage, drivers: { pkcs11: settings } });
const attach = (label, more) =>
  psa.psa_attach_key({ lifetime: VOLATILE, alg: ECDSA, usage: SIGNS, ...more }, utf8(label));
const makeOutside = (type, label, id, ...more) =>
  token.tool('--keypairgen', '--key-type', type, '--label', label, '--id', id, ...more);

function publicKeyOf(point) {
  const [x, y] = [point.slice(1, 33), point.slice(33)].map((each) => Buffer.from(each).toString('base64url'));
  return crypto.createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
}

function expectSigns(id, key, alg = ECDSA, options = {}) {
  const signature = psa.psa_sign_message(id, alg, MESSAGE);
  const hash = alg === psa.PSA_ALG_PURE_EDDSA ? null : 'sha256';
  expect(crypto.verify(hash, MESSAGE, { key, dsaEncoding: 'ieee-p1363', ...options }, signature)).toBe(true);
  psa.psa_verify_message(id, alg, MESSAGE, signature);
  const verifyOther = () => psa.psa_verify_message(id, alg, utf8('other'), signature);
  expect(statusOf(verifyOther)).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
}

makeOutside('EC:prime256v1', 'factory key', '0102', '--usage-sign');
makeOutside('EC:prime256v1', 'restricted', '04', '--usage-sign', '--allowed-mechanisms', 'ECDSA-SHA256');
makeOutside('EC:prime256v1', 'twin', '05', '--usage-sign');
makeOutside('EC:prime256v1', 'twin', '06', '--usage-sign');
makeOutside('EC:secp224r1', 'other curve', '07', '--usage-sign');
makeOutside('EC:edwards25519', 'edwards', '08', '--usage-sign');
makeOutside('rsa:2048', 'rsa', '09', '--usage-sign');

function publicKeyOutside(id) {
  const path = join(token.folder, `${id}.der`);
  token.tool('--read-object', '--type', 'pubkey', '--id', id, '--output-file', path);
  return crypto.createPublicKey({ key: readFileSync(path), format: 'der', type: 'spki' });
}

afterEach(() => psa.mbedtls_psa_crypto_free());

describe('a key that was made outside the API', () => {
  beforeEach(() => start());

  test('is attached, signs, cannot be exported, is detached, and is attached again', () => {
    const publicKey = publicKeyOutside('0102');
    const objects = token.storedObjects();
    const id = attach('factory key', { usage: SIGNS | EXPORT });
    expect(psa.psa_get_key_attributes(id)).toMatchObject({ type: signer.type, bits: 256, alg: ECDSA });
    expectSigns(id, publicKey);
    expect(publicKeyOf(psa.psa_export_public_key(id)).equals(publicKey)).toBe(true);
    expect(statusOf(() => psa.psa_export_key(id))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    psa.psa_destroy_key(id);
    expect(statusOf(() => psa.psa_sign_message(id, ECDSA, MESSAGE))).toBe(psa.PSA_ERROR_INVALID_HANDLE);
    expectSigns(attach('factory key'), publicKey);
    psa.mbedtls_psa_crypto_free();
    expect(token.storedObjects()).toBe(objects);
  });

  test.each(['id=%01%02', 'object=factory%20key', 'token=test%20token;model=SoftHSM%20v2;id=%01%02;type=private'])(
    'is found by the URI pkcs11:%s',
    (path) => expectSigns(attach(`pkcs11:${path}`), publicKeyOutside('0102')),
  );

  test('may be an RSA or an Ed25519 key', () => {
    const alg = psa.PSA_ALG_RSA_PKCS1V15_SIGN(SHA_256);
    expectSigns(attach('rsa', { alg }), publicKeyOutside('09'), alg);
    const id = attach('edwards', { alg: psa.PSA_ALG_PURE_EDDSA });
    const x = Buffer.from(psa.psa_export_public_key(id)).toString('base64url');
    const key = crypto.createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
    expectSigns(id, key, psa.PSA_ALG_PURE_EDDSA);
  });

  test('gets no usage and no algorithm that the token denies it', () => {
    const policyOf = (label, more) => psa.psa_get_key_attributes(attach(label, more));
    expect(policyOf('factory key', { usage: psa.PSA_KEY_USAGE_DERIVE }).usage).toBe(0);
    expect(policyOf('restricted').alg).toBe(psa.PSA_ALG_NONE);
    // pkcs11-tool cannot clear CKA_SIGN.
    psa.psa_generate_key({ ...signer, usage: 0 });
    expect(policyOf('psa-tailor', { usage: psa.PSA_KEY_USAGE_SIGN_HASH }).usage).toBe(0);
  });

  test.each([
    ['missing', {}, 'DOES_NOT_EXIST'],
    ['', {}, 'DOES_NOT_EXIST'],
    ['pkcs11:id=%01', {}, 'DOES_NOT_EXIST'],
    ['pkcs11:token=another;id=%01%02', {}, 'DOES_NOT_EXIST'],
    ['twin', {}, 'INVALID_ARGUMENT'],
    ['pkcs11:id=%1', {}, 'INVALID_ARGUMENT'],
    ['pkcs11:type=private', {}, 'INVALID_ARGUMENT'],
    ['pkcs11:id=%01%02?pin-value=1', {}, 'INVALID_ARGUMENT'],
    ['factory key', { bits: 384 }, 'INVALID_ARGUMENT'],
    ['factory key', { type: psa.PSA_KEY_TYPE_RSA_KEY_PAIR }, 'INVALID_ARGUMENT'],
    ['factory key', { lifetime: PERSISTENT, id: 1 }, 'INVALID_ARGUMENT'],
    ['other curve', {}, 'NOT_SUPPORTED'],
  ])('is refused as "%s" with %j: %s', (label, attributes, status) => {
    expect(statusOf(() => attach(label, attributes))).toBe(psa[`PSA_ERROR_${status}`]);
  });

  test('is told from its namesake by id, and is missed once it is deleted', () => {
    const id = attach('pkcs11:object=twin;id=%06');
    expectSigns(id, publicKeyOutside('06'));
    makeOutside('EC:prime256v1', 'doomed', '0a', '--usage-sign');
    const doomed = attach('doomed');
    token.tool('--delete-object', '--type', 'privkey', '--id', '0a');
    expect(statusOf(() => psa.psa_sign_message(doomed, ECDSA, MESSAGE))).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
  });
});

describe('a volatile key', () => {
  beforeEach(() => start());

  test.each([
    ['P-256', 'SECP_R1', 256],
    ['P-384', 'SECP_R1', 384],
    ['P-521', 'SECP_R1', 521],
    ['secp256k1', 'SECP_K1', 256],
  ])('on %s is imported, signs and is exported', (namedCurve, family, bits) => {
    const { privateKey, publicKey } = crypto.generateKeyPairSync('ec', { namedCurve });
    const secret = Buffer.from(privateKey.export({ format: 'jwk' }).d, 'base64url');
    const id = psa.psa_import_key({ ...signer, type: pairOf(family), bits, usage: SIGNS | EXPORT }, secret);
    expectSigns(id, publicKey);
    expect(hex(psa.psa_export_key(id))).toBe(hex(secret));
  });

  test.each([
    ['prime256v1', 'SECP_R1', 256],
    ['secp521r1', 'SECP_R1', 521],
    ['brainpoolP256r1', 'BRAINPOOL_P_R1', 256],
  ])('on %s is generated and agrees on secrets, with valid peers alone', (curve, family, bits) => {
    const policy = { alg: psa.PSA_ALG_ECDH, usage: psa.PSA_KEY_USAGE_DERIVE };
    const id = psa.psa_generate_key({ ...signer, ...policy, type: pairOf(family), bits });
    const agree = (point) => psa.psa_raw_key_agreement(psa.PSA_ALG_ECDH, id, point);
    const [own, peer] = [psa.psa_export_public_key(id), crypto.createECDH(curve)];
    // Until a secret starts with a zero byte, which a token may drop.
    for (let scalar = 1, secret = [1]; secret[0]; scalar++) {
      peer.setPrivateKey(Uint8Array.of(scalar >> 8, scalar));
      secret = peer.computeSecret(own);
      if (scalar === 1 || !secret[0]) expect(hex(agree(peer.getPublicKey()))).toBe(hex(secret));
    }
    const offCurve = peer.getPublicKey();
    offCurve[offCurve.length - 1] ^= 1;
    expect(statusOf(() => agree(offCurve))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  });

  test('on Ed25519 signs as node:crypto does, even an empty message', () => {
    const alg = psa.PSA_ALG_PURE_EDDSA;
    const attributes = { ...signer, type: pairOf('TWISTED_EDWARDS'), bits: 255, alg, usage: SIGNS | EXPORT };
    const generated = psa.psa_generate_key(attributes);
    const [d, x] = [psa.psa_export_key, psa.psa_export_public_key].map((take) => Buffer.from(take(generated)));
    const jwk = { kty: 'OKP', crv: 'Ed25519', d: d.toString('base64url'), x: x.toString('base64url') };
    const key = crypto.createPrivateKey({ format: 'jwk', key: jwk });
    for (const id of [generated, psa.psa_import_key(attributes, d)]) {
      expectSigns(id, crypto.createPublicKey(key), alg);
      expect(hex(psa.psa_sign_message(id, alg, new Uint8Array()))).toBe(hex(crypto.sign(null, utf8(''), key)));
    }
  });

  describe('for RSA', () => {
    const { privateKey, publicKey } = crypto.generateKeyPairSync('rsa', { modulusLength: 2048 });
    const der = privateKey.export({ format: 'der', type: 'pkcs1' });
    const rsa = { type: psa.PSA_KEY_TYPE_RSA_KEY_PAIR, lifetime: VOLATILE };
    const decrypter = (alg) => psa.psa_import_key({ ...rsa, alg, usage: psa.PSA_KEY_USAGE_DECRYPT }, der);

    test('is imported, signs with both paddings and is exported', () => {
      const [alg, alg2] = [psa.PSA_ALG_RSA_PKCS1V15_SIGN(SHA_256), psa.PSA_ALG_RSA_PSS(SHA_256)];
      const id = psa.psa_import_key({ ...rsa, alg, alg2, usage: SIGNS | EXPORT }, der);
      expectSigns(id, publicKey, alg);
      expectSigns(id, publicKey, alg2, { padding: crypto.constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 });
      for (const each of [alg, alg2]) {
        expect(statusOf(() => psa.psa_sign_hash(id, each, MESSAGE))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
      }
      expect(hex(psa.psa_export_key(id))).toBe(hex(der));
    });

    test('is generated, and decrypts what it has encrypted', () => {
      const alg = psa.PSA_ALG_RSA_PKCS1V15_CRYPT;
      const usage = psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT;
      const id = psa.psa_generate_key({ ...rsa, bits: 1024, alg, usage });
      const ciphertext = psa.psa_asymmetric_encrypt(id, alg, MESSAGE, utf8(''));
      expect(psa.psa_asymmetric_decrypt(id, alg, ciphertext, utf8(''))).toEqual(MESSAGE);
    });

    test('decrypts OAEP, and refuses bad padding and labels', () => {
      const alg = psa.PSA_ALG_RSA_OAEP(psa.PSA_ALG_SHA_1);
      const id = decrypter(alg);
      const decrypt = (input, label = '') => psa.psa_asymmetric_decrypt(id, alg, input, utf8(label));
      const ciphertext = crypto.publicEncrypt(publicKey, MESSAGE);
      const damaged = concat(Uint8Array.of(0, 0, 0, 0), ciphertext.subarray(4));
      expect(statusOf(() => decrypt(damaged))).toBe(psa.PSA_ERROR_INVALID_PADDING);
      expect(statusOf(() => decrypt(ciphertext, 'label'))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
      expect(decrypt(ciphertext)).toEqual(MESSAGE);
    });

    test('reports a hash that the token lacks for OAEP', () => {
      const alg = psa.PSA_ALG_RSA_OAEP(SHA_256);
      const ciphertext = crypto.publicEncrypt({ key: publicKey, oaepHash: 'sha256' }, MESSAGE);
      const decrypt = () => psa.psa_asymmetric_decrypt(decrypter(alg), alg, ciphertext, utf8(''));
      expect(statusOf(decrypt)).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    });
  });

  test('is a session object, which psa_destroy_key and mbedtls_psa_crypto_free remove', () => {
    const objects = token.storedObjects();
    const first = psa.psa_generate_key(signer);
    expect(token.storedObjects()).toBe(objects);
    // The token itself keeps the secret: asking for EXPORT under another id does not help.
    const alias = attach('psa-tailor', { usage: SIGNS | EXPORT });
    expect(statusOf(() => psa.psa_export_key(alias))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    psa.psa_destroy_key(first);
    expect(statusOf(() => attach('psa-tailor'))).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
    psa.psa_generate_key(signer);
    psa.mbedtls_psa_crypto_free();
    start();
    expect(statusOf(() => attach('psa-tailor'))).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
  });
});

describe('a persistent key', () => {
  test('is used by the next process, and leaves the token when it is destroyed', () => {
    const folder = scratch();
    const objects = token.storedObjects();
    const attributes = { ...signer, lifetime: PERSISTENT, id: 7 };
    const script = join(folder, 'create.cjs');
    writeFileSync(
      script,
      `const [bundle, store, folder, pkcs11, attributes] = JSON.parse(process.argv[2]);
      const psa = require(bundle);
      psa.psa_crypto_init({ storage: require(store).createFileStore(folder), drivers: { pkcs11 } });
      process.stdout.write(psa.psa_export_public_key(psa.psa_generate_key(attributes)));`,
    );
    const store = join(ROOT, 'dist/generator/runtime/file-store.js');
    const argument = JSON.stringify([file, store, folder, token.settings, attributes]);
    const point = execFileSync(process.execPath, [script, argument]);
    expect(token.tool('--list-objects', '--type', 'privkey')).toMatch(
      /label: +psa-tailor 7\n.*\n +Usage: +sign\n +Access: +sensitive, always sensitive, never extractable/,
    );
    start(token.settings, createFileStore(folder));
    expectSigns(7, publicKeyOf(point));
    expect(statusOf(() => psa.psa_generate_key(attributes))).toBe(psa.PSA_ERROR_ALREADY_EXISTS);
    expect(token.storedObjects()).toBe(objects + 2);
    psa.psa_destroy_key(7);
    expect(token.storedObjects()).toBe(objects);
  });

  test('is copied from a volatile one, and outlives it', () => {
    start(token.settings, createFileStore(scratch()));
    const source = psa.psa_generate_key({ ...signer, usage: SIGNS | COPY | EXPORT });
    const publicKey = publicKeyOf(psa.psa_export_public_key(source));
    psa.psa_copy_key(source, { ...signer, lifetime: PERSISTENT, id: 8 });
    psa.psa_destroy_key(source);
    expectSigns(8, publicKey);
    expect(psa.psa_get_key_attributes(attach('psa-tailor 8', { usage: EXPORT })).usage).toBe(0);
    psa.psa_destroy_key(8);
  });
});

describe('psa_crypto_init', () => {
  test.each([
    [{ pin: 'a wrong pin' }, 'NOT_PERMITTED', 'CKR_PIN_INCORRECT'],
    [{ pin: undefined }, 'NOT_PERMITTED', 'needs "pin"'],
    [{ library: '/missing/library.so' }, 'COMMUNICATION_FAILURE', 'cannot load'],
    [{ token: 'another token' }, 'COMMUNICATION_FAILURE', 'no token'],
    [{ token: undefined }, 'INVALID_ARGUMENT', 'give "token" or "slot"'],
    [{ pin: 123456 }, 'INVALID_ARGUMENT', '"pin" must be'],
    [{ label: 'misnamed' }, 'INVALID_ARGUMENT', 'the only settings'],
  ])('with %j is %s, shows no setting, and can be tried again', (change, status, reason) => {
    const settings = { ...token.settings, ...change };
    let error;
    try {
      start(settings);
    } catch (thrown) {
      error = thrown;
    }
    expect(error?.status).toBe(psa[`PSA_ERROR_${status}`]);
    expect(error.cause.message).toContain(reason);
    for (const value of Object.values(settings).filter(Boolean)) expect(inspect(error)).not.toContain(value);
    start();
    expect(attach('factory key')).toBeGreaterThan(0);
  });

  test('takes a slot in place of a label', () => {
    start({ ...token.settings, token: undefined, slot: token.slot });
    expect(attach('factory key')).toBeGreaterThan(0);
  });

  test('with no settings leaves the driver off, and local keys working', () => {
    psa.psa_crypto_init();
    expect(statusOf(() => psa.psa_generate_key(signer))).toBe(psa.PSA_ERROR_BAD_STATE);
    const id = psa.psa_generate_key({ ...signer, lifetime: 0 });
    expectSigns(id, publicKeyOf(psa.psa_export_public_key(id)));
  });
});

test('a second bundle, in CommonJS and optimised for size, still signs after the first is freed', async () => {
  const { psa: second } = await token.load('second.cjs', { defines: P256, format: 'cjs', optimize: 'size' });
  start();
  second.psa_crypto_init({ drivers: { pkcs11: token.settings } });
  const id = second.psa_generate_key(signer);
  psa.mbedtls_psa_crypto_free();
  const key = publicKeyOf(second.psa_export_public_key(id));
  const signature = second.psa_sign_message(id, ECDSA, MESSAGE);
  second.mbedtls_psa_crypto_free();
  expect(crypto.verify('sha256', MESSAGE, { key, dsaEncoding: 'ieee-p1363' }, signature)).toBe(true);
});

test("the manual's example prints a signature", () => {
  makeOutside('EC:prime256v1', 'release', '0b');
  const script = join(token.folder, 'example.mjs');
  writeFileSync(script, /```mjs\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/pkcs11.md'), 'utf8'))[1]);
  cpSync(file, join(token.folder, 'psa/psa.mjs'));
  const { library: PKCS11_LIBRARY, token: PKCS11_TOKEN, pin: PKCS11_PIN } = token.settings;
  const env = { ...process.env, PKCS11_LIBRARY, PKCS11_TOKEN, PKCS11_PIN };
  const signature = Buffer.from(execFileSync(process.execPath, [script], { env, encoding: 'utf8' }).trim(), 'hex');
  const key = publicKeyOutside('0b');
  expect(crypto.verify('sha256', MESSAGE, { key, dsaEncoding: 'ieee-p1363' }, signature)).toBe(true);
});
