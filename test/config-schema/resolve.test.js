/** What the resolver concludes: wants, built-in code, settings and sizes. */
import { describe, expect, test } from 'vitest';
import { isKnownName, whyUnbuildable } from '../../config-schema/index.js';
import { accel, builtinIds, ECC_KEYS, resolve, wantIds, wants } from './defines.js';

describe('wants', () => {
  test('a key pair brings import, export and the public key', () => {
    expect(wantIds(resolve(wants('KEY_TYPE_ECC_KEY_PAIR_GENERATE', 'ECC_SECP_R1_256')))).toEqual(
      ['ECC_SECP_R1_256', ...ECC_KEYS, 'KEY_TYPE_ECC_KEY_PAIR_GENERATE'].sort(),
    );
  });

  test('a bare key pair is listed as its parts, without those that do not exist', () => {
    const ids = wantIds(resolve(wants('KEY_TYPE_RSA_KEY_PAIR', 'ALG_RSA_PKCS1V15_CRYPT')));
    expect(ids.filter((id) => id.includes('PAIR')).map((id) => id.split('_').at(-1))).toEqual([
      'BASIC', 'EXPORT', 'GENERATE', 'IMPORT',
    ]);
  });

  test('a KDF brings HMAC unless it is accelerated', () => {
    const config = wants('ALG_HKDF', 'ALG_SHA_256');
    expect(wantIds(resolve(config))).toEqual(['ALG_HKDF', 'ALG_HMAC', 'ALG_SHA_256', 'KEY_TYPE_HMAC']);
    expect(wantIds(resolve([...config, ...accel('ALG_HKDF')]))).toEqual(['ALG_HKDF', 'ALG_SHA_256']);
  });

  test('legacy options give all wants, or beside a want only hashes and curves', () => {
    const legacy = ['MBEDTLS_AES_C', 'MBEDTLS_GCM_C', 'MBEDTLS_SHA1_C'];
    expect(wantIds(resolve(legacy))).toEqual(['ALG_GCM', 'ALG_HMAC', 'ALG_SHA_1', 'KEY_TYPE_AES', 'KEY_TYPE_HMAC']);
    expect(wantIds(resolve([...legacy, ...wants('ALG_MD5')]))).toEqual(['ALG_MD5', 'ALG_SHA_1']);
  });

  test('the default wants apply only when there is no other, and -U trims them', () => {
    const undefines = wants('ALG_MD5');
    const ids = wantIds(resolve(['MBEDTLS_PSA_CRYPTO_CONFIG'], { undefines }));
    expect(ids).toContain('ALG_RSA_OAEP');
    expect(ids).not.toContain('ALG_MD5');
    expect(ids).not.toContain('ALG_ML_KEM');
    expect(wantIds(resolve(['MBEDTLS_PSA_CRYPTO_CONFIG', ...undefines]))).toEqual(['ALG_MD5']);
    expect(wantIds(resolve(['PSA_CRYPTO_ENABLE_ALL', ...wants('ALG_KW')]))).toContain('ALG_RSA_OAEP');
  });

  test('all parameter sets are in until one is named', () => {
    const config = wants('ALG_ML_DSA', 'KEY_TYPE_ML_DSA_PUBLIC_KEY');
    const sets = (lines) => wantIds(resolve(lines)).filter((id) => id.includes('KEY_SIZE'));
    expect(sets(config)).toEqual(['ML_DSA_KEY_SIZE_44', 'ML_DSA_KEY_SIZE_65', 'ML_DSA_KEY_SIZE_87']);
    expect(sets([...config, ...wants('ML_DSA_KEY_SIZE_65')])).toEqual(['ML_DSA_KEY_SIZE_65']);
  });

  test("nRF's spellings are accepted", () => {
    const result = resolve(wants('ALG_AES_KW', 'KEY_TYPE_AES', 'AES_KEY_SIZE_256', 'ALG_CTR_DRBG', 'GENERATE_RANDOM'));
    expect(wantIds(result)).toEqual(['ALG_KW', 'GENERATE_RANDOM', 'KEY_TYPE_AES']);
    expect(result.diagnostics).toEqual([]);
  });
});

describe('what is built in', () => {
  const triple = ['ALG_ECDH', 'ALG_ECDSA', 'ECC_SECP_R1_256', ...ECC_KEYS];
  const accelerated = [...wants(...triple), ...accel(...triple)];

  test.each([
    ['nothing', [], []],
    ['a Weierstrass curve', ['ECC_SECP_R1_384'], ['ALG_ECDH', 'ALG_ECDSA', 'ECC_SECP_R1_384', ...ECC_KEYS]],
    ['a Montgomery curve', ['ECC_MONTGOMERY_255'], ['ALG_ECDH', 'ECC_MONTGOMERY_255', ...ECC_KEYS]],
    ['key generation', ['KEY_TYPE_ECC_KEY_PAIR_GENERATE'], ['ECC_SECP_R1_256', 'KEY_TYPE_ECC_KEY_PAIR_GENERATE']],
    [
      'an algorithm',
      ['ALG_JPAKE'],
      ['ALG_JPAKE', 'ECC_SECP_R1_256', 'KEY_TYPE_ECC_KEY_PAIR_BASIC', 'KEY_TYPE_ECC_PUBLIC_KEY'],
    ],
  ])('an ECC driver that lacks %s', (_, lacking, expected) => {
    expect(builtinIds(resolve([...accelerated, ...wants(...lacking)]))).toEqual(expected.toSorted());
  });

  test('a DH driver that lacks a group brings back the algorithm and the key types', () => {
    const keys = ECC_KEYS.map((id) => id.replace('ECC', 'DH'));
    const parts = ['ALG_FFDH', 'DH_RFC7919_2048', ...keys];
    const result = resolve([...wants(...parts, 'DH_RFC7919_3072'), ...accel(...parts)]);
    expect(builtinIds(result)).toEqual(['ALG_FFDH', 'DH_RFC7919_3072', ...keys].sort());
  });

  test('built-in CTR brings an accelerated AES in; GCM does so only in a bundle', () => {
    const aes = [...wants('KEY_TYPE_AES'), ...accel('KEY_TYPE_AES')];
    expect(builtinIds(resolve([...aes, ...wants('ALG_CTR')]))).toEqual(['ALG_CTR', 'KEY_TYPE_AES']);
    expect(builtinIds(resolve([...aes, ...wants('ALG_GCM')]))).toEqual(['ALG_GCM']);
    const built = resolve([...aes, ...wants('ALG_GCM')], { accelerated: accel('KEY_TYPE_AES') });
    expect(builtinIds(built)).toEqual(['ALG_GCM', 'KEY_TYPE_AES']);
  });

  test('drivers replace what is declared, with one warning', () => {
    const hashes = ['ALG_SHA_1', 'ALG_SHA_256', 'ALG_SHA_512'];
    const result = resolve([...wants(...hashes), ...accel(...hashes)], { accelerated: accel('ALG_SHA_1') });
    expect(builtinIds(result)).toEqual(['ALG_SHA_256', 'ALG_SHA_512']);
    expect(result.resolution.accel).toEqual(accel('ALG_SHA_1'));
    expect(result.diagnostics).toMatchObject([{ code: 'no-driver', message: expect.stringMatching(/256 or .*512/) }]);
  });

  test('p256-m is accelerated as declared, and built in quietly in a bundle', () => {
    const config = [...wants(...triple), 'MBEDTLS_PSA_P256M_DRIVER_ENABLED'];
    expect(builtinIds(resolve(config))).toEqual([]);
    const built = resolve(config, { accelerated: [] });
    expect(builtinIds(built)).toEqual(triple.toSorted());
    expect(built.diagnostics).toEqual([]);
  });

  test('a client is thin only without the core', () => {
    const config = [...wants('ALG_SHA_256'), 'MBEDTLS_PSA_CRYPTO_CLIENT'];
    expect(resolve(config).resolution).toMatchObject({ builtin: [], options: { MBEDTLS_PSA_CRYPTO_CLIENT: true } });
    const withCore = resolve([...config, 'MBEDTLS_PSA_CRYPTO_C']);
    expect(builtinIds(withCore)).toEqual(['ALG_SHA_256']);
    expect(withCore.resolution.options).toEqual({ MBEDTLS_PSA_KEY_SLOT_COUNT: 32 });
  });
});

test.each([
  [[], { PSA_HASH_MAX_SIZE: 20, PSA_SIGNATURE_MAX_SIZE: 1, PSA_VENDOR_ECC_MAX_CURVE_BITS: 0 }],
  [['ALG_SHA3_224', 'ALG_SHA_384'], { PSA_HASH_MAX_SIZE: 48, PSA_HMAC_MAX_HASH_BLOCK_SIZE: 144 }],
  [['KEY_TYPE_RSA_KEY_PAIR', 'ALG_RSA_PSS'], { PSA_EXPORT_KEY_PAIR_MAX_SIZE: 2363, PSA_SIGNATURE_MAX_SIZE: 512 }],
  [['KEY_TYPE_ECC_KEY_PAIR', 'ALG_ECDSA', 'ECC_SECP_R1_521'], { PSA_EXPORT_PUBLIC_KEY_MAX_SIZE: 133 }],
  [['KEY_TYPE_ECC_KEY_PAIR', 'ALG_ECDSA', 'ECC_SECP_K1_224'], { PSA_SIGNATURE_MAX_SIZE: 58 }],
  [
    ['KEY_TYPE_ECC_KEY_PAIR', 'ALG_PURE_EDDSA', 'ECC_TWISTED_EDWARDS_448'],
    { PSA_EXPORT_KEY_PAIR_MAX_SIZE: 57, PSA_SIGNATURE_MAX_SIZE: 114 },
  ],
  [
    ['KEY_TYPE_ML_KEM_KEY_PAIR', 'ALG_ML_KEM', 'ML_KEM_KEY_SIZE_768'],
    { PSA_ENCAPSULATE_CIPHERTEXT_MAX_SIZE: 1088, PSA_EXPORT_PUBLIC_KEY_MAX_SIZE: 1184 },
  ],
  [['KEY_TYPE_SLH_DSA_PUBLIC_KEY', 'ALG_SLH_DSA'], { PSA_SIGNATURE_MAX_SIZE: 49856, PSA_EXPORT_KEY_PAIR_MAX_SIZE: 1 }],
  [['KEY_TYPE_SPAKE2P_KEY_PAIR', 'ALG_SPAKE2P_MATTER'], { PSA_EXPORT_PUBLIC_KEY_MAX_SIZE: 97 }],
])('sizes for %j', (ids, sizes) => {
  expect(resolve(wants(...ids)).resolution.sizes).toMatchObject(sizes);
});

test('every conclusion has a chain of causes that ends at a line of the config', () => {
  const { resolution } = resolve(['MBEDTLS_PSA_CRYPTO_CONFIG', 'MBEDTLS_PSA_P256M_DRIVER_ENABLED']);
  const ends = (name) => {
    const { from, at } = resolution.causes[name];
    return from.length > 0 ? from.flatMap(ends) : [at.line];
  };
  expect(new Set([...resolution.wants, ...resolution.builtin, ...resolution.accel].flatMap(ends))).toEqual(
    new Set([1, 2]),
  );
});

test('a config that enables nothing resolves, and says why it cannot be built', () => {
  const { resolution, diagnostics } = resolve(['MBEDTLS_SSL_TLS_C', 'MBEDTLS_ECP_DP_SECP256R1_ENABLED']);
  expect(diagnostics).toEqual([]);
  expect(whyUnbuildable(resolution)?.message).toMatch(/enables nothing.*PSA_WANT_ECC_SECP_R1_256/);
  expect(whyUnbuildable(resolve(wants('GENERATE_RANDOM')).resolution)).toBeUndefined();
});

test('known names are those that a resolution can hold', () => {
  const known = ['PSA_WANT_ALG_KW', 'MBEDTLS_PSA_BUILTIN_ALG_LMS', 'PSA_TAILOR_BETA2', 'PSA_HASH_MAX_SIZE'];
  const unknown = ['PSA_WANT_ALG_SM3', 'MBEDTLS_PSA_BUILTIN_KEY_TYPE_HMAC', 'PSA_WANT_KEY_TYPE_ECC_KEY_PAIR', 'X'];
  expect([...known, ...unknown].filter(isKnownName)).toEqual(known);
});
