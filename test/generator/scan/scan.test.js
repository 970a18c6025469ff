import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fromDist, runCli, scratch } from '../../helpers/index.js';

const { build, resolve, scan } = fromDist('generator/index.js');

const IMPORT = "import * as psa from './psa.mjs';\n";
const P256_PAIR = 'psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1)';
const NIST_CURVES = [192, 224, 256, 384, 521].map((bits) => `ECC_SECP_R1_${bits}`);
const short = ({ name }) => name.replace('PSA_WANT_', '').replace('KEY_TYPE_', '');

async function scanned(source, files = {}) {
  const cwd = scratch({ 'app.ts': IMPORT + source, ...files });
  const result = await scan({ apps: ['app.ts'], cwd });
  return {
    ...result,
    cwd,
    on: result.options.map(short),
    open: result.choices.map(({ options }) => options.map(short)),
  };
}

test('each line names the use that needs it, in whichever file and style that is', async () => {
  const { header } = await scanned("import './mac.cjs';\n\npsa.psa_mac_compute(key, psa.PSA_ALG_CMAC);", {
    'mac.cjs': "const { PSA_KEY_TYPE_AES: aes } = require('./psa.cjs');\nuse(aes);",
  });
  expect(header.split('\n').slice(2)).toEqual([
    '#define PSA_WANT_ALG_CMAC 1      // app.ts:4: PSA_ALG_CMAC',
    '#define PSA_WANT_KEY_TYPE_AES 1  // mac.cjs:2: PSA_KEY_TYPE_AES',
    '',
  ]);
});

test.each([
  ['a literal', `psa.psa_import_key({ type: ${P256_PAIR}, bits: 384 })`, [384], false],
  ['constants', `const bits = 0x100, type = ${P256_PAIR}; psa.psa_import_key({ type, bits })`, [256], false],
  ['a condition', `psa.psa_import_key({ type: ${P256_PAIR}, bits: big ? 521 : 256 })`, [256, 521], false],
  ['a spread', `const base = { type: ${P256_PAIR} }; psa.psa_import_key({ ...base, bits: 224 })`, [224], false],
  ['a helper', `const load = (type) => psa.psa_import_key({ type, bits: 256 }); load(${P256_PAIR})`, [256], false],
  ['fields', `const a = { bits: 192 }; a.type = ${P256_PAIR}; a.bits = 256`, [192, 256], false],
  ['setters', `const a = init(); psa.psa_set_key_type(a, ${P256_PAIR}); psa.psa_set_key_bits(a, 384)`, [384], false],
  ['a PAKE primitive', 'psa.PSA_ALG_JPAKE; psa.PSA_PAKE_PRIMITIVE(1, psa.PSA_ECC_FAMILY_SECP_R1, 256)', [256], false],
  ['nothing', `psa.psa_import_key({ type: ${P256_PAIR} })`, [], true],
  ['zero', `psa.psa_import_key({ type: ${P256_PAIR}, bits: 0 })`, [], true],
  ['a variable', `let bits = 256; bits += 128; psa.psa_import_key({ type: ${P256_PAIR}, bits })`, [], true],
  ["another key's size", `use({ type: ${P256_PAIR} }, { type: psa.PSA_KEY_TYPE_AES, bits: 256 })`, [], true],
  ['one key of two', `const type = ${P256_PAIR}; use({ type, bits: 256 }, { type })`, [256], true],
  ['an exported type', `export const type = ${P256_PAIR}; use({ type, bits: 256 })`, [256], true],
  [
    'a spread that is one use of two',
    `const a = { type: ${P256_PAIR} }; psa.psa_import_key(a); use({ ...a, bits: 256 })`,
    [256],
    true,
  ],
])('a curve, given %s', async (_, source, sizes, isOpen) => {
  const { on, open } = await scanned(source);
  const settled = sizes.map((bits) => `ECC_SECP_R1_${bits}`);
  expect(on.filter((name) => NIST_CURVES.includes(name))).toEqual(settled);
  expect(open).toEqual(isOpen ? [NIST_CURVES.filter((name) => !settled.includes(name))] : []);
});

test.each([
  ['psa.psa_generate_key({ type })', ['BASIC', 'GENERATE']],
  ['psa.psa_export_key(psa.psa_import_key({ type }))', ['BASIC', 'EXPORT', 'IMPORT']],
  ['psa.psa_key_derivation_output_key({ type })', ['BASIC', 'DERIVE']],
  ['psa.psa_import_key({ type }); psa.psa_generate_key({ type: psa.PSA_KEY_TYPE_AES })', ['BASIC', 'IMPORT']],
  ['psa.psa_generate_key(elsewhere(type))', ['BASIC', 'GENERATE']],
])('the capabilities of a key pair follow from %s', async (source, parts) => {
  const { on } = await scanned(`const type = ${P256_PAIR}; ${source}`);
  expect(on.filter((name) => name.startsWith('ECC_KEY_PAIR'))).toEqual(parts.map((part) => `ECC_KEY_PAIR_${part}`));
});

const STORAGE = 'MBEDTLS_PSA_CRYPTO_STORAGE_C';

test.each([
  ['psa.psa_generate_random(8)', ['GENERATE_RANDOM'], []],
  ['psa.psa_generate_random(8); psa.PSA_ALG_MD5', ['ALG_MD5'], []],
  ['psa.PSA_ALG_CHACHA20_POLY1305', ['ALG_CHACHA20_POLY1305', 'CHACHA20'], []],
  ['psa.PSA_ALG_GCM', ['ALG_GCM'], [['AES', 'ARIA', 'CAMELLIA']]],
  [
    'psa.psa_sign_hash(k, psa.PSA_ALG_ED448PH)',
    ['ALG_ED448PH', 'ECC_TWISTED_EDWARDS_448', 'ECC_KEY_PAIR_BASIC', 'ECC_PUBLIC_KEY'],
    [],
  ],
  ['use({ type: psa.PSA_KEY_TYPE_ML_DSA_PUBLIC_KEY, bits: 192 })', ['ML_DSA_PUBLIC_KEY', 'ML_DSA_KEY_SIZE_65'], []],
  [
    'use(psa.PSA_KEY_TYPE_ML_KEM_PUBLIC_KEY)',
    ['ML_KEM_PUBLIC_KEY'],
    [[512, 768, 1024].map((n) => `ML_KEM_KEY_SIZE_${n}`)],
  ],
  ['psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES, id: 7 })', [STORAGE, 'AES'], []],
  ['psa.psa_crypto_init({ storage }); psa.PSA_KEY_TYPE_AES', [STORAGE, 'AES'], []],
  [
    'psa.mbedtls_pk_parse_public_key(pk); psa.PSA_ALG_RSA_PKCS1V15_CRYPT',
    ['MBEDTLS_PK_PARSE_C', 'ALG_RSA_PKCS1V15_CRYPT', 'RSA_PUBLIC_KEY'],
    [['MBEDTLS_PEM_PARSE_C']],
  ],
])('%s', async (source, options, choices) => {
  const { on, open, warnings } = await scanned(source);
  expect({ on, open }).toEqual({ on: options, open: choices });
  expect(warnings.map(({ code }) => code)).toEqual(choices.map(() => 'open-choice'));
});

test('for every public name, the config with the first answer to each choice offers that name', async () => {
  const { offeredNames } = fromDist('generator/api/conditions.js');
  const { flagsOf } = fromDist('generator/api/flags.js');
  const byCondition = new Map(
    fromDist('generator/api/api-index.js')
      .apiIndex()
      .names.map(({ when, name }) => [when, name]),
  );
  for (const name of byCondition.values()) {
    const { options, choices } = await scanned(`psa.psa_generate_random; psa.${name};`);
    const defines = [...options, ...choices.map((choice) => choice.options[0])].map((option) => option.name);
    const { resolution, diagnostics } = fromDist('config-schema/index.js').resolveConfig({ configs: [], defines });
    // An answer may need more in turn, such as a key type for a mode, which resolving then asks for.
    if (choices.length === 0) expect(diagnostics, name).toEqual([]);
    const offered = offeredNames(flagsOf({ resolution, settings: {} })).some((each) => each.name === name);
    expect(offered, `${name} with ${defines}`).toBe(true);
  }
});

test('access that cannot be followed is a warning and a comment, and fails with strict', async () => {
  const { header, warnings, cwd } = await scanned('psa.PSA_ALG_SHA_1;\npsa[name]();');
  expect(warnings).toMatchObject([{ code: 'unfollowed-access', at: { line: 3 } }]);
  expect(header).toContain('// app.ts:3: a computed name cannot be followed');
  await expect(scan({ apps: ['app.ts'], cwd, strict: true })).rejects.toThrow('app.ts:3:1: error');
});

test('a size that does not exist is a warning, and leaves the choice open', async () => {
  const { warnings } = await scanned(`use({ type: ${P256_PAIR}, bits: 512 })`);
  expect(warnings.map(({ code }) => code)).toEqual(['no-such-size', 'open-choice']);
});

test.each([
  ['psa.PSA_ALG_SHA256', /app\.ts:2:1: error: .*\n.*write PSA_ALG_SHA_256/],
  ['psa.psa_crypto_init()', /no algorithm or key type is used in app\.ts/],
  ['psa.(', /app\.ts:2:5: error/],
])('%s is an error', (source, message) => expect(scanned(source)).rejects.toThrow(message));

test("a file's name stays in its comment", async () => {
  const name = '*/ "it\'s" ${x} </script>\\\n#define PSA_WANT_ALG_MD5 1\n/*.js';
  const cwd = scratch({ [name]: 'psa.PSA_ALG_SHA_256; psa.PSA_KEY_TYPE_ML_KEM_PUBLIC_KEY; psa[x];' });
  writeFileSync(join(cwd, 'config.h'), (await scan({ apps: [name], cwd })).header);
  const { resolution } = await resolve({ configs: ['config.h'], cwd, strict: true });
  expect(resolution.wants.filter((want) => want.includes('_ALG_'))).toEqual(['PSA_WANT_ALG_SHA_256']);
});

test('the command prints the header alone on standard output', () => {
  const { status, stdout, stderr } = runCli(['scan', 'app.js'], { cwd: scratch({ 'app.js': 'psa.PSA_ALG_CCM' }) });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^#define PSA_WANT_ALG_CCM 1 [^]*^\/\/ #define PSA_WANT_KEY_TYPE_AES 1 /m);
  expect(stderr).toMatch(/^app\.js:1:1: warning: the source does not settle/);
});

describe('build --app names the option to add', () => {
  const P256 = ['PSA_WANT_KEY_TYPE_ECC_KEY_PAIR_BASIC', 'PSA_WANT_ECC_SECP_R1_256'];
  test.each([
    [['PSA_WANT_KEY_TYPE_AES'], 'psa.psa_hash_compute(alg)', ['ALG_SHA_256']],
    [['PSA_WANT_KEY_TYPE_AES'], 'psa.psa_aead_encrypt(key, psa.PSA_ALG_CCM)', ['ALG_CCM', 'ALG_CCM']],
    [P256, `psa.psa_generate_key({ type: ${P256_PAIR}, bits: 256 })`, ['KEY_TYPE_ECC_KEY_PAIR_GENERATE']],
    [P256, `psa.psa_import_key({ type: ${P256_PAIR}, bits: 384 })`, ['ECC_SECP_R1_384']],
    [
      P256,
      'use({ type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_MONTGOMERY), bits: 448 })',
      ['ECC_MONTGOMERY_448'],
    ],
  ])('with %j, for %s', async (defines, source, ids) => {
    const error = await build({ defines, apps: ['app.js'], cwd: scratch({ 'app.js': source }) }).catch(
      (thrown) => thrown,
    );
    expect(error.diagnostics.map(({ fix }) => /^add `-D PSA_WANT_(\w+)`/.exec(fix)[1])).toEqual(ids);
  });
});
