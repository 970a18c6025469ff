/** JWS and JWE made with the `jose` preset, read by the `jose` package, and the other way round. */
import { createSecretKey, generateKeyPairSync, randomBytes } from 'node:crypto';
import { CompactEncrypt, compactDecrypt, CompactSign, compactVerify } from 'jose';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { concat, loadBundle, statusOf, utf8 } from '../helpers/index.js';

const PAYLOAD = utf8('{"device":"pump 7","pressure":3.2}');
const EMPTY = new Uint8Array(0);

let psa;
beforeAll(async () => ({ psa } = await loadBundle({ configs: ['jose'] })));
beforeEach(() => psa.psa_crypto_init());
afterEach(() => psa.mbedtls_psa_crypto_free());

const encode = (data) => Buffer.from(data).toString('base64url');
const decode = (text) => Buffer.from(text, 'base64url');
const flipped = (data) => data.map((byte, index) => (index === data.length - 1 ? byte ^ 1 : byte));
const shaOf = (bits) => psa[`PSA_ALG_SHA_${bits}`];
const usageOf = (...names) => names.reduce((usage, name) => usage | psa[`PSA_KEY_USAGE_${name}`], 0);

const rsaPair = generateKeyPairSync('rsa', { modulusLength: 2048 });
const pairOn = (curve) =>
  curve.startsWith('P-') ? generateKeyPairSync('ec', { namedCurve: curve }) : generateKeyPairSync(curve.toLowerCase());

function secretPair(bits) {
  const key = createSecretKey(randomBytes(bits / 8));
  return { privateKey: key, publicKey: key };
}

const familyOf = (curve) =>
  ({ Ed25519: psa.PSA_ECC_FAMILY_TWISTED_EDWARDS, X25519: psa.PSA_ECC_FAMILY_MONTGOMERY })[curve] ??
  psa.PSA_ECC_FAMILY_SECP_R1;

const pointOf = ({ x, y }) => (y ? concat(Uint8Array.of(4), decode(x), decode(y)) : decode(x));

/** Imports one of Node's keys. `secretType` is the type that a symmetric one gets. */
function importKey(key, policy, secretType) {
  const jwk = key.export({ format: 'jwk' });
  const kind = jwk.d ? 'KEY_PAIR' : 'PUBLIC_KEY';
  const create = (type, data) => psa.psa_import_key({ type, ...policy }, data);
  if (jwk.kty === 'oct') return create(secretType, key.export());
  if (jwk.kty === 'RSA') return create(psa[`PSA_KEY_TYPE_RSA_${kind}`], key.export({ type: 'pkcs1', format: 'der' }));
  return create(psa[`PSA_KEY_TYPE_ECC_${kind}`](familyOf(jwk.crv)), jwk.d ? decode(jwk.d) : pointOf(jwk));
}

const SIGNATURES = [
  ...[256, 384, 512].flatMap((bits) => [
    [`HS${bits}`, () => psa.PSA_ALG_HMAC(shaOf(bits)), secretPair(bits)],
    [`ES${bits}`, () => psa.PSA_ALG_ECDSA(shaOf(bits)), pairOn(`P-${bits === 512 ? 521 : bits}`)],
    [`RS${bits}`, () => psa.PSA_ALG_RSA_PKCS1V15_SIGN(shaOf(bits)), rsaPair],
    [`PS${bits}`, () => psa.PSA_ALG_RSA_PSS(shaOf(bits)), rsaPair],
  ]),
  ['EdDSA', () => psa.PSA_ALG_PURE_EDDSA, pairOn('Ed25519')],
];

describe.each(SIGNATURES)('JWS %s', (name, algorithm, { privateKey, publicKey }) => {
  const isMac = name.startsWith('HS');
  const keyFor = (key, usage) => importKey(key, { alg: algorithm(), usage: usageOf(usage) }, psa.PSA_KEY_TYPE_HMAC);

  test('jose verifies ours', async () => {
    const input = `${encode(JSON.stringify({ alg: name }))}.${encode(PAYLOAD)}`;
    const sign = isMac ? psa.psa_mac_compute : psa.psa_sign_message;
    const signature = sign(keyFor(privateKey, 'SIGN_MESSAGE'), algorithm(), utf8(input));
    const { payload } = await compactVerify(`${input}.${encode(signature)}`, publicKey);
    expect(encode(payload)).toBe(encode(PAYLOAD));
  });

  test("we verify jose's", async () => {
    const token = await new CompactSign(PAYLOAD).setProtectedHeader({ alg: name }).sign(privateKey);
    const [header, payload, signature] = token.split('.');
    const key = keyFor(publicKey, 'VERIFY_MESSAGE');
    const verify = isMac ? psa.psa_mac_verify : psa.psa_verify_message;
    const statusFor = (input) => statusOf(() => verify(key, algorithm(), input, decode(signature)));
    expect(statusFor(utf8(`${header}.${payload}`))).toBe(psa.PSA_SUCCESS);
    expect(statusFor(flipped(utf8(`${header}.${payload}`)))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
  });
});

function bigEndian(value, length = 4) {
  const data = Buffer.alloc(length);
  data.writeUint32BE(value, length - 4);
  return data;
}

/** The two kinds of content encryption in RFC 7518, section 5. `seal` and `open` take the content key's bytes. */
function contentCipher(enc) {
  const aesBits = Number(enc.slice(1, 4));
  const aesKey = (alg, data) =>
    psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES, alg, usage: usageOf('ENCRYPT', 'DECRYPT') }, data);
  if (enc.endsWith('GCM')) {
    const alg = psa.PSA_ALG_GCM;
    return {
      bits: aesBits,
      seal(cek, header) {
        const iv = psa.psa_generate_random(12);
        const sealed = psa.psa_aead_encrypt(aesKey(alg, cek), alg, iv, header, PAYLOAD);
        return [iv, sealed.subarray(0, -16), sealed.subarray(-16)];
      },
      open: (cek, header, iv, text, tag) => psa.psa_aead_decrypt(aesKey(alg, cek), alg, iv, header, concat(text, tag)),
    };
  }
  const half = aesBits / 8;
  const alg = psa.PSA_ALG_CBC_PKCS7;
  const mac = psa.PSA_ALG_TRUNCATED_MAC(psa.PSA_ALG_HMAC(shaOf(2 * aesBits)), half);
  const macAttributes = { type: psa.PSA_KEY_TYPE_HMAC, alg: mac, usage: usageOf('SIGN_MESSAGE', 'VERIFY_MESSAGE') };
  const macKey = (cek) => psa.psa_import_key(macAttributes, cek.subarray(0, half));
  const macInput = (header, message) => concat(header, message, bigEndian(8 * header.length, 8));
  return {
    bits: 2 * aesBits,
    seal(cek, header) {
      const message = psa.psa_cipher_encrypt(aesKey(alg, cek.subarray(half)), alg, PAYLOAD);
      const tag = psa.psa_mac_compute(macKey(cek), mac, macInput(header, message));
      return [message.subarray(0, 16), message.subarray(16), tag];
    },
    open(cek, header, iv, text, tag) {
      psa.psa_mac_verify(macKey(cek), mac, macInput(header, concat(iv, text)), tag);
      return psa.psa_cipher_decrypt(aesKey(alg, cek.subarray(half)), alg, concat(iv, text));
    },
  };
}

/** The Concat KDF of RFC 7518, section 4.6.2, for at most 256 bits and with no party information. */
function agreedKey(key, peer, algorithmId, bits) {
  const shared = psa.psa_raw_key_agreement(psa.PSA_ALG_ECDH, key, pointOf(peer));
  const info = concat(bigEndian(algorithmId.length), utf8(algorithmId), bigEndian(0), bigEndian(0), bigEndian(bits));
  return createSecretKey(psa.psa_hash_compute(shaOf(256), concat(bigEndian(1), shared, info)).subarray(0, bits / 8));
}

const contentKey = () => ({ type: psa.PSA_KEY_TYPE_RAW_DATA, usage: usageOf('EXPORT') });
const wrappingKey = (key) =>
  importKey(key, { alg: psa.PSA_ALG_KW, usage: usageOf('WRAP', 'UNWRAP') }, psa.PSA_KEY_TYPE_AES);
const oaepKey = (key, usage) => importKey(key, { alg: psa.PSA_ALG_RSA_OAEP(shaOf(256)), usage: usageOf(usage) });
const agreementPolicy = () => ({ alg: psa.PSA_ALG_ECDH, usage: usageOf('DERIVE') });

/** Gives the content key and its encrypted form. With ECDH-ES it adds the ephemeral key to the header. */
function sendKey(header, key, bits) {
  const { alg, enc } = header;
  if (alg.startsWith('ECDH-ES')) {
    const peer = key.export({ format: 'jwk' });
    const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(familyOf(peer.crv));
    const ours = psa.psa_generate_key({ type, bits: peer.y ? Number(peer.crv.slice(2)) : 255, ...agreementPolicy() });
    const point = psa.psa_export_public_key(ours);
    const middle = (point.length + 1) / 2;
    const [x, y] = (peer.y ? [point.subarray(1, middle), point.subarray(middle)] : [point]).map(encode);
    header.epk = { kty: peer.kty, crv: peer.crv, x, y };
    if (alg === 'ECDH-ES') return [agreedKey(ours, peer, enc, bits).export(), EMPTY];
    return sendKey({ alg: 'KW' }, agreedKey(ours, peer, alg, Number(alg.slice(-5, -2))), bits);
  }
  if (alg === 'dir') return [key.export(), EMPTY];
  const generated = psa.psa_generate_key({ ...contentKey(), bits });
  const cek = psa.psa_export_key(generated);
  if (alg.endsWith('KW')) return [cek, psa.psa_wrap_key(wrappingKey(key), psa.PSA_ALG_KW, generated)];
  return [cek, psa.psa_asymmetric_encrypt(oaepKey(key, 'ENCRYPT'), psa.PSA_ALG_RSA_OAEP(shaOf(256)), cek, EMPTY)];
}

function receiveKey({ alg, enc, epk }, key, bits, encrypted) {
  if (alg.startsWith('ECDH-ES')) {
    const ours = importKey(key, agreementPolicy());
    if (alg === 'ECDH-ES') return agreedKey(ours, epk, enc, bits).export();
    return receiveKey({ alg: 'KW' }, agreedKey(ours, epk, alg, Number(alg.slice(-5, -2))), bits, encrypted);
  }
  if (alg === 'dir') return key.export();
  if (alg.endsWith('KW')) {
    return psa.psa_export_key(psa.psa_unwrap_key(contentKey(), wrappingKey(key), psa.PSA_ALG_KW, encrypted));
  }
  return psa.psa_asymmetric_decrypt(oaepKey(key, 'DECRYPT'), psa.PSA_ALG_RSA_OAEP(shaOf(256)), encrypted, EMPTY);
}

// Plain RSA-OAEP uses SHA-1, which the preset leaves out.
const ENCRYPTIONS = [
  ...[128, 192, 256].flatMap((bits) => [
    ['dir', `A${bits}GCM`, 'a secret', secretPair(bits)],
    [`A${bits}KW`, `A${bits}GCM`, 'a secret', secretPair(bits)],
    [`A${bits}KW`, `A${bits}CBC-HS${2 * bits}`, 'a secret', secretPair(bits)],
  ]),
  ['RSA-OAEP-256', 'A256GCM', 'RSA', rsaPair],
  ...['P-256', 'P-384', 'P-521', 'X25519'].flatMap((curve) => [
    ['ECDH-ES', 'A256GCM', curve, pairOn(curve)],
    ['ECDH-ES+A128KW', 'A128GCM', curve, pairOn(curve)],
  ]),
];

describe.each(ENCRYPTIONS)('JWE %s with %s, for %s', (alg, enc, _, { privateKey, publicKey }) => {
  test('jose decrypts ours', async () => {
    const { bits, seal } = contentCipher(enc);
    const header = { alg, enc };
    const [cek, encryptedKey] = sendKey(header, publicKey, bits);
    const protectedHeader = encode(JSON.stringify(header));
    const parts = [encryptedKey, ...seal(cek, utf8(protectedHeader))].map(encode);
    const { plaintext } = await compactDecrypt([protectedHeader, ...parts].join('.'), privateKey);
    expect(encode(plaintext)).toBe(encode(PAYLOAD));
  });

  test("we decrypt jose's", async () => {
    const { bits, open } = contentCipher(enc);
    const token = await new CompactEncrypt(PAYLOAD).setProtectedHeader({ alg, enc }).encrypt(publicKey);
    const [header, encryptedKey, iv, text, tag] = token.split('.').map(decode);
    const cek = receiveKey(JSON.parse(header), privateKey, bits, encryptedKey);
    expect(open(cek, utf8(encode(header)), iv, text, tag)).toEqual(PAYLOAD);
    expect(statusOf(() => open(cek, utf8(encode(header)), iv, flipped(text), tag))).toBe(
      psa.PSA_ERROR_INVALID_SIGNATURE,
    );
  });
});
