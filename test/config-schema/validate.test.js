/** What the resolver says of a config that is wrong, and that its fixes work. */
import { expect, test } from 'vitest';
import { IMPLEMENTED } from '../../config-schema/index.js';
import { accel, resolve, wantIds, wants } from './defines.js';

const brief = (result) => result.diagnostics.map(({ at, severity, code }) => `${at.line} ${severity} ${code}`);

test.each([
  ['PSA_WANT_ALG_SHA256', 'PSA_WANT_ALG_SHA_256'],
  ['PSA_WANT_ALG_AES', 'PSA_WANT_KEY_TYPE_AES'],
  ['PSA_WANT_ALG_ECSDA', 'PSA_WANT_ALG_ECDSA'],
  ['MBEDTLS_PSA_ACCEL_ALG_GMC', 'MBEDTLS_PSA_ACCEL_ALG_GCM'],
  ['PSA_TAILOR_BETA_2', 'PSA_TAILOR_BETA2'],
])('%s is an error that suggests %s', (name, meant) => {
  const fix = expect.stringContaining(`write ${meant},`);
  expect(resolve([name]).diagnostics).toMatchObject([{ severity: 'error', code: 'unknown-option', fix }]);
});

test('all that is wrong comes in one run, in the order of the lines', () => {
  const config = [...wants('ALG_GCM', 'ALG_SM3', 'ALG_SHA_256=0', 'NOPE'), 'MBEDTLS_PSA_KEY_SLOT_COUNT=0', 'MBEDTLS_X'];
  expect(brief(resolve(config))).toEqual([
    '1 error missing-prerequisite',
    '2 error not-implemented',
    '3 warning defined-as-zero',
    '4 error unknown-option',
    '5 error bad-value',
  ]);
});

test.each(['', 'many', '-1', '99999999'])('a slot count of "%s" is refused', (value) => {
  expect(brief(resolve([`MBEDTLS_PSA_KEY_SLOT_COUNT=${value}`]))).toEqual(['1 error bad-value']);
});

test.each([
  ['app.h', '#define PSA_WANT_KEY_TYPE_AES 1'],
  ['prj.conf', 'CONFIG_PSA_WANT_KEY_TYPE_AES=y'],
  ['psa.json', '"PSA_WANT_KEY_TYPE_AES": true'],
  ['<command line>', '-D PSA_WANT_KEY_TYPE_AES'],
])('the line to add to %s is %s', (file, line) => {
  expect(resolve(wants('ALG_CCM'), { file }).diagnostics).toMatchObject([{ fix: expect.stringContaining(line) }]);
});

test.each([
  [['MBEDTLS_GCM_C'], 'MBEDTLS_AES_C'],
  [['MBEDTLS_CHACHAPOLY_C', 'MBEDTLS_CHACHA20_C'], 'MBEDTLS_POLY1305_C'],
  [['MBEDTLS_RSA_C'], 'MBEDTLS_PKCS1_V15'],
  [['MBEDTLS_MD_C'], 'MBEDTLS_SHA256_C'],
  [['MBEDTLS_ECDSA_C', 'MBEDTLS_ECP_C', 'MBEDTLS_ECP_DP_CURVE25519_ENABLED'], 'MBEDTLS_ECP_DP_SECP256R1_ENABLED'],
  [['MBEDTLS_ECJPAKE_C', 'MBEDTLS_ECP_DP_SECP256R1_ENABLED', 'MBEDTLS_SHA256_C'], 'MBEDTLS_ECP_C'],
])('the legacy config %j is mended by %s', (config, option) => {
  const errors = resolve(config).diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors).toMatchObject([{ at: { line: 1 }, fix: expect.stringContaining(`\`#define ${option}\``) }]);
  expect(resolve([...config, option]).diagnostics).toEqual([]);
});

test('following the fixes makes any one mechanism buildable', () => {
  const stuck = IMPLEMENTED.filter(({ id }) => {
    const config = wants(id);
    for (let round = 0; round < 4; round++) {
      const { diagnostics } = resolve(config, { accelerated: [] });
      if (diagnostics.length === 0) return false;
      config.push(...diagnostics.map(({ fix }) => /#define (\w+)/.exec(fix)[1]));
    }
    return true;
  });
  expect(stuck).toEqual([]);
});

test.each([
  [[...wants('ALG_CBC_PKCS7', 'KEY_TYPE_AES'), 'MBEDTLS_BLOCK_CIPHER_NO_DECRYPT'], ['1 error conflict']],
  [['MBEDTLS_AES_C', 'MBEDTLS_CIPHER_C', 'MBEDTLS_BLOCK_CIPHER_NO_DECRYPT'], []],
  [[...wants('ALG_SHA_256'), ...accel('KEY_TYPE_ECC_PUBLIC_KEY')], ['2 error partial-acceleration']],
  [[...wants('KEY_TYPE_ECC_KEY_PAIR', 'ECC_SECP_R1_256'), 'MBEDTLS_DEPRECATED_REMOVED'], ['1 error deprecated-option']],
  [[...wants('ALG_SHA_256'), ...accel('ALG_CBC_MAC')], []],
  [wants('ALG_GCM', 'KEY_TYPE_ARIA'), []],
  [wants('KEY_TYPE_RSA_KEY_PAIR_DERIVE'), ['1 error not-implemented']],
  [wants('KEY_TYPE_RSA_KEY_PAIR_DERIVE', 'RSA_KEY_SIZE_2048'), ['1 warning not-implemented']],
])('%j gives %j', (config, expected) => {
  expect(brief(resolve(config))).toEqual(expected);
});

test('what cannot run is a warning, and in a bundle an error if it was asked for by name', () => {
  expect(brief(resolve(wants('ALG_HMAC')))).toEqual(['1 warning unusable-mechanism']);
  expect(brief(resolve(wants('ALG_HMAC'), { accelerated: [] }))).toEqual(['1 error missing-prerequisite']);
});

test('a bundle leaves out what a legacy option brought and cannot run, with all that it brought in turn', () => {
  const result = resolve(['MBEDTLS_HKDF_C', 'MBEDTLS_AES_C'], { accelerated: [] });
  expect(brief(result)).toEqual(['1 warning unusable-mechanism']);
  expect(wantIds(result)).toEqual(['KEY_TYPE_AES']);
});

test('-U of a want that another brings back names that other', () => {
  const { diagnostics } = resolve(wants('ALG_HKDF', 'ALG_SHA_256'), { undefines: wants('ALG_HMAC') });
  expect(diagnostics).toMatchObject([{ code: 'still-on', fix: 'pass -U PSA_WANT_ALG_HKDF too' }]);
});

test('-U of a misspelt want is a warning that suggests the name', () => {
  const { diagnostics } = resolve(wants('ALG_SHA_256'), { undefines: [...wants('ALG_SHA256'), 'MY_FLAG'] });
  expect(diagnostics).toMatchObject([{ severity: 'warning', fix: expect.stringContaining('PSA_WANT_ALG_SHA_256') }]);
});
