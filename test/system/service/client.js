/** A client in a thread. It makes mixed calls, and checks each answer against node:crypto or its own record. */
import assert from 'node:assert/strict';
import { createCipheriv, createHash, createHmac, hkdfSync } from 'node:crypto';
import { parentPort, workerData } from 'node:worker_threads';
import { connectChannel } from '../../../dist/generator/runtime/worker.js';
import { seededRandom } from '../../helpers/random.js';

const { bundle, channel, owner, seed, calls, ending } = workerData;
const psa = await import(bundle);
const random = seededRandom(seed);
const transport = connectChannel(channel);
let made = 0;

psa.psa_crypto_init({
  call(request) {
    if (++made === calls) parentPort.postMessage('quota');
    // In the middle of whatever it is doing, and so with keys and operations open.
    if (made > calls && ending === 'exit') process.exit();
    return transport.call(request);
  },
});

const SHA_256 = psa.PSA_ALG_SHA_256;
const HMAC = psa.PSA_ALG_HMAC(SHA_256);
const STORED_IDS = [1, 2, 3];
const same = (actual, expected) => assert.deepEqual(Buffer.from(actual), Buffer.from(expected));
const fails = (call, status) => assert.throws(call, { status });
const someBytes = () => random.bytes(1 + random.int(100));
const hmacOf = (secret, data) => createHmac('sha256', secret).update(data).digest();
const usage = psa.PSA_KEY_USAGE_SIGN_MESSAGE | psa.PSA_KEY_USAGE_EXPORT;
const importHmac = (secret, id) => psa.psa_import_key({ type: psa.PSA_KEY_TYPE_HMAC, alg: HMAC, usage, id }, secret);

/** Every owner uses the same persistent ids, for secrets that follow from the owner. */
const storedSecret = (id) => Buffer.from(`owner ${owner}, key ${id}`);
const held = new Map();

const jobs = [
  function hashInParts() {
    const [operation, copy] = [psa.psa_hash_operation_init(), psa.psa_hash_operation_init()];
    const [first, second] = [someBytes(), someBytes()];
    psa.psa_hash_setup(operation, SHA_256);
    psa.psa_hash_update(operation, first);
    psa.psa_hash_clone(operation, copy);
    psa.psa_hash_update(operation, second);
    same(psa.psa_hash_finish(copy), createHash('sha256').update(first).digest());
    same(psa.psa_hash_finish(operation), createHash('sha256').update(first).update(second).digest());
  },
  function destroyKeyInUse() {
    const [secret, data, operation] = [someBytes(), someBytes(), psa.psa_mac_operation_init()];
    const key = importHmac(secret);
    psa.psa_mac_sign_setup(operation, key, HMAC);
    psa.psa_destroy_key(key);
    fails(() => psa.psa_mac_compute(key, HMAC, data), psa.PSA_ERROR_INVALID_HANDLE);
    psa.psa_mac_update(operation, data);
    same(psa.psa_mac_sign_finish(operation), hmacOf(secret, data));
  },
  function replaceHeldKey() {
    const secret = someBytes();
    if (held.size === 2) {
      const [oldest] = held.keys();
      psa.psa_destroy_key(oldest);
      held.delete(oldest);
    }
    held.set(importHmac(secret), secret);
  },
  function tryAnyId() {
    const key = 0x40000000 + random.int(32);
    if (held.has(key)) same(psa.psa_export_key(key), held.get(key));
    else fails(() => random.pick([psa.psa_export_key, psa.psa_destroy_key])(key), psa.PSA_ERROR_INVALID_HANDLE);
  },
  function tryAnyHandle() {
    const [mine, guess] = [new Uint32Array(1), new Uint32Array(1)];
    const operation = psa.psa_hash_operation_init(new Uint8Array(mine.buffer));
    const guessed = psa.psa_hash_operation_init(new Uint8Array(guess.buffer));
    psa.psa_hash_setup(operation, SHA_256);
    guess[0] = mine[0] + random.pick([-2, -1, 1, 2]);
    fails(() => psa.psa_hash_finish(guessed), psa.PSA_ERROR_BAD_STATE);
    psa.psa_hash_abort(operation);
  },
  function useStoredKey() {
    const [id, data] = [random.pick(STORED_IDS), someBytes()];
    try {
      importHmac(storedSecret(id), id);
    } catch (error) {
      assert.equal(error.status, psa.PSA_ERROR_ALREADY_EXISTS);
    }
    same(psa.psa_mac_compute(id, HMAC, data), hmacOf(storedSecret(id), data));
    if (!random.int(4)) psa.psa_destroy_key(id);
  },
  function encrypt() {
    const [secret, nonce, text, alg] = [random.bytes(16), random.bytes(12), someBytes(), psa.PSA_ALG_GCM];
    const key = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_AES, alg, usage: psa.PSA_KEY_USAGE_ENCRYPT }, secret);
    const cipher = createCipheriv('aes-128-gcm', secret, nonce);
    const expected = Buffer.concat([cipher.update(text), cipher.final(), cipher.getAuthTag()]);
    same(psa.psa_aead_encrypt(key, alg, nonce, new Uint8Array(), text), expected);
    psa.psa_destroy_key(key);
  },
  function derive() {
    const [secret, info, operation] = [someBytes(), someBytes(), psa.psa_key_derivation_operation_init()];
    psa.psa_key_derivation_setup(operation, psa.PSA_ALG_HKDF(SHA_256));
    psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, secret);
    psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, info);
    same(psa.psa_key_derivation_output_bytes(operation, 40), hkdfSync('sha256', secret, '', info, 40));
    psa.psa_key_derivation_abort(operation);
  },
];

// One that is to be terminated goes on until it is.
while (made < calls || ending === 'terminate' || ending === 'exit') random.pick(jobs)();
if (ending === 'throw') throw new Error('planned');
psa.mbedtls_psa_crypto_free();
