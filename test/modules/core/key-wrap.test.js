import { createCipheriv } from 'node:crypto';
import { beforeAll, describe, expect, it } from 'vitest';
import { bytes, concat, hex, seededRandom, statusOf } from '../../helpers/index.js';
import { EMPTY, flipBit, nodeEncrypt, OPTIMIZATIONS, symmetricBundle } from './symmetric.js';

describe.each(OPTIMIZATIONS)('key wrapping, %s', (optimize) => {
  let psa;
  const random = seededRandom('wrapping');
  beforeAll(async () => {
    psa = await symmetricBundle(optimize);
  });

  function wrapper(name, secret, type = 'AES', usage = psa.PSA_KEY_USAGE_WRAP | psa.PSA_KEY_USAGE_UNWRAP) {
    const alg = psa[`PSA_ALG_${name}`];
    const key = psa.psa_import_key({ type: psa[`PSA_KEY_TYPE_${type}`], alg, usage }, secret);
    const raw = { type: psa.PSA_KEY_TYPE_RAW_DATA, usage: psa.PSA_KEY_USAGE_EXPORT };
    return {
      wrap: (material, changes) => psa.psa_wrap_key(key, alg, psa.psa_import_key({ ...raw, ...changes }, material)),
      unwrap: (data, changes) => psa.psa_export_key(psa.psa_unwrap_key({ ...raw, ...changes }, key, alg, data)),
    };
  }

  const KWP_KEY = '5840df6e29b02af1ab493b705bf16ea1ae8338f4dcc176a8';
  it.each([
    [
      'RFC 3394, section 4.1',
      'KW',
      '000102030405060708090a0b0c0d0e0f',
      '00112233445566778899aabbccddeeff',
      '1fa68b0a8112b447aef34bd8fb5a7b829d3e862371d2cfe5',
    ],
    ['RFC 5649, section 6', 'KWP', KWP_KEY, '466f7250617369', 'afbeb0f07dfbf5419200f2ccb50bb24f'],
  ])('gives the answer of %s', (_, name, secret, material, wrapped) => {
    const { wrap, unwrap } = wrapper(name, bytes(secret));
    expect(hex(wrap(bytes(material)))).toBe(wrapped);
    expect(hex(unwrap(bytes(wrapped)))).toBe(material);
  });

  it.each([
    ['KW', 'id-aes256-wrap', 'a6a6a6a6a6a6a6a6', [16, 24, 400]],
    ['KWP', 'id-aes256-wrap-pad', 'a65959a6', [1, 8, 9, 16, 23, 401]],
  ])('%s agrees with %s, and detects changes', (name, peer, iv, lengths) => {
    for (const length of lengths) {
      const [secret, material] = [32, length].map(random.bytes);
      const { wrap, unwrap } = wrapper(name, secret);
      const cipher = createCipheriv(peer, secret, bytes(iv));
      const wrapped = wrap(material);
      expect(wrapped).toEqual(concat(cipher.update(material), cipher.final()));
      expect(unwrap(wrapped)).toEqual(material);
      expect(statusOf(() => unwrap(flipBit(wrapped, random)))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
      const kinds = [psa.PSA_KEY_TYPE_AES, psa[`PSA_ALG_${name}`], psa.PSA_KEY_TYPE_RAW_DATA];
      expect(psa.PSA_WRAP_KEY_OUTPUT_SIZE(...kinds, 8 * length)).toBe(wrapped.length);
      for (const type of ['ARIA', 'CAMELLIA']) {
        const other = wrapper(name, secret, type);
        expect(other.unwrap(other.wrap(material))).toEqual(material);
      }
    }
  });

  it("refuses KWP's wrong lengths and padding under a right check value", () => {
    const { unwrap } = wrapper('KWP', bytes(KWP_KEY));
    const wrongLengths = ['00000009', '80000008', '00000007'].map((length) => `${length} 0102030405060708`);
    for (const rest of ['00000000 0000000000000000', ...wrongLengths]) {
      const wrapped = nodeEncrypt('aes-192-ecb', bytes(KWP_KEY), EMPTY, bytes(`a65959a6 ${rest}`));
      expect(statusOf(() => unwrap(wrapped))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
    }
  });

  it('holds both keys to their policies, sizes and types', () => {
    const secret = random.bytes(16);
    const { wrap, unwrap } = wrapper('KW', secret);
    const wrapOnly = wrapper('KW', secret, 'AES', psa.PSA_KEY_USAGE_WRAP);
    expect(statusOf(() => wrap(secret, { usage: 0 }))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    expect(statusOf(() => wrapOnly.unwrap(wrap(secret)))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    expect(statusOf(() => wrapper('KW', secret, 'DES').wrap(secret))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    for (const length of [8, 17]) {
      expect(statusOf(() => wrap(random.bytes(length)))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
      expect(statusOf(() => unwrap(random.bytes(length + 8)))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    }
    expect(statusOf(() => unwrap(wrap(secret), { bits: 256 }))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  });
});
