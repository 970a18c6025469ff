/** Key files and the PK bridge, against node:crypto. */
import * as crypto from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { bytes, concat, hex, loadBundle, seededRandom, statusOf, utf8 } from '../../helpers/index.js';

const CURVES = {
  prime192v1: 'SECP_R1_192', secp224r1: 'SECP_R1_224', prime256v1: 'SECP_R1_256', secp384r1: 'SECP_R1_384',
  secp521r1: 'SECP_R1_521', secp192k1: 'SECP_K1_192', secp224k1: 'SECP_K1_224', secp256k1: 'SECP_K1_256',
  brainpoolP256r1: 'BRAINPOOL_P_R1_256', brainpoolP384r1: 'BRAINPOOL_P_R1_384', brainpoolP512r1: 'BRAINPOOL_P_R1_512',
  x25519: 'MONTGOMERY_255', x448: 'MONTGOMERY_448', ed25519: 'TWISTED_EDWARDS_255', ed448: 'TWISTED_EDWARDS_448',
};
const FILE_OPTIONS = ['PK_PARSE', 'PK_WRITE', 'PEM_PARSE', 'PEM_WRITE', 'PKCS5'].map((name) => `MBEDTLS_${name}_C`);
const wants = (names) => names.split(/\s+/).map((name) => `PSA_WANT_${name}`);
const isRfc8410 = (kind) => /^(x|ed)/.test(kind);

function newKey(kind) {
  if (kind === 'rsa') return crypto.generateKeyPairSync(kind, { modulusLength: 1024 });
  return isRfc8410(kind) ? crypto.generateKeyPairSync(kind) : crypto.generateKeyPairSync('ec', { namedCurve: kind });
}
const KEYS = Object.fromEntries(['rsa', ...Object.keys(CURVES)].map((kind) => [kind, newKey(kind)]));
const ownFormat = (kind) => (kind === 'rsa' ? 'pkcs1' : isRfc8410(kind) ? 'pkcs8' : 'sec1');
const file = (key, type, format = 'der', more) => new Uint8Array(Buffer.from(key.export({ type, format, ...more })));
const text = (data) => Buffer.from(data).toString();
const password = utf8('correct horse');
const encrypted = (key, cipher, format) => file(key, 'pkcs8', format, { cipher, passphrase: password });

/** A DER element as hex, from members in hex. */
function der(tag, ...members) {
  const length = members.join('').length / 2;
  return tag + hex(length < 128 ? [length] : [0x81, length]) + members.join('');
}
const EC_PUBLIC_KEY = der('06', '2a8648ce3d0201');
const P256 = der('06', '2a8648ce3d030107');
const p256 = KEYS.prime256v1;
const p256Point = hex(file(p256.publicKey, 'spki').subarray(-65));

function toolsFor(psa) {
  const parse = (data, pwd) => {
    const pk = psa.mbedtls_pk_init();
    psa.mbedtls_pk_parse_key(pk, data, pwd);
    return pk;
  };
  const parsePublic = (data) => {
    const pk = psa.mbedtls_pk_init();
    psa.mbedtls_pk_parse_public_key(pk, data);
    return pk;
  };
  psa.psa_crypto_init();
  return { psa, parse, parsePublic };
}

const everything = [
  ...FILE_OPTIONS,
  ...Object.values(CURVES).map((curve) => `PSA_WANT_ECC_${curve}`),
  ...wants(`KEY_TYPE_RSA_KEY_PAIR_IMPORT KEY_TYPE_ECC_KEY_PAIR_IMPORT KEY_TYPE_AES ALG_SHA_1 ALG_SHA_256 ALG_SHA_512
    ALG_ECDSA ALG_ECDH ALG_PURE_EDDSA ALG_RSA_PKCS1V15_SIGN ALG_RSA_PKCS1V15_CRYPT ALG_RSA_PSS_ANY_SALT ALG_RSA_OAEP`),
];
const { psa, parse, parsePublic } = toolsFor((await loadBundle({ defines: everything, optimize: 'size' })).psa);
const { PSA_ERROR_INVALID_ARGUMENT: INVALID_ARGUMENT, PSA_ERROR_NOT_SUPPORTED: NOT_SUPPORTED } = psa;
const usageOf = (names) => names.split(' ').reduce((flags, name) => flags | psa[`PSA_KEY_USAGE_${name}`], 0);
const attributesFor = (pk, usage, attributes) => psa.mbedtls_pk_get_psa_attributes(pk, usageOf(usage), attributes);
const importFor = (pk, usage) => psa.mbedtls_pk_import_into_psa(pk, attributesFor(pk, usage));
const pairOf = (kind) => parse(file(KEYS[kind].privateKey, 'pkcs8'));

describe.each(Object.entries(KEYS))('%s', (kind, { privateKey, publicKey }) => {
  test.each(['der', 'pem'])('is read in every format and written as OpenSSL does, in %s', (format) => {
    for (const type of new Set(['pkcs8', ownFormat(kind)])) {
      const pk = parse(file(privateKey, type, format));
      expect(psa[`mbedtls_pk_write_key_${format}`](pk)).toEqual(file(privateKey, ownFormat(kind), format));
      expect(psa[`mbedtls_pk_write_pubkey_${format}`](pk)).toEqual(file(publicKey, 'spki', format));
    }
    for (const type of kind === 'rsa' ? ['spki', 'pkcs1'] : ['spki']) {
      const pk = parsePublic(file(publicKey, type, format));
      expect(psa.mbedtls_pk_write_pubkey_der(pk)).toEqual(file(publicKey, 'spki'));
      expect(psa.mbedtls_pk_get_bitlen(pk)).toBe(kind === 'rsa' ? 1024 : +CURVES[kind].slice(-3));
      expect(statusOf(() => psa.mbedtls_pk_write_key_der(pk))).toBe(INVALID_ARGUMENT);
    }
  });

  test('works as a PSA key, and comes back', () => {
    const pk = pairOf(kind);
    const id = importFor(pk, kind.startsWith('x') ? 'DERIVE' : 'SIGN_MESSAGE');
    if (kind.startsWith('x')) {
      const peer = newKey(kind).publicKey;
      const raw = Buffer.from(peer.export({ format: 'jwk' }).x, 'base64url');
      const expected = crypto.diffieHellman({ privateKey, publicKey: peer });
      expect(hex(psa.psa_raw_key_agreement(psa.PSA_ALG_ECDH, id, raw))).toBe(hex(expected));
    } else {
      const hash = isRfc8410(kind) ? null : 'sha256';
      const policy = psa.psa_get_key_attributes(id).alg;
      const alg = hash ? (policy & ~0xff) | (psa.PSA_ALG_SHA_256 & 0xff) : policy;
      const key = { key: privateKey, dsaEncoding: 'ieee-p1363' };
      expect(crypto.verify(hash, password, key, psa.psa_sign_message(id, alg, password))).toBe(true);
      const verifier = importFor(parsePublic(file(publicKey, 'spki')), 'VERIFY_MESSAGE');
      psa.psa_verify_message(verifier, alg, password, crypto.sign(hash, password, key));
      psa.psa_destroy_key(verifier);
    }
    const [copy, publicCopy] = [psa.mbedtls_pk_init(), psa.mbedtls_pk_init()];
    psa.mbedtls_pk_copy_from_psa(id, copy);
    psa.mbedtls_pk_copy_public_from_psa(id, publicCopy);
    psa.psa_destroy_key(id);
    expect(psa.mbedtls_pk_write_key_der(copy)).toEqual(file(privateKey, ownFormat(kind)));
    expect(psa.mbedtls_pk_write_pubkey_der(publicCopy)).toEqual(file(publicKey, 'spki'));
    psa.mbedtls_pk_check_pair(publicCopy, pk);
    const stranger = parsePublic(file(newKey(kind).publicKey, 'spki'));
    expect(statusOf(() => psa.mbedtls_pk_check_pair(stranger, pk))).toBe(INVALID_ARGUMENT);
  });
});

describe('files as people have them', () => {
  const pem = text(file(p256.privateKey, 'sec1', 'pem'));
  const scalar = hex(Buffer.from(p256.privateKey.export({ format: 'jwk' }).d, 'base64url'));
  const sec1 = (secret, ...fields) => der('30', '020101', der('04', secret), ...fields);
  const pkcs8 = (version, inner, ...rest) =>
    der('30', version, der('30', EC_PUBLIC_KEY, P256), der('04', inner), ...rest);
  const compressed = crypto.ECDH.convertKey(p256Point, 'prime256v1', 'hex', 'hex', 'compressed');
  const otherPoint = hex(file(newKey('prime256v1').publicKey, 'spki').subarray(-65));

  test.each([
    ['CRLF', utf8(pem.replaceAll('\n', '\r\n'))],
    ['a final NUL', utf8(`${pem}\0`)],
    ['no final newline', utf8(pem.trim())],
    ['text around it', utf8(`\ufeffBag Attributes: é\n${pem.replaceAll('\n', '\n  ')}more`)],
    ['EC PARAMETERS', utf8(`-----BEGIN EC PARAMETERS-----\nBggqhkjOPQMBBw==\n-----END EC PARAMETERS-----\n${pem}`)],
    ['no public key', bytes(sec1(scalar, der('a0', P256)))],
    ['a compressed public key', bytes(sec1(scalar, der('a0', P256), der('a1', der('03', '00', compressed))))],
    ['a signed scalar', bytes(sec1(`00${scalar}`, der('a0', P256)))],
    ['attributes and a public key', bytes(pkcs8('020101', sec1(scalar), der('a0'), der('81', '00', p256Point)))],
  ])('reads a key with %s', (_, data) => {
    expect(text(psa.mbedtls_pk_write_key_pem(parse(data)))).toBe(pem);
  });

  test('pads a short scalar', () => {
    expect(hex(psa.mbedtls_pk_write_key_der(parse(bytes(sec1('05', der('a0', P256))))))).toContain(
      der('04', '05'.padStart(64, '0')),
    );
  });

  test.each([
    ['nothing', utf8(''), INVALID_ARGUMENT],
    ['a string', pem, INVALID_ARGUMENT],
    ['no footer', utf8(pem.slice(0, -10)), INVALID_ARGUMENT],
    ['the wrong label', utf8(pem.replaceAll('EC ', '')), INVALID_ARGUMENT],
    ['a public key', file(p256.publicKey, 'spki', 'pem'), INVALID_ARGUMENT],
    ['trailing bytes', concat(file(p256.privateKey, 'sec1'), bytes('00')), INVALID_ARGUMENT],
    ['no curve', bytes(sec1(scalar)), INVALID_ARGUMENT],
    ['two curves', bytes(pkcs8('020100', sec1(scalar, der('a0', der('06', '2b8104000a'))))), INVALID_ARGUMENT],
    ['a zero scalar', bytes(sec1('00', der('a0', P256))), INVALID_ARGUMENT],
    ['a long scalar', bytes(sec1(`01${scalar}`, der('a0', P256))), INVALID_ARGUMENT],
    ["another's point", bytes(sec1(scalar, der('a0', P256), der('a1', der('03', '00', otherPoint)))), INVALID_ARGUMENT],
    ['a later version', bytes(pkcs8('020102', sec1(scalar))), INVALID_ARGUMENT],
    ['an unknown curve', file(newKey('secp160r1').privateKey, 'sec1'), NOT_SUPPORTED],
    ['a curve in numbers', bytes(sec1(scalar, der('a0', der('30', '020101')))), NOT_SUPPORTED],
    ['older encryption', file(p256.privateKey, 'sec1', 'pem', { cipher: 'aes128', passphrase: 'pass' }), NOT_SUPPORTED],
    ['Triple DES', encrypted(p256.privateKey, 'des-ede3-cbc'), NOT_SUPPORTED],
    ['over 1 MiB', utf8(pem.padEnd(2 ** 20 + 1)), NOT_SUPPORTED],
  ])('refuses %s, and leaves the context empty', (_, data, status) => {
    const pk = psa.mbedtls_pk_init();
    expect(statusOf(() => psa.mbedtls_pk_parse_key(pk, data, password))).toBe(status);
    expect(psa.mbedtls_pk_get_type(pk)).toBe(psa.MBEDTLS_PK_NONE);
  });

  test.each(Object.keys(CURVES).filter((kind) => !isRfc8410(kind)))('a compressed point on %s', (kind) => {
    const spki = file(KEYS[kind].publicKey, 'spki');
    const at = spki[1] & 0x80 ? 3 : 2;
    const algorithm = hex(spki.subarray(at, at + 2 + spki[at + 1]));
    const point = spki.subarray(-1 - 2 * Math.ceil(CURVES[kind].slice(-3) / 8));
    const short = crypto.ECDH.convertKey(point, kind, null, null, 'compressed');
    const read = () =>
      psa.mbedtls_pk_write_pubkey_der(parsePublic(bytes(der('30', algorithm, der('03', '00', hex(short))))));
    if (kind.includes('224')) expect(statusOf(read)).toBe(NOT_SUPPORTED);
    else {
      expect(read()).toEqual(spki);
      short[0] ^= 1;
      expect(hex(read().subarray(-point.length))).toBe(crypto.ECDH.convertKey(short, kind, null, 'hex'));
    }
  });

  test('refuses an x that no point has', () => {
    const spki = der('30', der('30', EC_PUBLIC_KEY, P256), der('03', '0002', '01'.padStart(64, '0')));
    expect(statusOf(() => parsePublic(bytes(spki)))).toBe(INVALID_ARGUMENT);
  });
});

/** The P-256 key under PBES2 and AES-128, with a choice of parameters that node:crypto does not offer. */
function pbes2({ hash = 'sha1', count = '02', rest = '' }) {
  const [salt, iv] = ['5a'.repeat(8), '1f'.repeat(16)];
  const cipher = crypto.createCipheriv('aes-128-cbc', crypto.pbkdf2Sync(password, bytes(salt), 2, 16, hash), bytes(iv));
  const data = hex(concat(cipher.update(file(p256.privateKey, 'pkcs8')), cipher.final()));
  const kdf = der('30', der('06', '2a864886f70d01050c'), der('30', der('04', salt), der('02', count), rest));
  const scheme = der('30', kdf, der('30', der('06', '608648016503040102'), der('04', iv)));
  return bytes(der('30', der('30', der('06', '2a864886f70d01050d'), scheme), der('04', data)));
}

describe('encrypted PKCS#8', () => {
  test.each([['rsa', 128, 'der'], ['prime256v1', 192, 'pem'], ['ed25519', 256, 'pem']])(
    '%s under AES-%i, in %s',
    (kind, bits, format) => {
      const data = encrypted(KEYS[kind].privateKey, `aes-${bits}-cbc`, format);
      expect(psa.mbedtls_pk_write_key_der(parse(data, password))).toEqual(file(KEYS[kind].privateKey, ownFormat(kind)));
      expect(statusOf(() => parse(data))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    },
  );

  test.each([
    ['the default PRF', {}, 0],
    ['a key length and SHA-512', { hash: 'sha512', rest: `020110${der('30', der('06', '2a864886f70d020b'))}` }, 0],
    ['the wrong key length', { rest: '020120' }, INVALID_ARGUMENT],
    ['no iterations', { count: '00' }, INVALID_ARGUMENT],
    ['2,000,001 iterations', { count: '1e8481' }, NOT_SUPPORTED],
    ['a hash that is left out', { rest: der('30', der('06', '2a864886f70d020a'), '0500') }, NOT_SUPPORTED],
  ])('with %s', (_, parameters, status) => {
    expect(statusOf(() => parse(pbes2(parameters), password))).toBe(status);
  });

  test('every wrong password is the same error', () => {
    const data = pbes2({});
    const statuses = Array.from({ length: 1000 }, (_, i) => statusOf(() => parse(data, utf8(`guess ${i}`))));
    expect([...new Set(statuses)]).toEqual([psa.PSA_ERROR_INVALID_PADDING]);
  });
});

describe('the bridge', () => {
  const ANY = psa.PSA_ALG_ANY_HASH;
  const PKCS1_SIGN = psa.PSA_ALG_RSA_PKCS1V15_SIGN(ANY);

  test.each([
    ['rsa', 'SIGN_HASH', 'SIGN_HASH VERIFY_HASH SIGN_MESSAGE VERIFY_MESSAGE', PKCS1_SIGN, 0x7001],
    ['rsa', 'DECRYPT', 'DECRYPT ENCRYPT', psa.PSA_ALG_RSA_PKCS1V15_CRYPT, 0x7001],
    ['rsa', 'ENCRYPT', 'ENCRYPT', psa.PSA_ALG_RSA_PKCS1V15_CRYPT, 0x4001],
    ['secp384r1', 'VERIFY_MESSAGE', 'VERIFY_MESSAGE', psa.PSA_ALG_ECDSA(ANY), 0x4112],
    ['secp384r1', 'DERIVE', 'DERIVE', psa.PSA_ALG_ECDH, 0x7112],
  ])('attributes of %s for %s', (kind, usage, flags, alg, type) => {
    const attributes = { id: 7, lifetime: 1, alg2: 5 };
    expect(attributesFor(pairOf(kind), usage, attributes)).toBe(attributes);
    const bits = kind === 'rsa' ? 1024 : 384;
    const widened = usageOf(`${flags} EXPORT COPY`);
    expect(attributes).toEqual({ id: 7, lifetime: 1, type, bits, usage: widened, alg, alg2: 0 });
  });

  test.each([
    ['rsa', 'DERIVE'], ['rsa', 'EXPORT'], ['rsa', 'SIGN_HASH VERIFY_HASH'], ['prime256v1', 'DECRYPT'],
    ['x25519', 'SIGN_HASH'], ['ed25519', 'DERIVE'],
  ])('%s has no attributes for %s', (kind, usage) => {
    expect(statusOf(() => attributesFor(pairOf(kind), usage))).toBe(INVALID_ARGUMENT);
  });

  test('a key for ECDH alone cannot sign, and stays so', () => {
    const spki = bytes(der('30', der('30', der('06', '2b8104010c'), P256), der('03', '00', p256Point)));
    const pk = parsePublic(spki);
    expect([psa.mbedtls_pk_get_name(pk), psa.mbedtls_pk_can_do(pk, psa.MBEDTLS_PK_ECDSA)]).toEqual(['EC_DH', false]);
    expect(statusOf(() => attributesFor(pk, 'VERIFY_HASH'))).toBe(INVALID_ARGUMENT);
    expect(psa.mbedtls_pk_write_pubkey_der(pk)).toEqual(spki);
  });

  test("a copy keeps an RSA policy's padding, and needs leave to export a pair", () => {
    const alg = psa.PSA_ALG_RSA_OAEP(psa.PSA_ALG_SHA_256);
    const id = psa.mbedtls_pk_import_into_psa(pairOf('rsa'), { type: psa.PSA_KEY_TYPE_RSA_KEY_PAIR, alg });
    const pk = psa.mbedtls_pk_init();
    expect(statusOf(() => psa.mbedtls_pk_copy_from_psa(id, pk))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    psa.mbedtls_pk_copy_public_from_psa(id, pk);
    expect(attributesFor(pk, 'ENCRYPT').alg).toBe(alg);
    expect(attributesFor(pk, 'VERIFY_HASH').alg).toBe(psa.PSA_ALG_RSA_PSS_ANY_SALT(ANY));
    expect(statusOf(() => attributesFor(pk, 'DECRYPT'))).toBe(INVALID_ARGUMENT);
  });

  test('refuses misuse', () => {
    const aes = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES, usage: usageOf('EXPORT') }, new Uint8Array(16));
    for (const call of [
      () => psa.mbedtls_pk_copy_from_psa(aes, psa.mbedtls_pk_init()),
      () => psa.mbedtls_pk_import_into_psa(pairOf('prime256v1'), { type: 0x7117 }),
      () => psa.mbedtls_pk_import_into_psa(parsePublic(file(p256.publicKey, 'spki')), { type: 0x7112 }),
      () => psa.mbedtls_pk_parse_key(pairOf('rsa'), file(p256.privateKey, 'sec1')),
      () => psa.mbedtls_pk_write_pubkey_der(psa.mbedtls_pk_init()),
      () => attributesFor(pairOf('rsa'), 'DECRYPT', Object.freeze({})),
      () => parse(file(p256.privateKey, 'sec1'), 'password'),
      ...[undefined, null, 1, {}].map((ctx) => () => psa.mbedtls_pk_free(ctx)),
    ]) {
      expect(statusOf(call)).toBe(INVALID_ARGUMENT);
    }
  });

  test('a context has its own copy, which free wipes', () => {
    const buffersIn = (value) =>
      value instanceof Uint8Array ? [value] : Object.values(Object(value)).flatMap(buffersIn);
    const original = file(KEYS.rsa.privateKey, 'pkcs1');
    const data = original.slice();
    const pk = parse(data);
    data.fill(0xee);
    const held = buffersIn(pk);
    expect(held).toEqual([original]);
    psa.mbedtls_pk_free(pk);
    expect(held).toEqual([new Uint8Array(original.length)]);
    psa.mbedtls_pk_parse_key(pk, original);
    expect(psa.mbedtls_pk_get_type(pk)).toBe(psa.MBEDTLS_PK_RSA);
  });
});

test('damaged files give only PSA errors', () => {
  const random = seededRandom('key files');
  const seeds = ['rsa', 'prime192v1', 'ed25519', 'x448'].flatMap((kind) =>
    ['der', 'pem'].flatMap((format) => [
      file(KEYS[kind].privateKey, 'pkcs8', format),
      file(KEYS[kind].privateKey, ownFormat(kind), format),
      file(KEYS[kind].publicKey, 'spki', format),
    ]),
  );
  const statuses = new Set();
  for (let i = 0; i < 3000; i++) {
    const data = [...(i % 10 ? random.pick(seeds) : pbes2({}))];
    for (let edits = 1 + random.int(3); edits--; ) {
      // The structure is mostly near the start.
      const at = random.int(random.pick([40, data.length]));
      const byte = random.pick([0, 0x30, 0x80, 0x81, 0x82, 0x84, 0xff, random.int(256)]);
      data.splice(at, random.pick([0, 1, 1, 1, 1, data.length]), ...random.pick([[], [byte], [byte], [byte]]));
    }
    statuses.add(statusOf(() => parse(Uint8Array.from(data), password)));
    statuses.add(statusOf(() => parsePublic(Uint8Array.from(data))));
  }
  expect(statuses).toEqual(new Set([0, INVALID_ARGUMENT, NOT_SUPPORTED, psa.PSA_ERROR_INVALID_PADDING]));
});

describe('a narrow config', () => {
  test.each([
    ['rsa', 'KEY_TYPE_RSA_KEY_PAIR_IMPORT ALG_RSA_PSS ALG_SHA_1', 'es2020'],
    ['prime256v1', 'KEY_TYPE_ECC_KEY_PAIR_IMPORT ECC_SECP_R1_256 KEY_TYPE_AES ALG_SHA_256', 'es5'],
    ['x25519', 'KEY_TYPE_ECC_KEY_PAIR_IMPORT ECC_MONTGOMERY_255 KEY_TYPE_AES ALG_SHA_1', 'es2020'],
  ])('reads %s keys and no others', async (own, names, target) => {
    const narrow = toolsFor((await loadBundle({ defines: [...FILE_OPTIONS, ...wants(names)], target })).psa);
    for (const [kind, { privateKey, publicKey }] of Object.entries(KEYS)) {
      expect(statusOf(() => narrow.parse(file(privateKey, ownFormat(kind))))).toBe(kind === own ? 0 : NOT_SUPPORTED);
      expect(statusOf(() => narrow.parsePublic(file(publicKey, 'spki')))).toBe(kind === own ? 0 : NOT_SUPPORTED);
    }
    const { privateKey } = KEYS[own];
    const pk = narrow.parse(file(privateKey, 'pkcs8', 'pem'));
    expect(narrow.psa.mbedtls_pk_write_key_pem(pk)).toEqual(file(privateKey, ownFormat(own), 'pem'));
    const status = statusOf(() => narrow.parse(encrypted(privateKey, 'aes-128-cbc'), password));
    expect(status).toBe(names.includes('SHA_256') ? 0 : NOT_SUPPORTED);
  });

  test('with public keys and DER alone has nothing else', async () => {
    const { psa: narrow, code } = await loadBundle({
      defines: ['MBEDTLS_PK_PARSE_C', 'PSA_WANT_KEY_TYPE_RSA_PUBLIC_KEY', 'PSA_WANT_ALG_RSA_PKCS1V15_SIGN'],
    });
    expect(statusOf(() => toolsFor(narrow).parsePublic(file(KEYS.rsa.publicKey, 'spki')))).toBe(0);
    const fileFunctions = Object.keys(narrow).filter((name) => /pk_(write|parse)/.test(name));
    expect(fileFunctions).toEqual(['mbedtls_pk_parse_public_key']);
    expect(code).not.toContain('BEGIN');
  });
});
