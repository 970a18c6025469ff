// The self-test's reference code, held against published vectors and against OpenSSL and noble.
import { constants, createCipheriv, createHash, privateDecrypt, verify } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as aes from '@noble/ciphers/aes.js';
import { p384 } from '@noble/curves/nist.js';
import { describe, expect, test } from 'vitest';
import { bytes, fromDist, hex, utf8 } from '../../helpers/index.js';

const reference = (name) => fromDist(`generator/matrix/self-test/reference/${name}.js`);
const { concat, MESSAGE, sample } = reference('bytes');
const { HASHES, XOFS, ...kdfs } = reference('hashes');
const counting = (first, length) => Uint8Array.from({ length }, (_, index) => first + index);
const plain = (view) => Uint8Array.from(view);

describe('the modes that OpenSSL lacks for some cipher agree with it, or with noble, on AES', () => {
  const modes = reference('ciphers');
  const key = { cipher: 'aes', key: plain(sample('key', 32)) };
  const iv = plain(sample('iv', 16)).fill(0xff, 10);
  const openssl = (name, start, data) => {
    const cipher = createCipheriv(name, key.key, start);
    return hex(concat(cipher.update(data), cipher.final()));
  };

  test.each([16, 32, 83])('on %i bytes', (length) => {
    const data = plain(MESSAGE.subarray(0, length));
    expect(hex(modes.ctr(key, iv, data))).toBe(openssl('aes-256-ctr', iv, data));
    expect(hex(modes.xts(key, iv, data))).toBe(openssl('aes-128-xts', iv, data));
    expect(hex(modes.cmac(key, data))).toBe(hex(aes.cmac(data, key.key)));
    expect(hex(modes.wrap(key, data, true))).toBe(hex(aes.aeskwp(key.key).encrypt(data)));
    for (const [mode, nonceLength] of [
      ['gcm', 12],
      ['ccm', 13],
    ]) {
      const sealing = { nonce: iv.subarray(0, nonceLength), data: sample('data', 37), plaintext: data, tagLength: 8 };
      expect(hex(modes[mode](key, sealing))).toBe(hex(modes.opensslSeal(`aes-256-${mode}`, key.key, sealing)));
    }
  });

  test('key wrap', () => {
    expect(hex(modes.wrap(key, iv, false))).toBe(hex(aes.aeskw(key.key).encrypt(iv)));
  });
});

test("Ascon gives its designers' known answers", () => {
  expect(hex(HASHES.ALG_ASCON_HASH256.digest(counting(0, 19)))).toBe(
    '759401ba2d3373eb5a0152bde6fcc726ec65dee795a574f1d715f3cac21f0381',
  );
  expect(hex(XOFS.ALG_ASCON_XOF128(counting(0, 19), 20))).toBe('f4b87b886ce28d50bda038f31593bc6408f177cd');
  expect(hex(XOFS.ALG_ASCON_CXOF128(counting(0, 17), 20, counting(0x10, 9)))).toBe(
    '9a0d471dfffa3a09c83a7eeaaef1ca7904e7d648',
  );
});

test("HKDF and PBKDF2 for a hash that OpenSSL lacks agree with OpenSSL's on one that it has", () => {
  const [named, unnamed] = [HASHES.ALG_SHA_256, { ...HASHES.ALG_SHA_256, name: undefined }];
  const [secret, salt] = [sample('secret', 22), sample('salt', 13)];
  expect(hex(kdfs.hkdf(unnamed, secret, salt, MESSAGE, 70))).toBe(hex(kdfs.hkdf(named, secret, salt, MESSAGE, 70)));
  expect(hex(kdfs.pbkdf2(unnamed, secret, salt, 3, 70))).toBe(hex(kdfs.pbkdf2(named, secret, salt, 3, 70)));
});

test("deterministic ECDSA agrees with noble's", () => {
  const { curveOf, ecdsa } = reference('curves');
  const secret = plain(sample('secret', 48));
  const digest = plain(createHash('sha384').update(MESSAGE).digest());
  const signature = ecdsa(curveOf('ECC_SECP_R1_384'), secret, digest, HASHES.ALG_SHA_384);
  expect(hex(signature)).toBe(hex(p384.sign(digest, secret, { prehash: false, lowS: false })));
});

test('OpenSSL takes the PSS signatures and OAEP ciphertexts', () => {
  const { rsaKey, pss, oaep } = reference('finite-field');
  const [key, hash, label] = [rsaKey(1024), HASHES.ALG_SHA_256, utf8('label')];
  const signature = pss(key, hash, hash.digest(MESSAGE), sample('salt', 32));
  expect(verify('sha256', MESSAGE, { key: key.object, padding: constants.RSA_PKCS1_PSS_PADDING }, signature)).toBe(
    true,
  );
  const decrypted = privateDecrypt(
    { key: key.object, oaepHash: 'sha256', oaepLabel: label },
    oaep(key, hash, label, label, sample('seed', 32)),
  );
  expect(hex(decrypted)).toBe(hex(label));
});

test("the groups' primes have the form of RFC 7919, and the generator is in the subgroup of a safe prime", () => {
  const { groupPrime } = reference('finite-field');
  for (const bits of [2048, 3072, 4096, 6144, 8192]) {
    expect(groupPrime(bits).toString(16)).toMatch(new RegExp(`^f{16}adf85458a2bb4a9a[0-9a-f]{${bits / 4 - 48}}f{16}$`));
  }
  const prime = groupPrime(2048);
  let power = 1n;
  for (const bit of (prime >> 1n).toString(2)) power = ((power * power) << BigInt(bit)) % prime;
  expect(power).toBe(1n);
});

test('the stored SLH-DSA answers are signatures of the message, under the keys of the seeds', () => {
  const { slhDsa, slhDsaSeeds, STORED_SETS, storedAnswer } = reference('post-quantum');
  expect(STORED_SETS).toHaveLength(6);
  for (const set of STORED_SETS) {
    const { publicKey, signature } = storedAnswer(set);
    expect(hex(publicKey.subarray(0, set.bits / 8))).toBe(hex(slhDsaSeeds(set).subarray(-set.bits / 8)));
    expect(slhDsa(set).verify(signature, MESSAGE, publicKey)).toBe(true);
  }
});

test("LMS finds the root of another implementation's signature", () => {
  const { LMS_HASHES, lmsRoot } = reference('post-quantum');
  const vector = JSON.parse(readFileSync(new URL('lms-vector.json', import.meta.url), 'utf8'));
  const key = bytes(vector.publicKey);
  const root = lmsRoot(LMS_HASHES[0], key.subarray(8, 24), bytes(vector.message), bytes(vector.signature));
  expect(hex(root)).toBe(hex(key.subarray(24)));
});

describe('SPAKE2+', () => {
  const run = (variant, context, scalars) => {
    const [w0, w1, x, y] = scalars.map(bytes);
    const inputs = {
      curve: 'ECC_SECP_R1_256',
      hash: HASHES.ALG_SHA_256,
      variant,
      context: utf8(context),
      w0,
      w1,
      x,
      y,
    };
    return reference('pake').spake2p(inputs);
  };

  test('gives the first vector of RFC 9383', () => {
    const { confirmP, confirmV, shared } = run('hmac', 'SPAKE2+-P256-SHA256-HKDF-SHA256-HMAC-SHA256 Test Vectors', [
      'bb8e1bbcf3c48f62c08db243652ae55d3e5586053fca77102994f23ad95491b3',
      '7e945f34d78785b8a3ef44d0df5a1a97d6b3b460409a345ca7830387a74b1dba',
      'd1232c8e8693d02368976c174e2088851b8365d0d79a9eee709c6a05a2fad539',
      '717a72348a182085109c8d3917d6c43d59b224dc6a7fc4f0483232fa6516d8b3',
    ]);
    expect([confirmP, confirmV, shared].map(hex)).toEqual([
      '926cc713504b9b4d76c9162ded04b5493e89109f6d89462cd33adc46fda27527',
      '9747bcc4f8fe9f63defee53ac9b07876d907d55047e6ff2def2e7529089d3e68',
      '0c5f8ccd1413423a54f6c1fb26ff01534a87f893779c6e68666d772bfd91f3e7',
    ]);
  });

  test("gives the first vector of Matter's draft", () => {
    const { confirmP, shared } = run('matter', 'SPAKE2+-P256-SHA256-HKDF draft-01', [
      'e6887cf9bdfb7579c69bf47928a84514b5e355ac034863f7ffaf4390e67d798c',
      '24b5ae4abda868ec9336ffc3b78ee31c5755bef1759227ef5372ca139b94e512',
      '8b0f3f383905cf3a3bb955ef8fb62e24849dd349a05ca79aafb18041d30cbdb6',
      '2e0895b0e763d6d5a9564433e64ac3cac74ff897f6c3445247ba1bab40082a91',
    ]);
    expect([confirmP, shared].map(hex)).toEqual([
      'd4376f2da9c72226dd151b77c2919071155fc22a2068d90b5faa6c78c11e77dd',
      '801db297654816eb4f02868129b9dc89',
    ]);
  });
});
