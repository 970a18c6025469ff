import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { buildBundle, hex, loadBundle, scratch, seededRandom, statusOf, utf8 } from '../../helpers/index.js';
import { CALLS, CLIENT, eccKey, hmacKey, loadClient, loadLibrary } from '../runtime/service/support.js';
import { message, numberOf, startService, wordsOf } from '../runtime/service/support.js';

const [INVALID_ARGUMENT, BAD_STATE, COMMUNICATION_FAILURE] = [-135, -137, -145];

describe('a client bundle', () => {
  it('has the exports and types of the ordinary bundle, and no primitive', async () => {
    const [client, library] = [await loadClient(), await loadLibrary()];
    expect(client.manifest.exports).toEqual(library.manifest.exports);
    expect(Object.keys(client.psa.beta2)).toEqual(Object.keys(library.psa.beta2));
    expect(client.manifest.primitives).toEqual([]);
    const declarations = ({ dir }) =>
      readFileSync(join(dir, 'psa.d.mts'), 'utf8').match(/^export declare (?!function psa_crypto_init).*/gm);
    expect(declarations(client).length).toBeGreaterThan(300);
    expect(declarations(client)).toEqual(declarations(library));
    for (const [name, value] of Object.entries(library.psa).filter(([, each]) => typeof each === 'number')) {
      expect(client.psa[name], name).toBe(name.endsWith('_OPERATION_SIZE') ? 4 : value);
    }
  });

  it('takes at most 2,500 bytes to verify a signature', async () => {
    const names = `psa_crypto_init, psa_import_key, psa_verify_message, psa_destroy_key, PSA_ALG_ECDSA,
      PSA_ALG_SHA_256, PSA_KEY_TYPE_ECC_PUBLIC_KEY, PSA_ECC_FAMILY_SECP_R1, PSA_KEY_USAGE_VERIFY_MESSAGE`;
    const app = join(scratch({ 'app.js': `export { ${names} } from './psa.mjs';` }), 'app.js');
    const { manifest } = await buildBundle({ configs: ['secure-boot'], defines: [CLIENT], apps: [app] });
    expect(manifest.exports).toHaveLength(9);
    expect(manifest.bytes).toBeLessThanOrEqual(2500);
  });

  it('builds everything for es5', async () => {
    const { psa } = await loadBundle({ configs: ['full'], defines: [CLIENT], target: 'es5' });
    psa.psa_crypto_init((await startService()).service.connect({ owner: 1 }));
    expect(hex(psa.psa_hash_compute(psa.PSA_ALG_SHA_256, utf8('abc')))).toMatch(/^ba7816bf/);
    expect(statusOf(() => psa.psa_asymmetric_encrypt(1, 1, utf8(''), utf8('')))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
  });

  it('refuses a driver', async () => {
    const build = buildBundle({ configs: ['sha256'], defines: [CLIENT], drivers: ['node'] });
    await expect(build).rejects.toThrow('no use for a driver');
  });
});

describe("a client's operations", () => {
  it("keep a 4-byte handle in the caller's memory, which is zeroed at the end", async () => {
    const { psa } = await (await startService()).join(1);
    const memory = new Uint8Array(8).fill(9);
    const operation = psa.psa_hash_operation_init(memory);
    expect(hex(memory)).toBe('0000000009090909');
    for (const end of [psa.psa_hash_finish, psa.psa_hash_abort, (op) => statusOf(() => psa.psa_hash_update(op, 'x'))]) {
      psa.psa_hash_setup(operation, psa.PSA_ALG_SHA_256);
      expect(wordsOf(memory)[0]).not.toBe(0);
      end(operation);
      expect(hex(memory)).toBe('0000000009090909');
    }
    for (const unfit of [new Uint8Array(3), memory.subarray(1), 'abcd']) {
      expect(statusOf(() => psa.psa_hash_operation_init(unfit))).toBe(INVALID_ARGUMENT);
    }
    expect(statusOf(() => psa.psa_mac_abort(operation))).toBe(INVALID_ARGUMENT);
  });

  it('are aborted by a bad argument exactly where those of the ordinary bundle are', async () => {
    const { psa: client } = await (await startService()).join(1);
    const { psa: library } = await loadLibrary();
    library.psa_crypto_init();
    const aes = (psa, alg) => psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES, usage: 0x100, alg }, new Uint8Array(16));
    const hkdf = library.PSA_ALG_HKDF(library.PSA_ALG_SHA_256);
    const agreement = library.PSA_ALG_KEY_AGREEMENT(library.PSA_ALG_ECDH, hkdf);
    const hmac = hmacKey(library);
    const starts = {
      hash: (psa, op) => psa.psa_hash_setup(op, psa.PSA_ALG_SHA_256),
      xof: (psa, op) => psa.psa_xof_setup(op, psa.PSA_ALG_SHAKE128),
      mac: (psa, op, key) => psa.psa_mac_sign_setup(op, key(psa.psa_import_key(hmac, utf8('k'))), hmac.alg),
      cipher: (psa, op, key) => psa.psa_cipher_encrypt_setup(op, key(aes(psa, psa.PSA_ALG_CTR)), psa.PSA_ALG_CTR),
      aead: (psa, op, key) => psa.psa_aead_encrypt_setup(op, key(aes(psa, psa.PSA_ALG_GCM)), psa.PSA_ALG_GCM),
      key_derivation: (psa, op) => psa.psa_key_derivation_setup(op, agreement),
    };
    function survives(psa, family, { name, parameters }) {
      const memory = new Uint8Array(4096);
      const operation = psa[`psa_${family}_operation_init`](memory);
      let key = 0;
      starts[family](psa, operation, (id) => (key = id));
      const values = parameters.map((shape) => (shape === 'operation' ? operation : 'bad'));
      const status = statusOf(() => psa[name](...values));
      psa.psa_destroy_key(key);
      expect([INVALID_ARGUMENT, BAD_STATE], name).toContain(status);
      return `${name} ${memory.some(Boolean)}`;
    }
    const outcomes = (psa) =>
      Object.keys(starts).flatMap((family) =>
        CALLS.filter(({ name, parameters }) => name.startsWith(`psa_${family}_`) && parameters.includes('operation'))
          .filter(({ parameters }) => parameters.length > 1)
          .map((call) => survives(psa, family, call)),
      );
    expect(outcomes(client)).toEqual(outcomes(library));
  });

  it('are aborted when an answer is lost, since the input may have been taken', async () => {
    const { service } = await startService();
    const connection = service.connect({ owner: 1 });
    const { psa } = await loadClient();
    const update = numberOf('psa_hash_update');
    const lossy = (request) => connection.call(request).subarray(wordsOf(request)[0] === update ? 1 : 0);
    psa.psa_crypto_init({ call: lossy });
    const operation = psa.psa_hash_operation_init();
    psa.psa_hash_setup(operation, psa.PSA_ALG_SHA_256);
    expect(statusOf(() => psa.psa_hash_update(operation, utf8('abc')))).toBe(COMMUNICATION_FAILURE);
    expect(service.stats().operations).toBe(0);
    expect(statusOf(() => psa.psa_hash_finish(operation))).toBe(BAD_STATE);
  });
});

describe("a client's transport", () => {
  it('is needed, and kept until free', async () => {
    const { psa } = await loadClient();
    const { service } = await startService();
    for (const missing of [undefined, null, {}, { call: 1 }, () => {}]) {
      expect(statusOf(() => psa.psa_crypto_init(missing))).toBe(COMMUNICATION_FAILURE);
    }
    expect(statusOf(() => psa.psa_generate_random(1))).toBe(BAD_STATE);
    psa.psa_destroy_key(0);
    psa.psa_hash_abort(psa.psa_hash_operation_init());
    psa.psa_crypto_init(service.connect({ owner: 1 }));
    psa.psa_crypto_init();
    expect(psa.psa_generate_random(5)).toHaveLength(5);
    service.close();
    expect(statusOf(() => psa.psa_generate_random(1))).toBe(COMMUNICATION_FAILURE);
    psa.mbedtls_psa_crypto_free();
    expect(statusOf(() => psa.psa_generate_random(1))).toBe(BAD_STATE);
  });

  it.each([
    ['throws', () => JSON.parse('')],
    ['is asynchronous', async (request) => message(wordsOf(request)[0], 0)],
    ['gives zeros', () => new Uint8Array(8)],
    ['gives the request back', (request) => request],
    ['answers another call', () => message(numberOf('psa_verify_hash'), 0)],
    ['says too much', (request) => message(wordsOf(request)[0], 0, 0)],
    ['gives no PSA status', (request) => message(wordsOf(request)[0], 1)],
  ])('cannot pass a signature if it %s', async (_, call) => {
    const { psa } = await loadClient();
    const transport = { call: () => message(1, 0) };
    psa.psa_crypto_init(transport);
    transport.call = call;
    expect(statusOf(() => psa.psa_verify_message(1, 1, utf8('a'), utf8('b')))).toBe(COMMUNICATION_FAILURE);
  });

  it('carries the messages of the manual, which are wiped afterwards', async () => {
    const { psa } = await loadClient();
    const connection = (await startService()).service.connect({ owner: 1 });
    const [seen, kept] = [[], []];
    psa.psa_crypto_init({
      call(request) {
        const response = connection.call(request);
        seen.push(hex(request), hex(response));
        kept.push(request, response);
        return response;
      },
    });
    const digest = hex(psa.psa_hash_compute(psa.PSA_ALG_SHA_256, utf8('abc')));
    const expected = ['01000000 01000000', '01000000 00000000', '01020000 09000002 03000000 616263'];
    expect(seen).toEqual([...expected, `01020000 00000000 20000000 ${digest}`].map((line) => line.replaceAll(' ', '')));
    expect(kept.some((bytes) => bytes.some(Boolean))).toBe(false);
  });

  it('gives only PSA errors when its responses are damaged', async () => {
    const random = seededRandom(5);
    const { service } = await startService();
    const connection = service.connect({ owner: 1 });
    const { psa } = await loadClient();
    let rate = 0;
    function damage(response) {
      const at = random.int(response.length);
      return random.pick([
        () => response.subarray(0, at),
        () => message(response, random.bytes(1 + at)),
        () => response.fill(random.int(256), at, at + 1),
        () => response.fill(0xff, at & ~3, (at & ~3) + 4),
        () => message(response.subarray(0, 8), random.bytes(random.int(48))),
        () => random.pick([undefined, 'ok', 0, [...response], response.buffer]),
      ])();
    }
    psa.psa_crypto_init({ call: (request) => (random.next() < rate ? damage : (x) => x)(connection.call(request)) });
    const key = psa.psa_generate_key(eccKey(psa));
    const aes = psa.psa_generate_key({ type: psa.PSA_KEY_TYPE_AES, bits: 128, usage: 0x100, alg: psa.PSA_ALG_GCM });
    const pk = psa.mbedtls_pk_init();
    const aead = psa.psa_aead_operation_init();
    const derivation = psa.psa_key_derivation_operation_init();
    const calls = [
      () => expect(psa.psa_generate_random(7)).toHaveLength(7),
      () => psa.psa_get_key_attributes(key),
      () => psa.psa_export_key(key),
      () => psa.psa_open_key(key),
      () => psa.mbedtls_psa_get_stats(),
      () => psa.psa_aead_encrypt_setup(aead, aes, psa.PSA_ALG_GCM),
      () => psa.psa_aead_generate_nonce(aead),
      () => psa.psa_aead_finish(aead),
      () => psa.psa_key_derivation_setup(derivation, psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256)),
      () => psa.psa_key_derivation_get_capacity(derivation),
      () => psa.mbedtls_pk_get_name(pk),
      () => psa.mbedtls_pk_can_do(pk, 1),
    ];
    rate = 0.5;
    const statuses = new Set();
    for (let round = 0; round < 5000; round++) statuses.add(statusOf(random.pick(calls)));
    expect([...statuses].filter((status) => status && !(status <= -132 && status >= -153))).toEqual([]);
    expect([...statuses]).toEqual(expect.arrayContaining([0, COMMUNICATION_FAILURE, BAD_STATE]));
  });
});
