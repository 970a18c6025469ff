/** `resolve`, `explain`, `presets` and `init`, as library functions and as commands. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { explain, init, resolve } from '../../../generator/index.js';
import { runCli, scratch } from '../../helpers/cli.js';

const header = (...names) => ({ 'app.h': names.map((name) => `#define ${name} 1\n`).join('') });
const why = async (name, files, options) =>
  (await explain({ configs: ['app.h'], cwd: scratch(files), why: name, ...options })).text;
const HKDF = header('PSA_WANT_ALG_SHA_256', 'PSA_WANT_ALG_HKDF');

describe('resolve', () => {
  test('prints JSON on standard output and warnings on standard error', () => {
    const cwd = scratch({ 'app.h': '#define PSA_WANT_ALG_SHA_256 0\n' });
    const { status, stdout, stderr } = runCli(['resolve', 'app.h', '--json'], { cwd });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      wants: ['PSA_WANT_ALG_SHA_256'],
      builtin: ['MBEDTLS_PSA_BUILTIN_ALG_SHA_256'],
      accel: [],
      options: { MBEDTLS_PSA_KEY_SLOT_COUNT: 32 },
      sizes: { PSA_HASH_MAX_SIZE: 32 },
    });
    expect(stderr).toMatch(/^app\.h:1:9: warning: /);
    expect(runCli(['resolve', 'app.h', '--strict'], { cwd })).toMatchObject({ status: 1, stdout: '' });
  });

  test('says who provides each mechanism', () => {
    const { stdout } = runCli(['resolve', 'hmac-sha256', '-D', 'MBEDTLS_PSA_ACCEL_ALG_SHA_256']);
    expect(stdout).toMatch(/PSA_WANT_ALG_SHA_256 +driver +SHA-256/);
    expect(stdout).toMatch(/PSA_WANT_ALG_HMAC +built in +HMAC/);
  });

  test('does not blame a prerequisite on a config that it could not read', async () => {
    const options = { configs: ['app.h', 'absent.h'], cwd: scratch(header('PSA_WANT_ALG_GCM')) };
    await expect(resolve(options)).rejects.toMatchObject({ diagnostics: [{ code: 'missing-config' }] });
  });
});

describe('explain', () => {
  test.each(['PSA_WANT_ALG_HMAC', 'PSA_ALG_HMAC', 'ALG_HMAC', 'hmac'])('follows %s to its line', async (name) => {
    expect(await why(name, HKDF)).toMatch(/^PSA_WANT_ALG_HMAC is on.\n.*\n {4}PSA_WANT_ALG_HKDF: .*app\.h:2:9/);
  });

  test('says why an accelerated mechanism is built in, and all that it would take to leave it out', async () => {
    const files = header(
      'PSA_WANT_KEY_TYPE_AES', 'MBEDTLS_PSA_ACCEL_KEY_TYPE_AES', 'PSA_WANT_ALG_CTR', 'PSA_WANT_ALG_CMAC',
    );
    const text = await why('aes', files);
    expect(text).toContain('built in although it is accelerated');
    expect(text).toMatch(/PSA_WANT_ALG_CTR is not accelerated[^]*app\.h:3:9[^]*app\.h:2:9/);
    expect(text).toContain('provide MBEDTLS_PSA_ACCEL_ALG_CTR and MBEDTLS_PSA_ACCEL_ALG_CMAC');
  });

  test('says what would turn an option on', async () => {
    expect(await why('gcm', HKDF)).toMatch(/#define PSA_WANT_ALG_GCM 1[^]*#define PSA_WANT_KEY_TYPE_AES 1/);
    expect(await why('gcm', header('MBEDTLS_AES_C'))).toContain('define MBEDTLS_GCM_C');
    expect(await why('aes', header('MBEDTLS_AES_C', 'PSA_WANT_ALG_MD5'))).toContain('MBEDTLS_AES_C does not want it');
    expect(await why('hkdf', HKDF, { undefines: ['PSA_WANT_ALG_HKDF'] })).toContain('-U PSA_WANT_ALG_HKDF');
    expect(await why('storage_c', HKDF)).toContain('#define MBEDTLS_PSA_CRYPTO_STORAGE_C');
    expect(await why('sm3', HKDF)).toContain('does not implement');
  });

  test('suggests the nearest name for an unknown one', () => {
    const { status, stderr } = runCli(['explain', 'sha256', '--why', 'SHA_265']);
    expect(status).toBe(1);
    expect(stderr).toMatch(/nearest name is PSA_WANT_ALG_SHA_2\d\d/);
  });
});

test('presets lists each with its description', () => {
  expect(runCli(['presets']).stdout).toMatch(/^secure-boot +Verification alone/m);
});

describe('init', () => {
  test.each(['psa_config.h', 'config/psa.json', 'prj.conf'])('%s resolves as its preset does', async (out) => {
    const cwd = scratch();
    await init({ preset: 'full', out, cwd });
    const [written, preset] = await Promise.all([out, 'full'].map((config) => resolve({ configs: [config], cwd })));
    expect({ ...written.resolution, causes: {} }).toEqual({ ...preset.resolution, causes: {} });
    expect(written.warnings).toEqual([]);
  });

  test('never replaces a file, and writes nothing for an unknown preset', async () => {
    const cwd = scratch({ 'psa_config.h': 'mine' });
    expect(runCli(['init'], { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining('exists already') });
    await expect(init({ preset: 'secureboot', out: 'new.h', cwd })).rejects.toThrow('nearest is secure-boot');
    expect(readdirSync(cwd)).toEqual(['psa_config.h']);
    expect(readFileSync(join(cwd, 'psa_config.h'), 'utf8')).toBe('mine');
  });
});
