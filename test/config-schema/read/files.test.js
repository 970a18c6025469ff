/** Finding files: includes, followed configs, presets, encodings, and paths that are no config. */
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { listPresets, presetPath } from '../../../config-schema/read/presets.js';
import { scratch } from '../../helpers/cli.js';
import { read } from './support.js';

describe('includes', () => {
  test('quoted ones look beside the file and then in -I; angled ones only in -I', () => {
    const { names, defines, files, absent, cwd, codes } = read(
      {
        'app/a.h': '#include "b.h"\n#include <b.h>\n#define S(x) #x\n#include S(c.h)\n#include "sub\\d.h"',
        'app/b.h': '#define BESIDE',
        'app/sub/d.h': '#define BACKSLASH',
        'one/b.h': '#define ONE\n#include_next <b.h>',
        'two/b.h': '#define TWO',
        'two/c.h': '#define BY_MACRO',
      },
      { includeDirs: ['one', 'two'] },
    );
    expect([names, codes]).toEqual([['BACKSLASH', 'BESIDE', 'BY_MACRO', 'ONE', 'TWO'], []]);
    expect(defines.get('TWO').at.file).toBe(join('two', 'b.h'));
    expect(files).toContain(join(cwd, 'two/c.h'));
    expect(absent).toEqual([join(cwd, 'app/c.h'), join(cwd, 'one/c.h')]);
  });

  test('#pragma once holds under another spelling of the path', () => {
    const files = { 'a.h': '#include "b.h"\n#undef B\n#include "x/../b.h"', 'b.h': '#pragma once\n#define B' };
    expect(read(files).names).toEqual([]);
  });

  test.each([
    ['an #else', '#ifndef G\n#define G\n#else\n#define AGAIN\n#endif'],
    ['lines after it', '#ifndef G\n#define G\n#endif\n#ifdef SECOND\n#define AGAIN\n#endif'],
  ])('a guard with %s does not hide the file', (_, text) => {
    expect(read({ 'a.h': '#include "b.h"\n#define SECOND\n#include "b.h"', 'b.h': text }).names).toContain('AGAIN');
  });

  test("a missing one warns, but C's and Mbed TLS's own count as empty", () => {
    const names = ['<stdio.h>', '"string.h"', '"mbedtls/check_config.h"', '<mbedtls/version.h>', '"board.h"'];
    const text = names.map((name) => `#include ${name}\n`).join('');
    const { diagnostics, printed } = read({ 'a.h': text, 'mbedtls/check_config.h': '#error never read' });
    expect(diagnostics).toHaveLength(1);
    expect(printed).toContain('a.h:5:10: warning: cannot find board.h');
  });
});

describe('macros that name configs', () => {
  const step = (number) => `#if STEP != ${number - 1}\n#error order\n#endif\n#undef STEP\n#define STEP ${number}\n`;
  const main = '#define MBEDTLS_PSA_CRYPTO_CONFIG\n#define MBEDTLS_PSA_CRYPTO_CONFIG_FILE "psa.h"\n';

  test('are followed in the order of build_info.h', () => {
    const files = {
      'named.h': step(2),
      'main.h': `${step(1)}${main}#define MBEDTLS_PSA_CRYPTO_USER_CONFIG_FILE "psa-user.h"`,
      'user.h': step(3),
      'psa.h': step(4),
      'psa-user.h': `${step(5)}#define TF_PSA_CRYPTO_USER_CONFIG_FILE <tf.h>`,
      'tf.h': step(6),
    };
    const defines = ['MBEDTLS_CONFIG_FILE="main.h"', 'MBEDTLS_USER_CONFIG_FILE=user.h'];
    const { values, printed } = read(files, { defines });
    expect([values.STEP, printed]).toEqual(['6', '']);
  });

  test('a file that is also named is read once, where it is named', () => {
    const files = { 'a.h': main, 'psa.h': '#define PSA_WANT_ALG_GCM 1', 'trim.h': '#undef PSA_WANT_ALG_GCM' };
    expect(read(files).names).toContain('PSA_WANT_ALG_GCM');
    expect(read(files, { configs: ['a.h', './psa.h', 'trim.h'] }).names).not.toContain('PSA_WANT_ALG_GCM');
  });

  test('a file that is also named still comes after those that Mbed TLS reads before it', () => {
    const files = {
      'a.h': `${step(1)}${main}#define MBEDTLS_PSA_CRYPTO_USER_CONFIG_FILE "last.h"`,
      'psa.h': step(2),
      'last.h': step(3),
    };
    const { values, printed } = read(files, { configs: ['a.h', 'last.h'] });
    expect([values.STEP, printed]).toEqual(['3', '']);
  });

  test('a missing one warns', () => {
    expect(read(main).printed).toContain('a.h:2:9: warning: cannot find psa.h');
  });

  test('a legacy config does not open its PSA config', () => {
    const text = '#define MBEDTLS_AES_C\n#define MBEDTLS_PSA_CRYPTO_CONFIG_FILE "psa.h"';
    expect(read({ 'a.h': text, 'psa.h': '#error opened' }).codes).toEqual(['config-file-ignored']);
  });
});

describe('presets', () => {
  test('each has a path and a description', () => {
    const presets = listPresets();
    expect(presets.map(({ name }) => name)).toContain('sha256');
    for (const { name, path, description } of presets) {
      expect(presetPath(name)).toBe(path);
      expect(description).toMatch(/^\w[^\n*]*.*\S$/);
    }
    expect(presetPath('../presets/sha256')).toBeUndefined();
  });

  test('a file hides the preset of its name, and a directory does not', () => {
    expect(read({ sha256: '#define MINE' }).names).toEqual(['MINE']);
    expect(read({ 'sha256/psa.mjs': '' }, { configs: ['sha256'] }).names).toContain('PSA_WANT_ALG_SHA_256');
  });

  test.each(['secure_boot', 'secure-bot', 'secure-boot.h'])('%s suggests the nearest', (name) => {
    expect(read({}, { configs: [name] }).printed).toMatch(/nor a preset\n.*nearest preset is secure-boot;/);
  });
});

describe('encodings', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const forms = {
    'UTF-8 with a mark': (text) => `\ufeff${text}`,
    'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
    'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
    'UTF-16LE': utf16,
    'UTF-16BE': (text) => utf16(text).swap16(),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'no last newline': (text) => text.trimEnd(),
  };
  const samples = {
    'a.h': '#define PSA_A /* © Müller */ \\\n 1\n// é\n#define PSA_B 2\n',
    'prj.conf': 'CONFIG_PSA_A=y\n# © Müller\nCONFIG_PSA_B=2\n',
    'a.json': '{ "$schema": "é",\n"PSA_A": true,\n"PSA_B": 2 }\n',
  };
  describe.each(Object.entries(samples))('%s', (name, text) => {
    test.each(Object.keys(forms))('in %s', (form) => {
      const { defines, codes, values } = read({ [name]: forms[form](text) });
      expect([values.PSA_A, values.PSA_B, codes]).toEqual(['1', '2', []]);
      expect(defines).toEqual(read({ [name]: text }).defines);
    });
  });

  test.each([
    ['binary', Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0])],
    ['UTF-16 after UTF-8', Buffer.concat([Buffer.from('#define PSA_A\n'), utf16('#define PSA_B\n')])],
    ['UTF-8 after UTF-16', Buffer.concat([utf16('\ufeff#define PSA_B\n'), Buffer.from('#define PSA_A\n')])],
  ])('%s is refused', (_, bytes) => {
    expect(read({ 'a.h': bytes }).codes).toEqual(['not-text']);
  });
});

test('a directory, a pipe, a loop of links and a missing file each give an error', () => {
  const cwd = scratch({ 'folder/x': '', 'a.h': '#include "pipe"' });
  execFileSync('mkfifo', [join(cwd, 'pipe')]);
  symlinkSync('loop', join(cwd, 'loop'));
  const { diagnostics } = read({}, { cwd, configs: ['folder', 'loop', 'gone.h', 'nul\0', 'pipe', 'a.h'] });
  expect(diagnostics.map(({ code, at }) => [code, at?.file])).toEqual([
    ['not-a-file', undefined],
    ['unreadable-file', undefined],
    ['missing-config', undefined],
    ['missing-config', undefined],
    ['not-a-file', undefined],
    ['not-a-file', 'a.h'],
  ]);
});
