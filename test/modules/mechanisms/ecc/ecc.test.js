/** Keys, signatures and agreement on every curve, in each kind of build, against RFCs, node:crypto and noble. */
import { ecdsa as nobleEcdsa } from '@noble/curves/abstract/weierstrass.js';
import { ed25519ctx, ed25519ph } from '@noble/curves/ed25519.js';
import { ed448, ed448ph } from '@noble/curves/ed448.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import * as crypto from 'node:crypto';
import { beforeEach, describe, expect, test } from 'vitest';
import { bytes, concat, hex, loadBundle, seededRandom, statusOf, utf8 } from '../../../helpers/index.js';
import { EDWARDS, everyBuild, flipBit, generate, importPair, importPublic, MONTGOMERY, nodePair } from './support.js';
import { noEntropy, pairType, restart, SECP_R1, USAGE, wants, WEIERSTRASS } from './support.js';

const random = seededRandom('ecc');
const message = random.bytes(150);
const N = p256.Point.Fn.ORDER;
const scalar = (value) => bytes(value.toString(16).padStart(64, '0'));
const builds = await everyBuild();

describe.each(builds)('%s', (build, psa) => {
  const { PSA_ERROR_INVALID_ARGUMENT: INVALID, PSA_ERROR_INVALID_SIGNATURE: FORGED, PSA_ALG_ECDH: ECDH } = psa;
  const ECDSA = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
  const DETERMINISTIC = psa.PSA_ALG_DETERMINISTIC_ECDSA(psa.PSA_ALG_SHA_256);
  const verify = (...args) => statusOf(() => psa.psa_verify_message(...args));
  // Limbs are slow, and know nothing of the curve but its size.
  const curves = build === 'es5' ? WEIERSTRASS.filter(([, , bits]) => bits <= 256) : WEIERSTRASS;
  beforeEach(() => restart(psa));

  test.each(curves)('%s signs, verifies and agrees with node:crypto', (namedCurve, family, bits) => {
    const { privateKey, publicKey } = crypto.generateKeyPairSync('ec', { namedCurve });
    const peer = crypto.createECDH(namedCurve);
    const peerPoint = peer.generateKeys();
    const spki = publicKey.export({ type: 'spki', format: 'der' });
    const point = spki.subarray(-peerPoint.length);
    const dsaEncoding = 'ieee-p1363';

    const theirs = crypto.sign('sha512', message, { key: privateKey, dsaEncoding });
    const sha512 = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_512);
    const verifier = importPublic(psa, family, sha512, point);
    expect(psa.psa_get_key_attributes(verifier).bits).toBe(bits);
    expect(verify(verifier, sha512, message, theirs)).toBe(0);
    expect(verify(verifier, sha512, message, flipBit(theirs, 100))).toBe(FORGED);

    const signer = generate(psa, family, bits, ECDSA);
    const signature = psa.psa_sign_message(signer, ECDSA, message);
    const ourPoint = psa.psa_export_public_key(signer);
    const key = Buffer.concat([spki.subarray(0, -point.length), ourPoint]);
    expect(crypto.verify('sha256', message, { key, type: 'spki', format: 'der', dsaEncoding }, signature)).toBe(true);
    expect(signature).toHaveLength(psa.PSA_SIGN_OUTPUT_SIZE(pairType(family), bits, ECDSA));
    expect(signature.length).toBeLessThanOrEqual(psa.PSA_SIGNATURE_MAX_SIZE);

    const party = importPair(psa, family, ECDH, psa.psa_export_key(signer));
    const secret = psa.psa_raw_key_agreement(ECDH, party, peerPoint);
    expect(hex(secret)).toBe(hex(peer.computeSecret(ourPoint)));
    expect(secret).toHaveLength(psa.PSA_RAW_KEY_AGREEMENT_OUTPUT_SIZE(pairType(family), bits));
    expect(secret.length).toBeLessThanOrEqual(psa.PSA_RAW_KEY_AGREEMENT_OUTPUT_MAX_SIZE);
  });

  test('gives the signature of RFC 6979, A.2.5, with no entropy, and takes either s', () => {
    restart(psa, noEntropy);
    const secret = bytes('c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721');
    const r = 0xefd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716n;
    const s = 0xf7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8n;
    const key = importPair(psa, SECP_R1, DETERMINISTIC, secret);
    const check = (...values) => verify(key, DETERMINISTIC, utf8('sample'), concat(...values.map(scalar)));
    expect(psa.psa_sign_message(key, DETERMINISTIC, utf8('sample'))).toEqual(concat(scalar(r), scalar(s)));
    expect([check(r, s), check(r, N - s)]).toEqual([0, 0]);
    const forgeries = [[0n, 0n], [r, 0n], [0n, s], [r, N], [N, s], [s, r], [r], [r, s, 0n], []];
    expect(forgeries.map((values) => check(...values))).toEqual(forgeries.map(() => FORGED));
  });

  test.each([
    ['P-256', p256, 'SHA_256'],
    ['P-256', p256, 'SHA_512'],
    ['P-384', p384, 'SHA_256'],
    ['P-521', p521, 'SHA_512'],
  ])('deterministic ECDSA on %s is noble’s', (_, { Point }, hashName) => {
    const alg = psa.PSA_ALG_DETERMINISTIC_ECDSA(psa[`PSA_ALG_${hashName}`]);
    const peer = nobleEcdsa(Point, hashName === 'SHA_256' ? sha256 : sha512);
    const secret = Point.Fn.toBytes(Point.Fn.ORDER - 1n);
    const key = importPair(psa, SECP_R1, alg, secret);
    // Above the order, where RFC 6979 reduces it.
    const hash = new Uint8Array(psa.PSA_HASH_LENGTH(alg)).fill(0xff);
    expect(hex(psa.psa_sign_hash(key, alg, hash))).toBe(hex(peer.sign(hash, secret, { lowS: false, prehash: false })));
  });

  test('draws a new nonce each time, and fails without sound entropy', () => {
    const key = generate(psa, SECP_R1, 256, ECDSA);
    expect(psa.psa_sign_message(key, ECDSA, message)).not.toEqual(psa.psa_sign_message(key, ECDSA, message));
    for (const source of [noEntropy, (length) => new Uint8Array(length).fill(0xff)]) {
      restart(psa, source);
      const signer = importPair(psa, SECP_R1, ECDSA, scalar(5n));
      expect(statusOf(() => psa.psa_sign_message(signer, ECDSA, message))).toBe(psa.PSA_ERROR_INSUFFICIENT_ENTROPY);
      expect(statusOf(() => generate(psa, SECP_R1, 256, ECDSA))).toBe(psa.PSA_ERROR_INSUFFICIENT_ENTROPY);
    }
  });

  test('refuses malformed keys', () => {
    const point = p256.getPublicKey(scalar(5n), false);
    const compressed = p256.getPublicKey(scalar(5n));
    const malformed = [
      ...[scalar(0n), scalar(N), scalar(5n).subarray(1)].map((data) => [importPair, SECP_R1, data]),
      ...[flipBit(point, 300), point.subarray(1), compressed].map((data) => [importPublic, SECP_R1, data]),
      [importPair, MONTGOMERY, new Uint8Array(31)],
      [importPublic, MONTGOMERY, new Uint8Array(56)],
      [importPublic, MONTGOMERY, bytes('e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800')],
      [importPair, EDWARDS, new Uint8Array(56)],
      [importPublic, EDWARDS, scalar(2n).reverse()],
    ];
    const statuses = malformed.map(([load, family, data]) => statusOf(() => load(psa, family, 0, data)));
    expect(statuses).toEqual(malformed.map(() => INVALID));
  });

  test('derives keys by the spec’s rules', () => {
    const derive = (family, bits) => {
      const operation = psa.psa_key_derivation_operation_init();
      psa.psa_key_derivation_setup(operation, psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256));
      psa.psa_key_derivation_input_key(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, base);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, new Uint8Array(0));
      const key = psa.psa_key_derivation_output_key({ type: pairType(family), bits, usage: USAGE }, operation);
      return hex(psa.psa_export_key(key));
    };
    const alg = psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256);
    const base = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_DERIVE, alg, usage: USAGE }, message);
    const stream = new Uint8Array(crypto.hkdfSync('sha256', message, '', '', 66));
    const first = (length) => BigInt('0x' + hex(stream.subarray(0, length)));
    expect(BigInt('0x' + derive(SECP_R1, 256))).toBe(first(32) + 1n);
    expect(BigInt('0x' + derive(SECP_R1, 521))).toBe(BigInt.asUintN(521, first(66)) + 1n);
    expect(BigInt('0x' + derive(MONTGOMERY, 255))).toBe((first(32) & ~(7n << 248n) & ~0x80n) | 0x40n);
    expect(derive(EDWARDS, 448)).toBe(hex(stream.subarray(0, 57)));
  });

  test.each([
    ['X25519', 255, 32],
    ['X448', 448, 56],
  ])('%s agrees with node:crypto, with no entropy', (name, bits, length) => {
    restart(psa, noEntropy);
    const secret = new Uint8Array(length).fill(0xff);
    const [ours, theirs] = [secret, random.bytes(length)].map((data) => nodePair(name, data));
    const key = importPair(psa, MONTGOMERY, ECDH, secret);
    const agree = (point) => hex(psa.psa_raw_key_agreement(ECDH, key, point));
    const expected = hex(crypto.diffieHellman({ privateKey: theirs.privateKey, publicKey: ours.publicKey }));
    expect(hex(psa.psa_export_key(key))).toMatch(bits === 255 ? /^f8f+7f$/ : /^fcf+$/);
    expect(psa.psa_export_public_key(key)).toEqual(ours.point);
    expect(agree(theirs.point)).toBe(expected);
    if (bits === 255) expect(agree(flipBit(theirs.point, 255))).toBe(expected);
    for (const bad of [new Uint8Array(length), theirs.point.subarray(1)]) {
      expect(statusOf(() => agree(bad))).toBe(INVALID);
    }
  });

  test.each([
    ['Ed25519', 255, 32, 2n ** 252n + 0x14def9dea2f79cd65812631a5cf5d3edn],
    ['Ed448', 448, 57, ed448.Point.Fn.ORDER],
  ])('%s is node:crypto’s, with no entropy, and strict', (name, bits, length, order) => {
    restart(psa, noEntropy);
    const alg = psa.PSA_ALG_PURE_EDDSA;
    const secret = random.bytes(length);
    const { privateKey, point } = nodePair(name, secret);
    const signer = importPair(psa, EDWARDS, alg, secret);
    const signature = psa.psa_sign_message(signer, alg, message);
    expect(hex(signature)).toBe(hex(crypto.sign(null, message, privateKey)));
    expect(signature).toHaveLength(psa.PSA_SIGN_OUTPUT_SIZE(pairType(EDWARDS), bits, alg));
    expect(psa.psa_export_public_key(signer)).toEqual(point);

    const key = importPublic(psa, EDWARDS, alg, point);
    expect([verify(key, alg, message, signature), verify(signer, alg, message, signature)]).toEqual([0, 0]);
    const S = BigInt('0x' + hex(signature.slice(length).reverse()));
    const largeS = bytes((S + order).toString(16).padStart(2 * length, '0')).reverse();
    const unreduced = concat(signature.subarray(0, length), largeS);
    for (const forged of [unreduced, flipBit(signature, 3), signature.subarray(1), concat(signature, bytes('00'))]) {
      expect(verify(key, alg, message, forged)).toBe(FORGED);
    }
    // With the neutral point as the key, R = neutral and S = 0 satisfy the equation for every message.
    const neutral = flipBit(new Uint8Array(length), 0);
    const trivial = concat(neutral, new Uint8Array(length));
    expect(verify(importPublic(psa, EDWARDS, alg, neutral), alg, message, trivial)).toBe(FORGED);
  });

  test('gives the Ed25519ctx signature of RFC 8032, section 7.2', () => {
    const alg = psa.PSA_ALG_EDDSA_CTX;
    const secret = bytes('0305334e381af78f141cb666f6199f57bc3495335a256a95bd2a55bf546663f6');
    const input = bytes('f726936d19c800494e3fdaff20b276a8');
    const key = importPair(psa, EDWARDS, alg, secret);
    expect(hex(psa.psa_sign_message_with_context(key, alg, input, utf8('foo')))).toBe(
      '55a4cc2f70a54e04288c5f4cd1e45a7bb520b36292911876cada7323198dd87a' +
        '8b36950b95130022907a7fb7c4e9b2d5f6cca685a587b4b21f4b888e4e7edb0d',
    );
  });

  test.each([
    ['EDDSA_CTX', 32, ed25519ctx],
    ['EDDSA_CTX', 57, ed448],
    ['ED25519PH', 32, ed25519ph],
    ['ED448PH', 57, ed448ph],
  ])('%s with a key of %i bytes is noble’s', (name, length, peer) => {
    const alg = psa[`PSA_ALG_${name}`];
    const [secret, context] = [length, 255].map(random.bytes);
    const key = importPair(psa, EDWARDS, alg, secret);
    const signature = psa.psa_sign_message_with_context(key, alg, message, context);
    expect(hex(signature)).toBe(hex(peer.sign(message, secret, { context })));
    psa.psa_verify_message_with_context(key, alg, message, context, signature);
    expect(verify(key, alg, message, signature)).toBe(FORGED);
  });
});

test('a bundle that only verifies on P-256 refuses the rest, and draws no entropy', async () => {
  const { psa } = await loadBundle({ configs: ['secure-boot'] });
  let draws = 0;
  restart(psa, (length) => (draws++, random.bytes(length)));
  const alg = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
  const key = importPublic(psa, SECP_R1, alg, p256.getPublicKey(scalar(5n), false));
  psa.psa_verify_message(key, alg, message, p256.sign(message, scalar(5n)));
  expect(draws).toBe(0);
  expect(Object.keys(psa).filter((name) => name.startsWith('psa_sign'))).toEqual([]);
  const leftOut = [
    () => importPair(psa, SECP_R1, alg, scalar(5n)),
    () => generate(psa, SECP_R1, 256, alg),
    () => importPublic(psa, SECP_R1, alg, p384.Point.BASE.toBytes(false)),
    () => importPublic(psa, MONTGOMERY, 0, scalar(9n).reverse()),
    () => importPublic(psa, EDWARDS, 0, scalar(1n).reverse()),
    () => psa.psa_verify_hash(key, psa.PSA_ALG_ECDSA(0x0200000a), new Uint8Array(48), new Uint8Array(64)),
  ];
  expect(leftOut.map(statusOf)).toEqual(leftOut.map(() => psa.PSA_ERROR_NOT_SUPPORTED));
});

test('MBEDTLS_PSA_P256M_DRIVER_ENABLED picks the compact P-256 in a balanced build', async () => {
  const ecdh = wants('ALG_ECDH ECC_SECP_R1_256 KEY_TYPE_ECC_KEY_PAIR_BASIC');
  const { psa, code } = await loadBundle({ defines: [...ecdh, 'MBEDTLS_PSA_P256M_DRIVER_ENABLED'] });
  restart(psa);
  const key = importPair(psa, SECP_R1, 0, scalar(5n));
  expect(psa.psa_export_public_key(key)).toEqual(p256.getPublicKey(scalar(5n), false));
  expect(code).not.toContain('bad point');
});
