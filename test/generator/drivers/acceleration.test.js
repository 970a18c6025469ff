import { createECDH, createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import * as node from '../../../modules/drivers/node/index.js';
import { fromDist, hex, installFirmware, loadBundle, relayDriver, statusOf, utf8, wants } from '../../helpers/index.js';

const { resolve } = fromDist('generator/index.js');
const short = (names) => names.map((name) => name.replace(/^MBEDTLS_PSA_[A-Z]+_/, '')).sort();

async function builtinWith(defines, ...capabilities) {
  return short((await resolve({ configs: [], defines, drivers: [relayDriver({ capabilities })] })).resolution.builtin);
}

describe('the triple rule', () => {
  const CURVES = ['ECC_SECP_R1_256', 'ECC_SECP_R1_384'];
  const KEYS = ['KEY_PAIR_BASIC', 'KEY_PAIR_EXPORT', 'KEY_PAIR_GENERATE', 'KEY_PAIR_IMPORT', 'PUBLIC_KEY'].map(
    (part) => `KEY_TYPE_ECC_${part}`,
  );
  const defines = wants('ALG_ECDSA', 'ALG_ECDH', ...CURVES, 'KEY_TYPE_ECC_KEY_PAIR_GENERATE');
  const ALL = ['import_key', 'generate_key', 'export_public_key', 'sign_hash', 'verify_hash', 'key_agreement'];
  const but = (name) => ({ entry_points: ALL.filter((each) => each !== name) });

  test('leaves nothing built in under a whole driver, and all under one that may decline', async () => {
    expect(await builtinWith(defines, { entry_points: ALL })).toEqual([]);
    expect(await builtinWith(defines, { entry_points: ALL, fallback: true })).toEqual([
      'ALG_ECDH',
      'ALG_ECDSA',
      ...CURVES,
      ...KEYS,
    ]);
  });

  test('builds in a curve that lacks one algorithm', async () => {
    const capabilities = [but('key_agreement'), { entry_points: ['key_agreement'], key_sizes: [256] }];
    expect(await builtinWith(defines, ...capabilities)).toEqual(['ALG_ECDH', 'ALG_ECDSA', CURVES[1], ...KEYS]);
  });

  test.each([
    ['a curve', { entry_points: ALL, key_sizes: [256] }, ['ALG_ECDH', 'ALG_ECDSA', CURVES[1], ...KEYS], [ALL, []]],
    ['an algorithm', but('key_agreement'), ['ALG_ECDH', ...CURVES, KEYS[0], KEYS[4]]],
    ['a key type', but('generate_key'), [...CURVES, KEYS[2]]],
  ])('brings back its parts for a driver that lacks %s', async (_, capability, builtin, served) => {
    const drivers = [relayDriver({ capabilities: [capability] })];
    const { psa, manifest } = await loadBundle({ defines, drivers, optimize: 'size' });
    expect(short(manifest.builtin)).toEqual(builtin);
    psa.psa_crypto_init();
    const family = psa.PSA_ECC_FAMILY_SECP_R1;
    const hash = createHash('sha256').update('abc').digest();
    [
      [256, 'prime256v1'],
      [384, 'secp384r1'],
    ].forEach(([bits, name], index) => {
      const entryPoints = Object.fromEntries(ALL.map((each) => [each, node[`node_${each}`]]));
      const calls = installFirmware({ acme: entryPoints });
      const usage = psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_VERIFY_HASH | psa.PSA_KEY_USAGE_DERIVE;
      const policy = { usage, alg: psa.PSA_ALG_ECDSA_ANY, alg2: psa.PSA_ALG_ECDH };
      const pair = psa.psa_generate_key({ ...policy, type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(family), bits });
      const point = psa.psa_export_public_key(pair);
      const publicKey = psa.psa_import_key({ ...policy, type: psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY(family) }, point);
      const signature = psa.psa_sign_hash(pair, policy.alg, hash);
      psa.psa_verify_hash(publicKey, policy.alg, hash, signature);
      const forged = statusOf(() => psa.psa_verify_hash(publicKey, policy.alg, utf8('another'), signature));
      expect(forged).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
      const peer = createECDH(name);
      expect(hex(psa.psa_raw_key_agreement(psa.PSA_ALG_ECDH, pair, peer.generateKeys()))).toBe(
        hex(peer.computeSecret(point)),
      );
      expect(new Set(calls)).toEqual(
        new Set((served?.[index] ?? capability.entry_points).map((each) => `acme.${each}`)),
      );
    });
  });
});

test('only what is served in full leaves the bundle', async () => {
  const gcm = wants('ALG_GCM', 'KEY_TYPE_AES');
  const whole = { entry_points: ['aead_encrypt_multipart', 'aead_decrypt_multipart'], algorithms: ['PSA_ALG_GCM'] };
  expect(await builtinWith(gcm, whole)).toEqual([]);
  for (const narrowed of [
    { key_sizes: [128, 256] },
    { entry_points: ['aead_encrypt', 'aead_decrypt'] },
    { entry_points: ['aead_encrypt_multipart'] },
    { algorithms: ['PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG(PSA_ALG_GCM, 12)'] },
  ]) {
    expect(await builtinWith(gcm, { ...whole, ...narrowed })).toEqual(['ALG_GCM', 'KEY_TYPE_AES']);
  }
  expect(await builtinWith([...gcm, 'MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH'], { ...whole, key_sizes: [128] })).toEqual(
    [],
  );
  const hmac = { entry_points: ['mac_multipart'], algorithms: ['PSA_ALG_HMAC(PSA_ALG_SHA_256)'] };
  expect(await builtinWith(wants('ALG_HMAC', 'ALG_SHA_256'), hmac)).toEqual(['ALG_SHA_256']);
  expect(await builtinWith(wants('ALG_HMAC', 'ALG_SHA_256', 'ALG_SHA_1'), hmac)).toContain('ALG_HMAC');
});
