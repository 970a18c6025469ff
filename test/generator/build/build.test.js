import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { parse } from 'acorn';
import { describe, expect, test } from 'vitest';
import { buildBundle, fromDist, hex, loadBundle, ROOT, scratch, utf8 } from '../../helpers/index.js';

const { build, TailorError } = fromDist('generator/index.js');

// The compact SHA-256 makes the quickest build there is.
const configs = ['sha256'];
const small = { configs, optimize: 'size' };
const ABC = createHash('sha256').update('abc').digest('hex');
const hashOfAbc = (psa) => hex(psa.psa_hash_compute(psa.PSA_ALG_SHA_256, utf8('abc')));
const contentsOf = (dir) =>
  Object.fromEntries(readdirSync(dir).map((name) => [name, readFileSync(join(dir, name), 'utf8')]));

async function diagnosticsOf(options) {
  const error = await build(options).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(TailorError);
  return error.diagnostics;
}

describe('formats and targets', () => {
  test.each([
    ['esm', 'es2020', 'psa.mjs', 'psa.d.mts'],
    ['cjs', 'es2020', 'psa.cjs', 'psa.d.cts'],
    ['iife', 'es2020', 'psa.js', 'psa.d.ts'],
    ['esm', 'es5', 'psa.mjs', 'psa.d.mts'],
  ])('%s for %s works, and its manifest describes it', async (format, target, bundle, types) => {
    const { psa, manifest, code, dir } = await loadBundle({ ...small, format, target });
    expect(readdirSync(dir).sort()).toEqual([bundle, types, 'psa.LICENSE.txt', 'psa.manifest.json'].sort());
    expect(hashOfAbc(psa)).toBe(ABC);
    expect(manifest).toMatchObject({
      manifestVersion: 1,
      optimize: 'size',
      wants: ['PSA_WANT_ALG_SHA_256'],
      exports: Object.keys(psa).sort(),
      bytes: Buffer.byteLength(code),
      gzipBytes: gzipSync(code, { level: 9 }).length,
      sha256: createHash('sha256').update(code).digest('hex'),
      sizes: { PSA_HASH_MAX_SIZE: 32, PSA_HASH_OPERATION_SIZE: psa.PSA_HASH_OPERATION_SIZE },
    });
    parse(code, { ecmaVersion: target === 'es5' ? 5 : 2020, sourceType: format === 'esm' ? 'module' : 'script' });
  });

  test('es5 defaults to a compact iife, which is strict and defines one global', async () => {
    const { code, manifest } = await buildBundle({ configs, target: 'es5' });
    expect(manifest).toMatchObject({ format: 'iife', optimize: 'size' });
    const globals = {};
    runInNewContext(code, globals);
    expect(Object.keys(globals)).toEqual(['psa']);
    expect(hashOfAbc(globals.psa)).toBe(ABC);
    expect(code).toContain('"use strict"');
  });

  test('es5 names the option that it cannot serve', async () => {
    const errors = await diagnosticsOf({ configs: ['pqc'], target: 'es5' });
    expect(errors).toContainEqual(
      expect.objectContaining({ code: 'not-for-target', message: 'PSA_WANT_ALG_ML_KEM cannot be built for es5' }),
    );
  });

  test.each([{ target: 'es6' }, { format: 'umd' }, { optimize: 'speed' }, { maxSize: NaN }])(
    'refuses %o',
    async (bad) => {
      expect(await diagnosticsOf({ ...small, ...bad })).toMatchObject([{ code: 'bad-option' }]);
    },
  );

  test('a config that enables nothing is refused', async () => {
    expect(await diagnosticsOf({ configs: [], defines: ['MBEDTLS_SSL_TLS_C'] })).toMatchObject([
      { code: 'empty-config' },
    ]);
  });
});

describe('the output', () => {
  test('is the same wherever the config lies, whatever text it holds', async () => {
    const name = '*/it\'s "a" ${path}.h';
    const cwd = scratch({
      [`</script>/${name}`]: '#define PSA_WANT_ALG_SHA_256 1\n#define NOTE "*/ </script> ${evil()}"\n',
    });
    const hostile = await build({
      optimize: 'size',
      configs: [`</script>/${name}`],
      defines: ['EVIL=`${evil()}`'],
      cwd,
      sourcemap: true,
    });
    expect(hostile.files).toEqual(contentsOf((await buildBundle({ ...small, sourcemap: true })).dir));
    expect(hostile.inputs).toContain(join(cwd, '</script>', name));
    expect(JSON.stringify(hostile.files)).not.toContain(ROOT.slice(0, -1));
  });

  test('has a source map that leads back to the library, and the same code as without', async () => {
    const { code, dir } = await buildBundle({ ...small, sourcemap: true });
    expect(code).toBe(`${(await buildBundle(small)).code.trimEnd()}\n//# sourceMappingURL=psa.mjs.map\n`);
    const text = readFileSync(join(dir, 'psa.mjs.map'), 'utf8');
    const map = new TraceMap(text);
    const { source, line } = originalPositionFor(map, { line: 1, column: code.indexOf('Error(') });
    expect(source).toMatch(/^psa-tailor\/modules\//);
    expect(map.sourcesContent[map.sources.indexOf(source)].split('\n')[line - 1]).toContain('Error(');

    const bytes = fromDist('generator/bundle/origins.js').bytesBySource({ code, maps: [text] });
    expect([...bytes.values()].reduce((sum, count) => sum + count)).toBe(code.length);
    expect(bytes.get('psa-tailor/modules/core/hash.js')).toBeGreaterThan(100);
  });

  test('replaces its own files, drops an outdated map, and touches nothing else', async () => {
    const out = scratch({ 'main.js': 'mine', 'psa.mjs': 'old', 'psa.mjs.map': 'old', 'psa.notes': 'mine' });
    const { files } = await build({ ...small, out, minify: false });
    expect(contentsOf(out)).toEqual({ ...files, 'main.js': 'mine', 'psa.notes': 'mine' });
  });

  test('may share a folder with another format, and warns when that one is out of date', async () => {
    const out = scratch();
    await build({ ...small, out, minify: false });
    expect((await build({ ...small, out, minify: false, format: 'cjs' })).warnings).toEqual([]);
    const { warnings } = await build({ ...small, defines: ['MBEDTLS_PSA_KEY_SLOT_COUNT=2'], out, minify: false });
    expect(warnings).toMatchObject([{ code: 'stale-bundle', message: expect.stringContaining('psa.cjs') }]);
  });

  test('is left as it was when a file cannot be written', async () => {
    const out = scratch({ 'psa.mjs': 'old' });
    mkdirSync(join(out, 'psa.manifest.json'));
    expect(await diagnosticsOf({ ...small, out, minify: false })).toMatchObject([{ code: 'cannot-write' }]);
    expect(readdirSync(out).sort()).toEqual(['psa.manifest.json', 'psa.mjs']);
    expect(readFileSync(join(out, 'psa.mjs'), 'utf8')).toBe('old');
  });

  test('is not written over the size limit, which is on the minified bytes', async () => {
    const { bytes } = (await buildBundle(small)).manifest;
    const out = join(scratch(), 'out');
    expect(await diagnosticsOf({ ...small, out, maxSize: bytes - 1 })).toMatchObject([{ code: 'too-large' }]);
    expect(existsSync(out)).toBe(false);
    expect((await build({ ...small, maxSize: bytes, minify: false })).manifest.bytes).toBeGreaterThan(bytes);
  });

  test('is not written when strict makes a warning an error', async () => {
    const cwd = scratch({ 'config.h': '#define PSA_WANT_ALG_SHA_256 0\n' });
    const errors = await diagnosticsOf({ configs: ['config.h'], cwd, out: 'out', strict: true });
    expect(errors).toMatchObject([{ severity: 'error', at: { line: 1 } }]);
    expect(readdirSync(cwd)).toEqual(['config.h']);
  });
});

describe('--app', () => {
  const withApp = (source) => ({ ...small, apps: ['app.js'], cwd: scratch({ 'app.js': source }) });

  test('keeps what is used alone, and still gives the context sizes', async () => {
    const options = withApp("import { PSA_ALG_SHA_256, psa_hash_compute } from './psa.mjs';");
    const { psa, manifest } = await loadBundle(options);
    const whole = (await buildBundle(small)).manifest;
    expect(Object.keys(psa).sort()).toEqual(['PSA_ALG_SHA_256', 'psa_hash_compute']);
    expect(hashOfAbc(psa)).toBe(ABC);
    expect(manifest.bytes).toBeLessThan(whole.bytes / 2);
    expect(manifest.sizes).toEqual(whole.sizes);

    writeFileSync(join(options.cwd, 'app.js'), "import { PSA_SUCCESS } from './psa.mjs';");
    expect((await buildBundle(options)).manifest).toMatchObject({ exports: ['PSA_SUCCESS'], primitives: [] });
  });

  test.each([
    ['SHA3_256', 'Keccak'],
    ['RIPEMD160', 'RIPEMD-160'],
  ])('lists the primitive behind a lone %s call, however much is folded away', async (id, name) => {
    const source = `import * as psa from './psa.mjs'; psa.psa_hash_compute(psa.PSA_ALG_${id}, data);`;
    const options = { ...withApp(source), configs: [], defines: [`PSA_WANT_ALG_${id}`], optimize: 'size' };
    expect((await buildBundle(options)).manifest.primitives).toMatchObject([{ name, source: 'psa-tailor' }]);
  });

  test('names the option to add, and the nearest name to a misspelt one', async () => {
    const source =
      "import * as psa from './psa.mjs';\npsa.PSA_ALG_GCM;\npsa.psa_hash_comptue();\npsa.PSA_HASH_OPERATION_INIT;";
    expect(await diagnosticsOf(withApp(source))).toMatchObject([
      { code: 'left-out', at: { file: 'app.js', line: 2, column: 5 }, fix: 'add `#define PSA_WANT_ALG_GCM 1`' },
      { code: 'unknown-export', fix: 'write psa_hash_compute' },
      { code: 'unknown-export', fix: 'call psa_hash_operation_init()' },
    ]);
  });

  test.each([
    ['psa[name]();', 'unfollowed-access'],
    ['export {};', 'app-uses-nothing'],
  ])('warns of %s, and keeps everything', async (source, code) => {
    const { manifest, warnings } = await build({ ...withApp(source), minify: false });
    expect(warnings).toMatchObject([{ code }]);
    expect(manifest.exports).toEqual((await buildBundle(small)).manifest.exports);
  });
});
