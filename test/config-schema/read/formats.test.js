/** Kconfig fragments, JSON configs, and telling the formats apart. */
import { describe, expect, test } from 'vitest';
import { read } from './support.js';

const options = ({ names }) => names.filter((name) => !name.startsWith('CONFIG_'));

describe('Kconfig', () => {
  test('values, and the last line for a symbol', () => {
    const result = read({
      'prj.conf': `# include the shell
CONFIG_PSA_WANT_ALG_GCM=y
CONFIG_PSA_WANT_ALG_CCM=y
  CONFIG_PSA_WANT_ALG_CTR = y # for the radio
CONFIG_PSA_WANT_ALG_GCM=n
# CONFIG_PSA_WANT_ALG_CCM is not set
#CONFIG_PSA_WANT_ALG_CFB=y
CONFIG_MBEDTLS_PSA_KEY_SLOT_COUNT=0x10
CONFIG_MBEDTLS_HEAP_SIZE=010
CONFIG_PSA_CRYPTO_ENABLE_ALL=y
CONFIG_NAME="a # \\"b\\""
SB_CONFIG_BOOTLOADER=y`,
    });
    expect([options(result), result.codes]).toEqual([
      ['MBEDTLS_HEAP_SIZE', 'MBEDTLS_PSA_KEY_SLOT_COUNT', 'PSA_CRYPTO_ENABLE_ALL', 'PSA_WANT_ALG_CTR'],
      [],
    ]);
    expect(result.defines.get('MBEDTLS_PSA_KEY_SLOT_COUNT').number).toBe(16);
    expect(result.defines.get('MBEDTLS_HEAP_SIZE').number).toBe(10);
    expect(result.defines.get('PSA_WANT_ALG_CTR').at).toEqual({ file: 'prj.conf', line: 4, column: 3 });
    expect(result.values.CONFIG_NAME).toBe('"a # \\"b\\""');
  });

  test.each([
    ['CIPHER_GCM_ENABLED', ['GCM_C']],
    ['CIPHER_MODE_CBC_ENABLED', ['CIPHER_MODE_CBC']],
    ['SHA256', ['SHA256_C']],
    ['MAC_SHA256_ENABLED', ['SHA224_C', 'SHA256_C']],
    ['CHACHAPOLY_AEAD_ENABLED', ['CHACHAPOLY_C']],
    ['HASH_ALL_ENABLED', ['HASH_ALL_ENABLED', 'SHA224_C', 'SHA256_C', 'SHA384_C', 'SHA512_C']],
  ])("Zephyr's %s is translated, and a later fragment takes it back", (symbol, expected) => {
    const files = { 'a.conf': `CONFIG_MBEDTLS_${symbol}=y`, 'b.conf': `CONFIG_MBEDTLS_${symbol}=n` };
    expect(options(read(files))).toEqual(expected.map((name) => `MBEDTLS_${name}`));
    expect(read(files, { configs: ['a.conf', 'b.conf'] }).names).toEqual([]);
  });

  test('an option stays on while any of its spellings is', () => {
    const text = 'CONFIG_MBEDTLS_SHA256=y\n# CONFIG_MBEDTLS_MAC_SHA256_ENABLED is not set';
    expect(options(read({ '.config': text }))).toEqual(['MBEDTLS_SHA256_C']);
  });

  test("ESP-IDF's sdkconfig brings what it has no switch for", () => {
    const sdkconfig = 'CONFIG_IDF_TARGET="esp32"\nCONFIG_MBEDTLS_AES_C=y\n# CONFIG_MBEDTLS_SHA1_C is not set';
    const { names } = read({ sdkconfig });
    expect(names).toEqual(expect.arrayContaining(['MBEDTLS_SHA256_C', 'MBEDTLS_RSA_C', 'MBEDTLS_CIPHER_MODE_CTR']));
    expect(names).not.toContain('MBEDTLS_SHA1_C');
  });

  test('a fragment trims a header before it, and steers one after it', () => {
    const files = {
      'a.h': '#define PSA_WANT_ALG_GCM 1',
      'prj.conf': 'CONFIG_PSA_WANT_ALG_GCM=n\nCONFIG_RADIO=y',
      'b.h': '#if CONFIG_RADIO\n#define PSA_WANT_ALG_CCM 1\n#endif',
    };
    expect(options(read(files, { configs: Object.keys(files) }))).toEqual(['PSA_WANT_ALG_CCM']);
  });

  test('a header that Kconfig generated is translated only where nothing else sets options', () => {
    const generated = '#define CONFIG_PSA_WANT_ALG_GCM 1\n';
    expect(options(read(generated))).toEqual(['PSA_WANT_ALG_GCM']);
    expect(options(read(`${generated}#define MBEDTLS_AES_C`))).toEqual(['MBEDTLS_AES_C']);
  });

  test('every bad line is reported', () => {
    const text =
      'CONFIG_PSA_WANT_ALG_GCM=yes\nPSA_WANT_ALG_CCM=y\nCONFIG_PSA_WANT_ALG_CTR\nCONFIG_PSA_WANT_ALG_CFB="n"';
    const { diagnostics, printed, names } = read({ 'prj.conf': text });
    expect([diagnostics.map(({ at }) => at.line), names]).toEqual([[1, 2, 3, 4], []]);
    expect(printed).toContain('fix: write CONFIG_PSA_WANT_ALG_CCM');
  });
});

describe('JSON', () => {
  test('extends files of any format and presets, in order, and then applies its own keys', () => {
    const { values, defines, codes } = read({
      'app/a.json': `{
  "PSA_WANT_ALG_GCM": false, // Its base's PSA config wants this.
  "extends": ["sha256", "../base/b.json"],
  "MBEDTLS_PSA_KEY_SLOT_COUNT": 8
}`,
      'base/b.json': '{ "$schema": "x", "extends": "c.h", "MBEDTLS_PSA_KEY_SLOT_COUNT": 4, "PSA_WANT_ALG_CTR": true }',
      'base/c.h': '#define MBEDTLS_PSA_CRYPTO_CONFIG_FILE "d.h"',
      'base/d.h': '#define PSA_WANT_ALG_GCM 1\n#define PSA_WANT_ALG_CCM 1',
    });
    expect(codes).toEqual([]);
    expect(Object.keys(values).filter((name) => name.startsWith('PSA_WANT_ALG_')).sort()).toEqual([
      'PSA_WANT_ALG_CCM', 'PSA_WANT_ALG_CTR', 'PSA_WANT_ALG_SHA_256',
    ]);
    expect(defines.get('MBEDTLS_PSA_KEY_SLOT_COUNT')).toMatchObject({ number: 8, at: { line: 4, column: 3 } });
  });

  test('a cycle is refused, and a shared base is not', () => {
    const cycle = { 'a.json': '{"extends": "b.json"}', 'b.json': '{"extends": "./a.json"}' };
    expect(read(cycle).printed).toContain('"extends" goes round in a cycle: a.json -> b.json -> a.json');
    expect(read({ 'a.json': '{"extends": ["b.json", "b.json"]}', 'b.json': '{}' }).codes).toEqual([]);
  });

  test.each([
    ['', 'a.json:1:1: error: this is not valid JSON'],
    ['{\n "PSA_A": true,\n}', 'a.json:3:1: error: this is not valid JSON'],
    ['{ "PSA_A": true\n  "PSA_B": true }', 'a.json:2:3: error: this is not valid JSON: comma expected'],
    ['[]', 'a JSON config is an object'],
    ['{ "PSA_A": "true" }', 'a.json:1:12: error: "PSA_A" takes true, false or a whole number'],
    ['{ "PSA_A": 1.5 }', 'a whole number'],
    ['{ "PSA_A": 1e99 }', 'a whole number'],
    ['{ "PSA_A": null }', 'a whole number'],
    ['{ "extends": [1] }', 'a.json:1:15: error: "extends" takes a name'],
    ['{ "extends": "gone.json" }', 'a.json:1:14: error: gone.json is neither a file nor a preset'],
    ['{ "$schema": 1 }', '"$schema" is not a string'],
    ['{ "extend": "sha256" }', 'fix: write "extends"'],
    ['{ "psa_want_alg_gcm": true }', 'fix: write "PSA_WANT_ALG_GCM"'],
    ['{ "__proto__": { "PSA_A": true } }', '"__proto__" is not a key'],
    ['{ "PSA_A": true, "PSA_A": false }', 'a.json:1:18: warning: "PSA_A" is given twice'],
  ])('%j is reported', (text, message) => {
    const { printed, diagnostics } = read({ 'a.json': text });
    expect(printed).toContain(message);
    expect(diagnostics).toHaveLength(1);
  });
});

describe.each(['config', 'config.txt', 'config.h', 'prj.conf'])('the content of %s tells its format', (name) => {
  test.each([
    '/* C */\n#define PSA_WANT_ALG_GCM 1',
    '# define what we need\nCONFIG_PSA_WANT_ALG_GCM=y',
    '\n{ "PSA_WANT_ALG_GCM": true }',
  ])('%j', (text) => {
    const result = read({ [name]: text });
    expect([options(result), result.codes]).toEqual([['PSA_WANT_ALG_GCM'], []]);
  });
});
