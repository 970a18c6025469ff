/** LMS and HSS verification. */
import { beforeAll, describe, expect, test } from 'vitest';
import { concat, hex, statusOf } from '../../../helpers/index.js';
import { signHss, signLms, word } from './lms-signer.js';
import { RFC8554_CASE_1, RFC8554_CASE_2, RFC9858_SHA256_192, RFC9858_SHAKE256_192 } from './lms-vectors.js';
import {
  ACCEPTED, flipped, importStatus, INVALID_ARGUMENT, NOT_SUPPORTED, random, REFUSED, start, startAll, verdicts,
  wanting, withKey,
} from './support.js';

const LMS = { type: 0x4007, alg: 0x06004800 };
const HSS = { type: 0x4008, alg: 0x06004900 };
const MESSAGE = random.bytes(200);

/** `hash`, `height` and `width` count within their runs of type codes. */
function tree(hash, height = 0, width = 1) {
  const n = hash % 2 ? 24 : 32;
  const levels = 5 * (height + 1);
  return {
    ...{ treeType: 5 + 5 * hash + height, otsType: 1 + 4 * hash + width, leaf: random.int(2 ** levels) },
    ...{ id: random.bytes(16), seed: random.bytes(n), randomizer: random.bytes(n), path: random.bytes(n * levels) },
  };
}

const check = (psa, kind, { key, signature, message = MESSAGE }) =>
  withKey(psa, kind, key, (id) => verdicts(psa, id, kind.alg, message, signature));

describe.each(['balanced', 'size'])('%s', (optimize) => {
  let psa;
  beforeAll(async () => void (psa = await startAll(optimize)));

  test.each([RFC8554_CASE_1, RFC9858_SHA256_192, RFC9858_SHAKE256_192])('$name', (vector) => {
    const { key, message, signature, bits } = vector;
    expect(check(psa, HSS, vector)).toEqual(ACCEPTED);
    expect(check(psa, HSS, { ...vector, message: flipped(message) })).toEqual(REFUSED);
    expect(check(psa, HSS, { ...vector, signature: flipped(signature) })).toEqual(REFUSED);
    expect(check(psa, HSS, { ...vector, key: flipped(key, key.length - 1) })).toEqual(REFUSED);
    withKey(psa, HSS, key, (id) => {
      expect(psa.psa_get_key_attributes(id).bits).toBe(bits);
      expect(psa.psa_export_public_key(id)).toEqual(key);
      expect(psa.PSA_EXPORT_KEY_OUTPUT_SIZE(HSS.type, bits)).toBe(key.length);
    });
  });

  test('every hash, width and height', () => {
    for (let i = 0; i < 16; i++) {
      const signed = signLms(tree(i >> 2, i % 5, i & 3), MESSAGE);
      expect(check(psa, LMS, signed), i).toEqual(ACCEPTED);
      expect(check(psa, LMS, { ...signed, signature: flipped(signed.signature) }), i).toEqual(REFUSED);
    }
  });
});

describe('checks', () => {
  let psa;
  beforeAll(async () => void (psa = await startAll('balanced')));

  test('RFC 8554, test case 2', () => {
    const { key, message, top, bottom, excerpts } = RFC8554_CASE_2;
    const { signature } = signHss([top, bottom], message);
    for (const excerpt of excerpts) expect(hex(signature)).toContain(excerpt);
    expect(check(psa, HSS, { key, message, signature })).toEqual(ACCEPTED);
    expect(check(psa, HSS, { key, message: flipped(message), signature })).toEqual(REFUSED);
  });

  test('every byte of a signature that is not a hash counts, and so does its length', () => {
    const levels = [tree(1), tree(1)];
    const { key, signature } = signHss(levels, MESSAGE);
    const one = (signature.length - 4 - 48) / 2;
    const starts = [0, ...[4, 4 + one + 48].flatMap((at) => [at, at + 4, at + one - 124]), 4 + one, 8 + one];
    const changed = starts.flatMap((at) => [0, 1, 2, 3].map((i) => flipped(signature, at + i)));
    const cut = [0, 3, 4, 12, 4 + one, 8 + one, 52 + one, signature.length - 1].map((n) => signature.subarray(0, n));
    for (const bad of [...changed, ...cut, concat(signature, new Uint8Array(1))]) {
      expect(check(psa, HSS, { key, signature: bad })).toEqual(REFUSED);
    }
  });

  test('a leaf outside the tree is refused, even when its hashes agree', () => {
    expect(check(psa, LMS, signLms({ ...tree(0), leaf: 32 }, MESSAGE))).toEqual(REFUSED);
  });

  test('HSS takes eight levels of differing shapes, but one hash', () => {
    const levels = Array.from({ length: 8 }, (_, i) => tree(0, i % 5, i % 3));
    expect(check(psa, HSS, signHss(levels, MESSAGE))).toEqual(ACCEPTED);
    expect(check(psa, HSS, signHss([tree(0), tree(2)], MESSAGE))).toEqual(REFUSED);
  });

  test('malformed keys are refused', () => {
    const { key } = signLms(tree(0), MESSAGE);
    const typed = (treeType, otsType) => concat(word(treeType), word(otsType), key.subarray(8));
    const codes = [[0, 0], [4, 0], [5, 0], [5, 9], [10, 5], [25, 17], [-1, -1]];
    for (const bad of [...codes.map((pair) => typed(...pair)), key.subarray(0, 55), concat(key, word(0))]) {
      expect(importStatus(psa, LMS, bad)).toBe(INVALID_ARGUMENT);
    }
    for (const levels of [0, 9, -1]) expect(importStatus(psa, HSS, concat(word(levels), key))).toBe(INVALID_ARGUMENT);
    expect(importStatus(psa, { ...LMS, bits: 192 }, key)).toBe(INVALID_ARGUMENT);
  });

  test('a key serves its own algorithm, for verifying messages without a context', () => {
    const { key, signature } = signLms(tree(0), MESSAGE);
    withKey(psa, { ...LMS, alg2: HSS.alg }, key, (id) => {
      expect(statusOf(() => psa.psa_check_key_usage(id, LMS.alg, psa.PSA_KEY_USAGE_VERIFY_MESSAGE))).toBe(0);
      for (const call of [
        () => psa.psa_verify_message(id, HSS.alg, MESSAGE, signature),
        () => psa.psa_check_key_usage(id, HSS.alg, psa.PSA_KEY_USAGE_VERIFY_MESSAGE),
        () => psa.psa_sign_message(id, LMS.alg, MESSAGE),
        () => psa.psa_verify_message_with_context(id, LMS.alg, MESSAGE, MESSAGE, signature),
      ]) {
        expect(statusOf(call)).toBe(INVALID_ARGUMENT);
      }
    });
  });

  test('a config that names no hash has the SHA-256 sets alone', async () => {
    const plain = await start({ defines: wanting('ALG_HSS', 'KEY_TYPE_HSS_PUBLIC_KEY'), optimize: 'size' });
    for (const vector of [RFC8554_CASE_1, RFC9858_SHA256_192]) expect(check(plain, HSS, vector)).toEqual(ACCEPTED);
    expect(importStatus(plain, HSS, RFC9858_SHAKE256_192.key)).toBe(NOT_SUPPORTED);
    expect(importStatus(plain, LMS, RFC8554_CASE_1.key.subarray(4))).toBe(NOT_SUPPORTED);
  });
});
