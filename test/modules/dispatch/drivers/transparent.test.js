import { createCipheriv, createHash, createHmac, hkdfSync } from 'node:crypto';
import { beforeEach, describe, expect, test } from 'vitest';
import * as node from '../../../../modules/drivers/node/index.js';
import {
  hex,
  installFirmware,
  loadBundle,
  refuse,
  relayDriver,
  statusOf,
  utf8,
  wants,
} from '../../../helpers/index.js';

const STREAMS = ['hash', 'mac', 'cipher_encrypt', 'cipher_decrypt', 'aead_encrypt', 'aead_decrypt'];
const first = relayDriver({
  prefix: 'first',
  capabilities: [{ entry_points: ['hash_compute', 'mac_verify', 'aead_encrypt'], fallback: true }],
});
const second = relayDriver({
  prefix: 'second',
  context_size: { hash: 300, aead: 5 },
  capabilities: [
    { entry_points: STREAMS.map((name) => `${name}_multipart`), fallback: true },
    { entry_points: ['import_key', 'generate_key', 'export_public_key', 'sign_hash', 'verify_hash', 'release_key'] },
  ],
});
const { psa } = await loadBundle({
  defines: [
    ...wants('ALG_SHA_256', 'ALG_HMAC', 'ALG_HKDF', 'ALG_GCM', 'ALG_CBC_PKCS7', 'KEY_TYPE_AES'),
    ...wants('ALG_ECDSA', 'ECC_SECP_R1_256', 'KEY_TYPE_ECC_KEY_PAIR_GENERATE'),
  ],
  drivers: [first, second],
  optimize: 'size',
});

const MESSAGE = utf8('a message that is longer than a block');
const SECRET = new Uint8Array(16).fill(9);
const NONCE = new Uint8Array(12).fill(3);
const DIGEST = hex(createHash('sha256').update(MESSAGE).digest());
const { PSA_ALG_SHA_256: SHA_256, PSA_ALG_GCM: GCM, PSA_ALG_CBC_PKCS7: CBC } = psa;
const HMAC = psa.PSA_ALG_HMAC(SHA_256);
const ECDSA = psa.PSA_ALG_ECDSA(SHA_256);
const usage =
  psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT | psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_VERIFY_HASH;
const pair = { type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1), bits: 256, alg: ECDSA, usage };
const aes = (alg) => psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES, alg, usage }, SECRET);
const hmacKey = () => psa.psa_import_key({ type: psa.PSA_KEY_TYPE_HMAC, alg: HMAC, usage }, SECRET);
const decline = () => refuse(psa.PSA_ERROR_NOT_SUPPORTED);
const count = (name) => calls.filter((call) => call === name).length;

let one, two, calls;

beforeEach(() => {
  psa.mbedtls_psa_crypto_free();
  one = { hash_compute: decline, mac_verify: decline, aead_encrypt: decline };
  two = Object.fromEntries(Object.entries(node).map(([name, entryPoint]) => [name.replace('node_', ''), entryPoint]));
  calls = installFirmware({ first: one, second: two });
  psa.psa_crypto_init();
});

describe('dispatch', () => {
  test('copies a view that a driver returns, and takes over an ArrayBuffer', () => {
    const digest = new Uint8Array(32).fill(7);
    const resultFor = (output) => ((one.hash_compute = () => output), psa.psa_hash_compute(SHA_256, MESSAGE));
    expect([resultFor(digest), resultFor(digest.buffer)]).toEqual([digest, digest]);
    expect(resultFor(digest).buffer).not.toBe(digest.buffer);
    expect(resultFor(digest.buffer).buffer).toBe(digest.buffer);
    expect(statusOf(() => resultFor(new ArrayBuffer(31)))).toBe(psa.PSA_ERROR_CORRUPTION_DETECTED);
  });

  test('tries the drivers in order, then the built-in code', () => {
    const steps = ['setup', 'update', 'finish', 'abort'].map((step) => `second.hash_${step}`);
    expect(hex(psa.psa_hash_compute(SHA_256, MESSAGE))).toBe(DIGEST);
    expect(calls.splice(0)).toEqual(['first.hash_compute', ...steps]);
    two.hash_setup = ({ context }) => (context.fill(0xff), decline());
    expect(hex(psa.psa_hash_compute(SHA_256, MESSAGE))).toBe(DIGEST);
    expect(calls.splice(0)).toEqual(['first.hash_compute', steps[0]]);
    const operation = psa.psa_hash_operation_init();
    psa.psa_hash_setup(operation, SHA_256);
    psa.psa_hash_update(operation, MESSAGE);
    expect(hex(psa.psa_hash_finish(operation))).toBe(DIGEST);
  });

  test('does not fall back where that is not declared, nor offer what the config leaves out', () => {
    two.sign_hash = decline;
    expect(statusOf(() => psa.psa_sign_message(psa.psa_generate_key(pair), ECDSA, MESSAGE))).toBe(
      psa.PSA_ERROR_NOT_SUPPORTED,
    );
    calls.length = 0;
    expect(statusOf(() => psa.psa_hash_compute(SHA_256 + 1, MESSAGE))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    expect(statusOf(() => psa.psa_generate_key({ ...pair, bits: 384 }))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    expect(calls).toEqual([]);
  });

  test('serves single-part calls with multipart entry points', () => {
    const peer = createCipheriv('aes-128-gcm', SECRET, NONCE).setAAD(NONCE);
    const sealed = psa.psa_aead_encrypt(aes(GCM), GCM, NONCE, NONCE, MESSAGE);
    expect(hex(sealed)).toBe(hex(Buffer.concat([peer.update(MESSAGE), peer.final(), peer.getAuthTag()])));
    expect(psa.psa_aead_decrypt(aes(GCM), GCM, NONCE, NONCE, sealed)).toEqual(MESSAGE);
    expect(psa.psa_cipher_decrypt(aes(CBC), CBC, psa.psa_cipher_encrypt(aes(CBC), CBC, MESSAGE))).toEqual(MESSAGE);
    expect([count('second.aead_abort'), count('second.cipher_abort')]).toEqual([2, 2]);
  });

  test("runs a KDF on a driver's HMAC, and HMAC on a driver's hash", () => {
    const operation = psa.psa_key_derivation_operation_init();
    psa.psa_key_derivation_setup(operation, psa.PSA_ALG_HKDF(SHA_256));
    psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, SECRET);
    psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, NONCE);
    expect(hex(psa.psa_key_derivation_output_bytes(operation, 40))).toBe(
      hex(hkdfSync('sha256', SECRET, '', NONCE, 40)),
    );
    expect([count('second.mac_sign_finish'), count('first.hash_compute')]).toEqual([3, 0]);
    two.mac_sign_setup = decline;
    const mac = psa.psa_mac_operation_init();
    psa.psa_mac_verify_setup(mac, hmacKey(), HMAC);
    psa.psa_mac_update(mac, MESSAGE);
    psa.psa_mac_verify_finish(mac, createHmac('sha256', SECRET).update(MESSAGE).digest());
    expect(count('second.hash_abort')).toBe(count('second.hash_setup'));
    expect(count('second.hash_setup')).toBeGreaterThan(0);
  });

  test("keeps a driver's context in the operation's memory, and clones it", () => {
    expect(psa.PSA_HASH_OPERATION_SIZE).toBe(8 + 304);
    Object.assign(two, {
      hash_setup: ({ context }) => void expect(context).toEqual(new Uint8Array(300)),
      hash_update: ({ context }, input) => context.set(input),
      hash_finish: ({ context }) => context.subarray(0, 32),
    });
    const memory = new Uint8Array(psa.PSA_HASH_OPERATION_SIZE);
    const [source, target] = [psa.psa_hash_operation_init(memory), psa.psa_hash_operation_init()];
    psa.psa_hash_setup(source, SHA_256);
    psa.psa_hash_update(source, MESSAGE);
    expect(hex(memory)).toContain(hex(MESSAGE));
    psa.psa_hash_clone(source, target);
    psa.psa_hash_abort(source);
    expect(memory.some(Boolean)).toBe(false);
    const digest = psa.psa_hash_finish(target);
    expect([hex(digest), digest.buffer.byteLength]).toEqual([hex(MESSAGE.subarray(0, 32)), 32]);
  });

  test("refuses to clone a handle without the driver's help, and to suspend a driver's state", () => {
    const [source, target] = [psa.psa_hash_operation_init(), psa.psa_hash_operation_init()];
    psa.psa_hash_setup(source, SHA_256);
    expect(statusOf(() => psa.psa_hash_clone(source, target))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    expect(statusOf(() => psa.psa_hash_suspend(source))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    expect(count('second.hash_abort')).toBe(1);
  });

  test('tells the driver when a key leaves memory, and locks it during a call', () => {
    const buffers = [];
    const id = psa.psa_generate_key(pair);
    two.export_public_key = (attributes, buffer) => {
      buffers.push(buffer);
      expect(statusOf(() => psa.psa_destroy_key(id))).toBe(psa.PSA_ERROR_BAD_STATE);
      return node.node_export_public_key(attributes, buffer);
    };
    two.release_key = (_, buffer) => buffers.push(buffer);
    psa.psa_export_public_key(id);
    psa.psa_destroy_key(id);
    expect(buffers[1]).toBe(buffers[0]);
  });
});

describe('a faulty driver', () => {
  const hash = () => psa.psa_hash_compute(SHA_256, MESSAGE);

  test.each([[new TypeError('oops')], [undefined], ['text'], [{ status: 0 }], [{ status: 404 }], [{ status: '-134' }]])(
    'that throws %o gives a PSA error',
    (thrown) => {
      two.hash_update = () => {
        throw thrown;
      };
      expect(hash).toThrow(expect.objectContaining({ status: psa.PSA_ERROR_GENERIC_ERROR, cause: thrown }));
      expect(calls.at(-1)).toBe('second.hash_abort');
    },
  );

  test('has its operation aborted once, even if the abort throws too', () => {
    two.cipher_update = two.cipher_abort = () => refuse(psa.PSA_ERROR_HARDWARE_FAILURE);
    const operation = psa.psa_cipher_operation_init();
    psa.psa_cipher_encrypt_setup(operation, aes(CBC), CBC);
    psa.psa_cipher_generate_iv(operation);
    expect(statusOf(() => psa.psa_cipher_update(operation, MESSAGE))).toBe(psa.PSA_ERROR_HARDWARE_FAILURE);
    expect(statusOf(() => psa.psa_cipher_finish(operation))).toBe(psa.PSA_ERROR_BAD_STATE);
    expect(count('second.cipher_abort')).toBe(1);
  });

  const withPair = (use) => () => {
    const id = psa.psa_generate_key(pair);
    try {
      use(id);
    } finally {
      psa.psa_destroy_key(id);
    }
  };
  const verify = withPair((id) => psa.psa_verify_message(id, ECDSA, MESSAGE, new Uint8Array(64)));
  const importPair = () => psa.psa_import_key(pair, new Uint8Array(32).fill(1));
  const seal = () => psa.psa_aead_encrypt(aes(GCM), GCM, NONCE, NONCE, MESSAGE);

  test.each([
    ['hash_finish', new Uint8Array(31), hash],
    ['hash_finish', new Array(32).fill(0), hash],
    ['hash_setup', -147, hash],
    ['verify_hash', false, verify],
    ['verify_hash', Promise.resolve(), verify],
    ['sign_hash', new Uint8Array(70), withPair((id) => psa.psa_sign_message(id, ECDSA, MESSAGE))],
    ['export_public_key', new Uint8Array(33), withPair((id) => psa.psa_export_public_key(id))],
    ['generate_key', new Uint8Array(31), () => psa.psa_generate_key(pair)],
    ['import_key', { key_buffer: new Uint8Array(32), bits: 384 }, importPair],
    ['import_key', undefined, importPair],
    ['aead_update', new Uint8Array(MESSAGE.length + 1), seal],
    ['aead_update', new Uint8Array(0), seal],
    ['aead_finish', { ciphertext: [], tag: new Uint8Array(12) }, seal],
    ['cipher_finish', new Uint8Array(0), () => psa.psa_cipher_encrypt(aes(CBC), CBC, MESSAGE)],
  ])('whose %s returns %o is found out', (name, lie, call) => {
    two[name] = () => lie;
    expect(statusOf(call)).toBe(psa.PSA_ERROR_CORRUPTION_DETECTED);
    const [family] = name.split('_');
    if (['hash', 'aead', 'cipher'].includes(family)) expect(count(`second.${family}_abort`)).toBe(1);
    else expect(psa.mbedtls_psa_get_stats().volatile_slots).toBe(0);
  });

  test('that accepts any MAC is not asked about a short one', () => {
    one.mac_verify = () => {};
    expect(statusOf(() => psa.psa_mac_verify(hmacKey(), HMAC, MESSAGE, NONCE))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
    psa.psa_mac_verify(hmacKey(), HMAC, MESSAGE, new Uint8Array(32));
  });
});
