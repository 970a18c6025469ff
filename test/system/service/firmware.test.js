import { execFileSync } from 'node:child_process';
import { createHash, generateKeyPairSync, sign } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { buildBundle, hex, scratch } from '../../helpers/index.js';

/** Duktape cannot talk to a process, so its transport prints the first request that has no answer yet, and stops. */
const SCRIPT = `
  function toHex(bytes) { return Duktape.enc('hex', bytes); }
  function fromHex(text) { return new Uint8Array(Duktape.dec('hex', text)); }
  function statusOf(call) { try { call(); return 0; } catch (error) { return error.status; } }
  var asked;
  function job() {
    psa.psa_crypto_init({
      call: function (request) {
        if (given.answers.length) return fromHex(given.answers.shift());
        asked = asked || toHex(request);
      }
    });
    var alg = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
    var type = psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY(psa.PSA_ECC_FAMILY_SECP_R1);
    var key = psa.psa_import_key({ type: type, alg: alg, usage: psa.PSA_KEY_USAGE_VERIFY_HASH }, fromHex(given.point));
    function verify(text) {
      return statusOf(function () { psa.psa_verify_message(key, alg, fromHex(text), fromHex(given.signature)); });
    }
    var results = [verify('616263'), verify('616264')];
    psa.psa_destroy_key(key);
    var operation = psa.psa_hash_operation_init(new Uint8Array(4));
    psa.psa_hash_setup(operation, psa.PSA_ALG_SHA_256);
    psa.psa_hash_update(operation, fromHex('616263'));
    return results.concat(
      toHex(psa.psa_hash_finish(operation)),
      statusOf(function () { psa.psa_hash_finish(operation); }),
      statusOf(function () { psa.psa_generate_random(1); })
    );
  }
  var results;
  statusOf(function () { results = job(); });
  print(JSON.stringify({ asked: asked, results: results }));`;

it('an es5 client on Duktape is answered by Mbed TLS in C', async () => {
  const folder = scratch({});
  const [peer, main] = [join(folder, 'peer'), join(folder, 'main.js')];
  const source = fileURLToPath(new URL('peer.c', import.meta.url));
  execFileSync('cc', ['-Wall', '-Werror', source, '-o', peer, '-lmbedcrypto']);
  const defines = ['MBEDTLS_PSA_CRYPTO_CLIENT'];
  const { code } = await buildBundle({ configs: ['secure-boot'], defines, target: 'es5' });
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const given = {
    point: hex(publicKey.export({ type: 'spki', format: 'der' }).subarray(-65)),
    signature: hex(sign('sha256', Buffer.from('abc'), { key: privateKey, dsaEncoding: 'ieee-p1363' })),
    answers: [],
  };

  // Both sides run from the start each time, and get one call further.
  let input = Buffer.alloc(0);
  let answered = 0;
  let outcome;
  for (;;) {
    writeFileSync(main, `${code}\nvar given = ${JSON.stringify(given)};\n${SCRIPT}`);
    outcome = JSON.parse(execFileSync('duk', [main], { encoding: 'utf8' }));
    if (!outcome.asked) break;
    const request = Buffer.from(outcome.asked, 'hex');
    input = Buffer.concat([input, new Uint8Array(Uint32Array.of(request.length).buffer), request]);
    const output = execFileSync(peer, { input });
    given.answers.push(hex(output.subarray(answered + 4)));
    answered = output.length;
  }
  expect(outcome.results).toEqual([0, -149, createHash('sha256').update('abc').digest('hex'), -137, -134]);
});
