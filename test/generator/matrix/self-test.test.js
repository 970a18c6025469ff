// The self-test: what it covers, and that it catches a bundle that is wrong.
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { parse } from 'acorn';
import { beforeAll, describe, expect, test } from 'vitest';
import { fromDist, scratch } from '../../helpers/index.js';

const { build } = fromDist('generator/index.js');
const { IMPLEMENTED, resolveConfig } = fromDist('config-schema/index.js');
const { selfTest } = fromDist('generator/matrix/self-test/index.js');
const { chooseCases } = fromDist('generator/matrix/self-test/choose.js');
const { programOf } = fromDist('generator/matrix/self-test/program.js');
const { ENGINES } = fromDist('generator/matrix/engines/catalogue.js');

const NODE = { name: 'node', path: process.execPath };

function choose(input, speed) {
  const { resolution } = resolveConfig({ configs: [], ...input }, { accelerated: [] });
  const { batches, ...rest } = chooseCases({ ...resolution, exports: ['psa_destroy_key'] }, { speed, trimmed: false });
  return { cases: batches.flat(), ...rest };
}

describe('the cases', () => {
  test('hold a known answer for every implemented row of the catalogue, within the bounds for Node', () => {
    const { cases } = choose({ defines: IMPLEMENTED.map(({ id }) => `PSA_WANT_${id}`) }, 'compiled');
    const covered = new Set(cases.flatMap(({ covers }) => covers));
    expect(IMPLEMENTED.map(({ id }) => id).filter((id) => !covered.has(id))).toEqual([]);
  });

  test('cross each curve with each hash, and each mode with each cipher and size', () => {
    const names = choose({ configs: ['mbedtls-default'] }, 'compiled').cases.map(({ name }) => name);
    expect(names).toContain('ECDSA SHA3_224 BRAINPOOL_P_R1_512 verify message');
    expect(names).toContain('DETERMINISTIC_ECDSA RIPEMD160 SECP_K1_192 sign message');
    expect(names).toContain('GCM CAMELLIA-192 multipart decrypt');
    expect(names).toContain('RSA_OAEP SHA_384 RSA-2048 decrypt');
  });

  test('are few on a slow engine, yet reach each curve and each algorithm', () => {
    const [slow, all] = ['slow', undefined].map((speed) => choose({ configs: ['suite-b'] }, speed));
    const costOf = ({ cases }) => cases.reduce((sum, { cost = 0 }) => sum + cost, 0);
    expect(costOf(slow)).toBeLessThan(costOf(all) / 2);
    expect(slow.leftOut).toBe(all.cases.length - slow.cases.length);
    expect(slow.untested).toEqual(all.untested);
    expect(slow.cases.map(({ name }) => name)).toContain('ECDSA SHA_256 SECP_R1_384 verify message');
  });

  test('make a program that is ES5', async () => {
    const bundle = { code: 'var psa = {};', format: 'iife' };
    const { files } = await programOf(bundle, choose({ configs: ['lorawan'] }).cases, ENGINES.duktape);
    expect(parse(files['main.js'], { ecmaVersion: 5 }).type).toBe('Program');
  });
});

describe('a sabotaged build fails', () => {
  let files;
  beforeAll(async () => {
    const defines = ['PSA_WANT_ALG_HMAC', 'PSA_WANT_ALG_SHA_256'];
    ({ files } = await build({ configs: [], defines, optimize: 'size', format: 'iife' }));
  });

  const messagesOf = async (changed) =>
    (await selfTest({ files: { ...files, ...changed }, engine: NODE, folder: scratch() })).messages.join('\n');

  /** The bundle with more code after it, and a manifest that is true of that. */
  function patched(patch) {
    const code = `${files['psa.js']};var real = Object.assign({}, psa);${patch}`;
    const sizes = {
      bytes: Buffer.byteLength(code),
      gzipBytes: gzipSync(code, { level: 9 }).length,
      sha256: createHash('sha256').update(code).digest('hex'),
    };
    return {
      'psa.js': code,
      'psa.manifest.json': JSON.stringify({ ...JSON.parse(files['psa.manifest.json']), ...sizes }),
    };
  }

  test('though a harmless change passes', async () => {
    expect(await messagesOf(patched('psa.psa_hash_compute = (...args) => real.psa_hash_compute(...args)'))).toBe('');
  });

  test.each([
    [
      'a wrong answer',
      'psa.psa_mac_compute = (...args) => real.psa_mac_compute(...args).reverse()',
      /compute: psa_mac_compute gave/,
    ],
    [
      'a check that takes anything',
      'psa.psa_mac_verify = () => {}',
      /psa_mac_verify succeeded, but must fail with -149/,
    ],
    [
      'a part that is lost',
      'psa.psa_hash_update = (op, data) => real.psa_hash_update(op, data.subarray(0, 100))',
      /SHA_256 multipart:/,
    ],
    [
      'a hash that is not refused',
      'psa.psa_hash_compute = (_, data) => real.psa_hash_compute(0x02000009, data)',
      /refuses SHA_512:/,
    ],
    ['memory that is not wiped', 'psa.psa_hash_abort = () => {}', /SHA_256 abort: .* did not wipe/],
    ['an operation size that is too small', 'psa.PSA_MAC_OPERATION_SIZE -= 8', /PSA_MAC_OPERATION_SIZE gave/],
    ['a size macro that is too small', 'psa.PSA_MAC_LENGTH = () => 20', /sizes: PSA_MAC_LENGTH gave 20, not 32/],
    ['an export that the types lack', 'psa.PSA_ALG_MD5 = 1', /PSA_ALG_MD5 is exported, but is not in the types/],
    ['an export that is gone', 'delete psa.psa_hash_clone', /psa_hash_clone is in the types, but is not exported/],
    ['an export of another type', 'psa.PSA_KEY_ID_NULL = () => 0', /declared as number, but is function/],
    ['an error that is no status', 'psa.psa_mac_verify = () => null.x', /psa_mac_verify threw TypeError/],
    ['a throw at load', 'throw new Error("no good")', /while it loaded the bundle[^]*no good/],
    [
      'an early exit',
      'psa.psa_hash_clone = () => process.exit(0)',
      /node stopped in or after the case "SHA_256 clone"/,
    ],
  ])('with %s', async (_, patch, message) => {
    expect(await messagesOf(patched(patch))).toMatch(message);
  });

  test("at an opaque driver's location, though that driver may decline a case", async () => {
    // The bundle's own key store stands in for a secure element.
    const atLocation = (change) => `psa.psa_import_key = ({ lifetime, ...attributes }, data) =>
      lifetime === 0x100 ? (${change})(attributes, data) : real.psa_import_key(attributes, data)`;
    const verdictOf = (change) =>
      selfTest({
        files: { ...files, ...patched(atLocation(change)) },
        engine: NODE,
        folder: scratch(),
        drivers: { locations: [1] },
      });
    expect(await verdictOf('real.psa_import_key')).toMatchObject({ messages: [], untested: [] });
    const declining = await verdictOf('() => { throw Object.assign(new Error(), { status: -134 }); }');
    expect(declining).toMatchObject({ messages: [], untested: ['location 1'] });
    const wrong = await verdictOf('(attributes, data) => real.psa_import_key(attributes, data.subarray(1))');
    expect(wrong.messages[0]).toMatch(/compute at location 1: psa_mac_compute gave/);
  });

  test('with a manifest that is not true of it, and types that do not compile', async () => {
    const manifest = JSON.parse(files['psa.manifest.json']);
    const messages = await messagesOf({
      'psa.js': `${files['psa.js']} `,
      'psa.d.ts': `${files['psa.d.ts']}\nexport declare const PSA_X: unheard_of;`,
      'psa.manifest.json': JSON.stringify({ ...manifest, exports: [...manifest.exports, 'psa_aead_encrypt'] }),
    });
    expect(messages).toMatch(/manifest's bytes is[^]*manifest's sha256 is/);
    expect(messages).toMatch(/psa\.d\.ts:\d+: Cannot find name 'unheard_of'/);
    expect(messages).toMatch(/psa_aead_encrypt is exported, but the config leaves it out/);
  });
});
