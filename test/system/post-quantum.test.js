/** Firmware verifiers: their sizes, and their answers on Duktape. Needs Debian's `duktape`. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ml_dsa44 } from '@noble/post-quantum/ml-dsa.js';
import { slh_dsa_sha2_128f } from '@noble/post-quantum/slh-dsa.js';
import { expect, test } from 'vitest';
import { fromDist, scratch, utf8 } from '../helpers/index.js';
import { RFC9858_SHA256_192 } from '../modules/mechanisms/post-quantum/lms-vectors.js';

const { build } = fromDist('generator/index.js');

const wantsOf = (scheme) => [`PSA_WANT_ALG_${scheme}`, `PSA_WANT_KEY_TYPE_${scheme}_PUBLIC_KEY`];

const appFor = (scheme) => `
  import * as psa from './psa.mjs';
  psa.psa_crypto_init();
  export function verify(publicKey, message, signature) {
    const type = psa.PSA_KEY_TYPE_${scheme}_PUBLIC_KEY;
    const alg = psa.PSA_ALG_${scheme};
    const key = psa.psa_import_key({ type, alg, usage: psa.PSA_KEY_USAGE_VERIFY_MESSAGE }, publicKey);
    psa.psa_verify_message(key, alg, message, signature);
    psa.psa_destroy_key(key);
  }`;

test.each([
  ['LMS', 'size', 4500, []],
  ['HSS', 'size', 4500, [...wantsOf('LMS'), 'PSA_WANT_ALG_SHA_256']],
  ['ML_DSA', 'size', 9000, []],
  ['ML_DSA', 'balanced', 27019, []],
])('verifying with %s, optimised for %s, takes at most %i bytes', async (scheme, optimize, limit, more) => {
  const apps = [join(scratch({ 'app.js': appFor(scheme) }), 'app.js')];
  const { files } = await build({ defines: [...wantsOf(scheme), ...more], optimize, apps });
  expect(files['psa.mjs'].length).toBeLessThanOrEqual(limit);
});

test('Duktape verifies at once and in parts, and refuses another message', async () => {
  const message = utf8('firmware');
  const signedBy = (scheme) => {
    const { publicKey, secretKey } = scheme.keygen(new Uint8Array(scheme.lengths.seed));
    return [publicKey, message, scheme.sign(message, secretKey, { extraEntropy: false })];
  };
  const hss = RFC9858_SHA256_192;
  const cases = [
    [0x4007, 0x06004800, hss.key.subarray(4), hss.message, hss.signature.subarray(4)],
    [0x4008, 0x06004900, hss.key, hss.message, hss.signature],
    [0x4002, 0x06004400, ...signedBy(ml_dsa44)],
    [0x4184, 0x06004000, ...signedBy(slh_dsa_sha2_128f)],
  ];
  const { files } = await build({ defines: ['LMS', 'HSS', 'ML_DSA', 'SLH_DSA'].flatMap(wantsOf), target: 'es5' });
  const main = `${files['psa.js']}
    psa.psa_crypto_init();
    function check(type, alg, publicKey, message, signature) {
      var key = psa.psa_import_key({ type: type, alg: alg, usage: psa.PSA_KEY_USAGE_VERIFY_MESSAGE }, publicKey);
      var operation = psa.psa_verify_operation_init();
      psa.psa_verify_setup(operation, key, alg, signature);
      psa.psa_verify_update(operation, message.subarray(0, 3));
      psa.psa_verify_update(operation, message.subarray(3));
      psa.psa_verify_finish(operation);
      try {
        psa.psa_verify_message(key, alg, message.subarray(1), signature);
      } catch (error) {
        print(error.status);
      }
    }
    ${cases.map((values) => `check(${values.map((v) => (v.length ? `new Uint8Array([${v}])` : v))});`).join('\n')}`;
  const output = execFileSync('duk', [join(scratch({ 'main.js': main }), 'main.js')], { encoding: 'utf8' });
  expect(output).toBe('-149\n'.repeat(cases.length));
});
