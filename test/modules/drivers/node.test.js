// The bundle has node:crypto alone; the modules, imported directly, are the built-in code that it must agree with.
import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import * as aead from '../../../modules/core/aead.js';
import * as aeadOperation from '../../../modules/core/aead-operation.js';
import * as agreement from '../../../modules/core/agreement.js';
import * as asymmetric from '../../../modules/core/asymmetric.js';
import * as cipher from '../../../modules/core/cipher.js';
import * as hash from '../../../modules/core/hash.js';
import * as keys from '../../../modules/core/keys/management.js';
import * as library from '../../../modules/core/library.js';
import * as mac from '../../../modules/core/mac.js';
import * as sign from '../../../modules/core/sign.js';
import { buildBundle, bytes, concat, hex, loadBundle, seededRandom, statusOf } from '../../helpers/index.js';

const own = {
  ...aead,
  ...aeadOperation,
  ...agreement,
  ...asymmetric,
  ...cipher,
  ...hash,
  ...keys,
  ...library,
  ...mac,
  ...sign,
};
const { psa, manifest } = await loadBundle({
  configs: ['test/modules/drivers/native.h'],
  drivers: ['node'],
  minify: false,
});
const random = seededRandom(5);
const usage = 0x7f01;
const SHA_256 = psa.PSA_ALG_SHA_256;
const eccPair = psa.PSA_KEY_TYPE_ECC_KEY_PAIR;
const eccPublic = psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY;

function withKey(side, type, alg, data, use) {
  side.psa_crypto_init();
  const id = side.psa_import_key({ type, alg, usage }, data);
  try {
    return use(side, id);
  } finally {
    side.psa_destroy_key(id);
  }
}

/** Both sides must give the same bytes, or the same status. Returns them. */
function agreed(...parameters) {
  const [ours, theirs] = [own, psa].map((side) => {
    let output;
    return statusOf(() => (output = withKey(side, ...parameters))) || hex(output ?? []);
  });
  expect(theirs).toBe(ours);
  return ours;
}

test('nothing is left built in', async () => {
  const boot = await buildBundle({ configs: ['secure-boot'], drivers: ['node'] });
  for (const { builtin, primitives } of [manifest, boot.manifest]) {
    expect([builtin, primitives.filter(({ source }) => source !== 'driver')]).toEqual([[], []]);
  }
});

test('hashes can be cloned', () => {
  for (const alg of [SHA_256, psa.PSA_ALG_SHA_512_224, psa.PSA_ALG_SHA3_384]) {
    const [source, target, input] = [psa.psa_hash_operation_init(), psa.psa_hash_operation_init(), random.bytes(200)];
    psa.psa_hash_setup(source, alg);
    psa.psa_hash_update(source, input);
    psa.psa_hash_clone(source, target);
    psa.psa_hash_update(source, input);
    expect(psa.psa_hash_finish(target)).toEqual(own.psa_hash_compute(alg, input));
  }
});

test('CMAC agrees, at any split', () => {
  for (const length of [0, 1, 16, 17, 32, 48, 70]) {
    const parts = random.split(random.bytes(length));
    agreed(psa.PSA_KEY_TYPE_AES, psa.PSA_ALG_CMAC, random.bytes(24), (side, id) => {
      const operation = side.psa_mac_operation_init();
      side.psa_mac_sign_setup(operation, id, psa.PSA_ALG_CMAC);
      for (const part of parts) side.psa_mac_update(operation, part);
      return side.psa_mac_sign_finish(operation);
    });
  }
});

test.each(['CTR', 'CFB', 'OFB', 'CBC_NO_PADDING', 'CBC_PKCS7', 'CCM_STAR_NO_TAG', 'STREAM_CIPHER'])(
  '%s agrees',
  (name) => {
    const alg = psa[`PSA_ALG_${name}`];
    const type = name === 'STREAM_CIPHER' ? psa.PSA_KEY_TYPE_CHACHA20 : psa.PSA_KEY_TYPE_AES;
    for (const iv of [...[0, 8, 12, 13, 16, 17].map((length) => random.bytes(length)), new Uint8Array(16).fill(0xff)]) {
      for (const [way, length] of [
        ['encrypt', 96],
        ['encrypt', 70],
        ['decrypt', 96],
        ['decrypt', 0],
      ]) {
        const parts = random.split(random.bytes(length));
        agreed(type, alg, random.bytes(32), (side, id) => {
          const operation = side.psa_cipher_operation_init();
          side[`psa_cipher_${way}_setup`](operation, id, alg);
          side.psa_cipher_set_iv(operation, iv);
          const outputs = parts.map((part) => side.psa_cipher_update(operation, part));
          return concat(
            Uint8Array.from(outputs, (each) => each.length),
            ...outputs,
            side.psa_cipher_finish(operation),
          );
        });
      }
    }
  },
);

test.each(['GCM', 'CCM', 'CHACHA20_POLY1305'])('%s agrees', (name) => {
  const type = name.length > 3 ? psa.PSA_KEY_TYPE_CHACHA20 : psa.PSA_KEY_TYPE_AES;
  const cases = [
    [16, 12, 0],
    [16, 12, 70],
    [16, 8, 16],
    [16, 200, 5],
    [16, 0, 5],
    [10, 12, 33],
    [4, 13, 1],
    [3, 12, 1],
  ];
  for (const [tagLength, nonceLength, length] of cases) {
    const alg = psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(psa[`PSA_ALG_${name}`], tagLength);
    const [key, nonce, ad, text] = [32, nonceLength, length % 50, length].map((size) => random.bytes(size));
    const sealed = agreed(type, alg, key, (side, id) => side.psa_aead_encrypt(id, alg, nonce, ad, text));
    if (typeof sealed !== 'string') continue;
    const forged = bytes(sealed).map((byte, at) => (at ? byte : byte ^ 1));
    for (const input of [bytes(sealed), forged]) {
      agreed(type, alg, key, (side, id) => side.psa_aead_decrypt(id, alg, nonce, ad, input));
      const [adParts, parts] = [ad, input.subarray(0, length)].map((whole) => random.split(whole));
      agreed(type, alg, key, (side, id) => {
        const operation = side.psa_aead_operation_init();
        side.psa_aead_decrypt_setup(operation, id, alg);
        side.psa_aead_set_nonce(operation, nonce);
        side.psa_aead_set_lengths(operation, ad.length, length);
        for (const part of adParts) side.psa_aead_update_ad(operation, part);
        const outputs = parts.map((part) => side.psa_aead_update(operation, part));
        return concat(...outputs, side.psa_aead_verify(operation, input.subarray(length)));
      });
    }
  }
});

describe('ECDSA over a bare hash', () => {
  const alg = psa.PSA_ALG_DETERMINISTIC_ECDSA(SHA_256);
  const R1 = psa.PSA_ECC_FAMILY_SECP_R1;

  test.each([
    [R1, 28],
    [R1, 32],
    [R1, 48],
    [R1, 66],
    [psa.PSA_ECC_FAMILY_SECP_K1, 32],
  ])('agrees on %i, %i', (family, length) => {
    const key = random.bytes(length).fill(0, 0, 1);
    for (const digest of [random.bytes(32), new Uint8Array(32), new Uint8Array(32).fill(0xff)]) {
      const signature = bytes(agreed(eccPair(family), alg, key, (side, id) => side.psa_sign_hash(id, alg, digest)));
      const verify = (input) =>
        statusOf(() =>
          withKey(psa, eccPair(family), alg, key, (_, id) => psa.psa_verify_hash(id, alg, input, signature)),
        );
      expect([verify(digest), verify(random.bytes(32))]).toEqual([0, psa.PSA_ERROR_INVALID_SIGNATURE]);
    }
  });

  test("does not take the signature of a key's negative, and copes with Q = tG and Q = -tG", () => {
    const n = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;
    const scalar = (value) => bytes((value % n).toString(16).padStart(64, '0'));
    const pointOf = (d) => withKey(psa, eccPair(R1), alg, scalar(d), (side, id) => side.psa_export_public_key(id));
    const verify = (d, e, signature) =>
      agreed(eccPublic(R1), alg, pointOf(d), (side, id) => side.psa_verify_hash(id, alg, scalar(e), signature));
    // With the nonce 1, r is the generator's x and s = e + r d.
    const r = BigInt(`0x${hex(pointOf(1n).subarray(1, 33))}`);
    const signatureFor = (d, e) => concat(scalar(r), scalar(e + r * d));
    expect(verify(5n, 5n * r, signatureFor(5n, 5n * r))).toBe('');
    expect(verify(n - 5n, 5n * r, signatureFor(5n, 5n * r))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
    expect(verify(n - 5n, 77n, signatureFor(5n, 77n))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
  });
});

test('keys on Montgomery and Edwards curves are judged alike', () => {
  const {
    PSA_ECC_FAMILY_MONTGOMERY: MONTGOMERY,
    PSA_ECC_FAMILY_TWISTED_EDWARDS: EDWARDS,
    PSA_ALG_PURE_EDDSA: EDDSA,
  } = psa;
  const small = [
    'e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800',
    '26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05',
    `ec${'ff'.repeat(30)}7f`,
    `ee${'ff'.repeat(30)}7f`,
  ].map(bytes);
  const number = (value, length) => Uint8Array.from({ length }, (_, at) => (at ? 0 : value));
  for (const [family, length] of [
    [MONTGOMERY, 32],
    [MONTGOMERY, 56],
    [EDWARDS, 32],
    [EDWARDS, 57],
  ]) {
    const drawn = Array.from({ length: 6 }, () => random.bytes(length).fill(0x80, 56));
    for (const data of [number(0, length), number(1, length), ...drawn, ...(length === 32 ? small : [])]) {
      agreed(eccPublic(family), 0, data, (side, id) => side.psa_export_key(id));
      const secret = drawn[0];
      if (family === MONTGOMERY) {
        agreed(eccPair(family), psa.PSA_ALG_ECDH, secret, (side, id) =>
          side.psa_raw_key_agreement(psa.PSA_ALG_ECDH, id, data),
        );
      } else {
        // R is the neutral point and S is 0, which suits some messages under a key of small order.
        for (let message = 0; message < 8; message++) {
          agreed(eccPublic(family), EDDSA, data, (side, id) =>
            side.psa_verify_message(id, EDDSA, number(message, 1), number(1, 2 * length)),
          );
        }
      }
    }
    agreed(eccPair(family), 0, drawn[1], (side, id) => concat(side.psa_export_key(id), side.psa_export_public_key(id)));
  }
});

test("RSA's signatures and ciphertexts pass between the two", () => {
  const key = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({ format: 'der', type: 'pkcs1' });
  const message = random.bytes(20);
  for (const [from, to] of [
    [psa, own],
    [own, psa],
  ]) {
    const on = (side, alg, use) => withKey(side, psa.PSA_KEY_TYPE_RSA_KEY_PAIR, alg, key, (_, id) => use(id));
    for (const hashAlg of [SHA_256, psa.PSA_ALG_SHA_512, psa.PSA_ALG_SHA3_256]) {
      for (const alg of [psa.PSA_ALG_RSA_PSS(hashAlg), psa.PSA_ALG_RSA_PKCS1V15_SIGN(hashAlg)]) {
        const signature = on(from, alg, (id) => from.psa_sign_message(id, alg, message));
        on(to, alg, (id) => to.psa_verify_message(id, alg, message, signature));
        on(to, alg, (id) => to.psa_verify_hash(id, alg, own.psa_hash_compute(hashAlg, message), signature));
      }
    }
    for (const [alg, label] of [
      [psa.PSA_ALG_RSA_OAEP(SHA_256), message],
      [psa.PSA_ALG_RSA_PKCS1V15_CRYPT, bytes('')],
    ]) {
      const ciphertext = on(from, alg, (id) => from.psa_asymmetric_encrypt(id, alg, message, label));
      expect(on(to, alg, (id) => to.psa_asymmetric_decrypt(id, alg, ciphertext, label))).toEqual(message);
      const one = new Uint8Array(128).fill(1, 127);
      expect(statusOf(() => on(to, alg, (id) => to.psa_asymmetric_decrypt(id, alg, one, label)))).toBe(
        psa.PSA_ERROR_INVALID_PADDING,
      );
    }
  }
});
