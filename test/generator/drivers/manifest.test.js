import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fromDist, hex, loadBundle, runCli, scratch, utf8 } from '../../helpers/index.js';

const { build, resolve } = fromDist('generator/index.js');
const capability = { entry_points: ['hash_compute'], algorithms: ['PSA_ALG_SHA_256'] };
const manifest = { version: 1, prefix: 'acme', type: 'transparent', module: 'acme.js', capabilities: [capability] };
const json = (value) => JSON.stringify(value, null, 2);
const withCapability = (change) => ({ capabilities: [{ ...capability, ...change }] });

/** The first diagnostic, with the text of the line that it points at. */
async function refusal(command, files, options) {
  const error = await command({ configs: ['sha256'], drivers: ['d.json'], cwd: scratch(files), ...options }).catch(
    (each) => each,
  );
  expect(error.name).toBe('TailorError');
  const [first] = error.diagnostics;
  return { ...first, line: files[first.at?.file]?.split('\n')[first.at.line - 1] };
}

describe('a manifest is refused, at the line at fault,', () => {
  test.each([
    [{ version: 2 }, '"version": 2', /expected 1/],
    [{ prefix: 'a;b()' }, 'a;b()', /C identifier/],
    [{ module: undefined }, '{', /"module" is missing/],
    [{ contextsize: 8 }, 'contextsize', /write "context_size"/],
    [{ context_size: -1 }, '-1', /context_size/],
    [{ type: 'opaque' }, '{', /needs a "location"/],
    [{ location: 1 }, '"location"', /has no location/],
    [{ without: ['PSA_WANT_ALG_SHA256'] }, 'SHA256', /write PSA_WANT_ALG_SHA_256/],
    [withCapability({ entry_points: ['hash_computer'] }), 'hash_computer', /write "hash_compute"/],
    [withCapability({ entry_points: ['hash_update'] }), 'hash_update', /add "hash_multipart"/],
    [withCapability({ entry_points: ['destroy_key'] }), 'destroy_key', /opaque drivers alone/],
    [withCapability({ algorithms: ['PSA_ALG_SHA256'] }), 'SHA256', /write PSA_ALG_SHA_256/],
    [withCapability({ algorithms: ['PSA_ALG_ECDSA'] }), 'ECDSA', /takes 1 argument/],
    [withCapability({ algorithms: ['process.exit(3)'] }), 'process', /not a constant or a macro call/],
    [withCapability({ algorithms: ['constructor(1)'] }), 'constructor', /not a name/],
    [withCapability({ key_types: ['PSA_ALG_GCM'] }), 'GCM', /not a name/],
    [withCapability({ names: { sign_hash: 'f' } }), 'sign_hash', /not an entry point of this capability/],
    [
      { capabilities: [capability, { entry_points: ['hash_compute'], names: { hash_compute: 'f' } }] },
      'hash_compute',
      /same call/,
    ],
  ])('for %j', async (change, text, complaint) => {
    const { line, message, fix } = await refusal(resolve, { 'd.json': json({ ...manifest, ...change }) });
    expect(line).toContain(text);
    expect(`${message}\n${fix}`).toMatch(complaint);
  });

  test('for bad JSON, a circle, a shared location and a missing file', async () => {
    expect((await refusal(resolve, { 'd.json': '{\n"version" 1}' })).at.line).toBe(2);
    expect((await refusal(resolve, { 'd.json': '' })).message).toMatch(/not valid JSON/);
    expect((await refusal(resolve, { 'd.json': json({ version: 1, extends: 'd.json' }) })).message).toMatch(
      /extends itself/,
    );
    const opaque = (prefix) =>
      json({ ...manifest, prefix, type: 'opaque', location: 1, capabilities: [{ entry_points: ['init'] }] });
    const shared = await refusal(resolve, { a: opaque('a'), b: opaque('b') }, { drivers: ['a', 'b'] });
    expect([shared.at.file, shared.message]).toEqual(['b', 'two drivers have the location 1']);
    expect((await refusal(resolve, {})).fix).toMatch(/node/);
  });
});

test("the spec's other keys are ignored", async () => {
  const extra = { _comment: 'x', headers: ['acme.h'], 'yoyodyne/girth': 3 };
  const cwd = scratch({ 'd.json': json({ ...manifest, ...extra }) });
  expect((await resolve({ configs: ['sha256'], drivers: ['d.json'], cwd })).drivers).toEqual({
    PSA_WANT_ALG_SHA_256: ['acme'],
  });
});

describe("a driver's module", () => {
  test('must export what the manifest claims, and is not run to find out', async () => {
    const files = {
      'd.json': json(manifest),
      'acme.js': 'globalThis.driverRan = true; export function acme_hash_comptue() {}',
    };
    const { code, line, fix } = await refusal(build, files);
    expect([code, line.trim(), globalThis.driverRan]).toEqual(['missing-entry-point', '"hash_compute"', undefined]);
    expect(fix).toContain('acme_hash_comptue');
  });

  test.each(['acme.js', 'acme.ts'])('is pointed at if it does not parse: %s', async (module) => {
    const { at } = await refusal(build, {
      'd.json': json({ ...manifest, module }),
      [module]: '\n\nexport function (( {',
    });
    expect([at.file, at.line]).toEqual([module, 3]);
  });

  test('may be TypeScript, in several files, with host imports', async () => {
    const cwd = scratch({
      'd.json': json({ ...manifest, module: 'src/acme.ts', ...withCapability({ names: { hash_compute: 'digest' } }) }),
      'src/acme.ts': `import { createHash } from 'node:crypto';
        import { Names } from '../names.js';
        export const digest = (_alg: number, input: Uint8Array): Uint8Array =>
          createHash(Names.Sha).update(input).digest();`,
      'names.ts': "export enum Names { Sha = 'sha256' }",
    });
    const {
      files,
      inputs,
      manifest: built,
    } = await build({ configs: ['sha256'], drivers: ['d.json'], cwd, format: 'cjs' });
    const psa = {};
    new Function('exports', 'require', files['psa.cjs'])(psa, process.getBuiltinModule);
    expect(hex(psa.psa_hash_compute(psa.PSA_ALG_SHA_256, utf8('abc')))).toMatch(/^ba7816bf/);
    expect(files['psa.cjs']).toContain('require("node:crypto")');
    expect(inputs).toEqual(
      expect.arrayContaining(['d.json', 'src/acme.ts', 'names.ts'].map((name) => join(cwd, name))),
    );
    expect(built.primitives).toContainEqual({ name: 'PSA_WANT_ALG_SHA_256', source: 'driver', from: 'acme' });
  });

  test('cannot import into a script', async () => {
    const { message } = await refusal(build, {}, { drivers: ['node'], format: 'iife' });
    expect(message).toMatch(/imports node:crypto.*iife/);
  });
});

describe('the example', () => {
  const drivers = ['examples/driver/driver.json'];

  test('takes SHA-256 out of an es5 bundle, and runs HMAC on it', async () => {
    await import('../../../examples/driver/firmware.cjs');
    const { psa, manifest: built } = await loadBundle({ configs: ['hmac-sha256'], drivers, target: 'es5' });
    expect(built.primitives.map(({ source }) => source)).toEqual(['driver']);
    expect(psa.PSA_HASH_OPERATION_SIZE).toBe(16);
    psa.psa_crypto_init();
    const alg = psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256);
    const key = psa.psa_import_key(
      { type: psa.PSA_KEY_TYPE_HMAC, alg, usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE },
      utf8('Jefe'),
    );
    // RFC 4231, case 2. More rounds than channels, so none may leak.
    for (let round = 0; round < 5; round++) {
      expect(hex(psa.psa_mac_compute(key, alg, utf8('what do ya want for nothing?')))).toMatch(/^5bdcc146bf60754e/);
    }
  });

  test('shows in resolve and explain', () => {
    expect(runCli(['resolve', 'sha256', '--driver', ...drivers]).stdout).toMatch(/PSA_WANT_ALG_SHA_256 +driver board/);
    const why = runCli(['explain', 'sha256', '--driver', ...drivers, '--why', 'MBEDTLS_PSA_ACCEL_ALG_SHA_256']);
    expect(why.stdout).toContain('the driver board provides it');
  });

  test('passes the matrix', () => {
    const setup = ['--setup', 'examples/driver/firmware.cjs'];
    const { status, stdout, stderr } = runCli(['matrix', 'sha256', '--driver', ...drivers, ...setup]);
    expect(status, stdout + stderr).toBe(0);
  });
});
