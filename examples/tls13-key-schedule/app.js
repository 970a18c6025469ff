// A TLS 1.3 client's key schedule (RFC 8446, section 7.1) for a resumed session with early data.
// Secrets are kept as bytes so that each can be checked against RFC 8448. A real stack would derive them into keys.
import assert from 'node:assert/strict';
import * as psa from './psa.mjs';
import { expected, trace } from './rfc8448.js';

const HASH = psa.PSA_ALG_SHA_256;
const HMAC = psa.PSA_ALG_HMAC(HASH);
const HASH_LENGTH = psa.PSA_HASH_LENGTH(HASH);
const ZEROS = new Uint8Array(HASH_LENGTH);
const EMPTY = new Uint8Array(0);
const TAG_LENGTH = 16;
const APPLICATION_DATA = 23;
const FINISHED = 20;

function check(name, value) {
  assert.equal(Buffer.from(value).toString('hex'), expected[name], name);
  console.log(`${name}: as in RFC 8448`);
  return value;
}

/** Runs a derivation over `inputs`, which are pairs of a step and its bytes. */
function derive(alg, inputs, length) {
  const operation = psa.psa_key_derivation_operation_init();
  try {
    psa.psa_key_derivation_setup(operation, alg);
    for (const [step, data] of inputs) psa.psa_key_derivation_input_bytes(operation, step, data);
    return psa.psa_key_derivation_output_bytes(operation, length);
  } finally {
    psa.psa_key_derivation_abort(operation);
  }
}

function extract(salt, secret) {
  const inputs = [[psa.PSA_KEY_DERIVATION_INPUT_SALT, salt], [psa.PSA_KEY_DERIVATION_INPUT_SECRET, secret]];
  return derive(psa.PSA_ALG_HKDF_EXTRACT(HASH), inputs, HASH_LENGTH);
}

function expandLabel(secret, label, context = EMPTY, length = HASH_LENGTH) {
  const name = Buffer.from(`tls13 ${label}`);
  const info = Uint8Array.of(length >> 8, length & 0xff, name.length, ...name, context.length, ...context);
  const inputs = [[psa.PSA_KEY_DERIVATION_INPUT_SECRET, secret], [psa.PSA_KEY_DERIVATION_INPUT_INFO, info]];
  return derive(psa.PSA_ALG_HKDF_EXPAND(HASH), inputs, length);
}

/** Calls `use` with a key that lasts as long as the call. */
function withKey(attributes, material, use) {
  const key = psa.psa_import_key(attributes, material);
  try {
    return use(key);
  } finally {
    psa.psa_destroy_key(key);
  }
}

psa.psa_crypto_init();

const transcript = psa.psa_hash_operation_init();
psa.psa_hash_setup(transcript, HASH);
const record = (message) => psa.psa_hash_update(transcript, message);

/** The hash of the messages so far. It finishes a clone, so that the transcript can go on. */
function transcriptHash() {
  const clone = psa.psa_hash_operation_init();
  psa.psa_hash_clone(transcript, clone);
  return psa.psa_hash_finish(clone);
}

const emptyHash = transcriptHash();
const deriveSecret = (secret, label) => check(label, expandLabel(secret, label, transcriptHash()));
const nextStage = (secret, input) => extract(expandLabel(secret, 'derived', emptyHash), input);

/** A Finished message's body and a PSK binder are both a MAC of the transcript. */
function withFinishedKey(secret, use) {
  const usage = psa.PSA_KEY_USAGE_SIGN_MESSAGE | psa.PSA_KEY_USAGE_VERIFY_MESSAGE;
  return withKey({ type: psa.PSA_KEY_TYPE_HMAC, alg: HMAC, usage }, expandLabel(secret, 'finished'), use);
}
const finishedMac = (secret) => withFinishedKey(secret, (key) => psa.psa_mac_compute(key, HMAC, transcriptHash()));

/** The first record under a traffic secret. Its sequence number is 0, so its nonce is the IV itself. */
function firstRecord(secret, data) {
  const plaintext = Uint8Array.of(...data, APPLICATION_DATA);
  const length = plaintext.length + TAG_LENGTH;
  const header = Uint8Array.of(APPLICATION_DATA, 3, 3, length >> 8, length & 0xff);
  const nonce = expandLabel(secret, 'iv', EMPTY, 12);
  const attributes = { type: psa.PSA_KEY_TYPE_AES, alg: psa.PSA_ALG_GCM, usage: psa.PSA_KEY_USAGE_ENCRYPT };
  return withKey(attributes, expandLabel(secret, 'key', EMPTY, 16), (key) =>
    Buffer.concat([header, psa.psa_aead_encrypt(key, psa.PSA_ALG_GCM, nonce, header, plaintext)]));
}

// The early stage. The binder proves that the client has the PSK, and early data follows the ClientHello at once.
const earlySecret = check('early secret', extract(ZEROS, trace.psk));
const binderKey = deriveSecret(earlySecret, 'res binder');
record(trace.clientHelloBeforeBinders);
const binder = check('binder', finishedMac(binderKey));
record(Uint8Array.of(0, binder.length + 1, binder.length, ...binder));
const earlyTraffic = deriveSecret(earlySecret, 'c e traffic');
deriveSecret(earlySecret, 'e exp master');
check('early data record', firstRecord(earlyTraffic, trace.earlyData));

// The handshake stage mixes in X25519.
record(trace.serverHello);
const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_MONTGOMERY);
const share = { type, bits: 255, alg: psa.PSA_ALG_ECDH, usage: psa.PSA_KEY_USAGE_DERIVE };
const shared = withKey(share, trace.clientPrivateKey, (key) =>
  psa.psa_raw_key_agreement(psa.PSA_ALG_ECDH, key, trace.serverPublicKey));
const handshakeSecret = check('handshake secret', nextStage(earlySecret, shared));
const clientHandshake = deriveSecret(handshakeSecret, 'c hs traffic');
const serverHandshake = deriveSecret(handshakeSecret, 's hs traffic');
record(trace.encryptedExtensions);
const serverMac = trace.serverFinished.subarray(4);
withFinishedKey(serverHandshake, (key) => psa.psa_mac_verify(key, HMAC, transcriptHash(), serverMac));
record(trace.serverFinished);

// The application stage.
const masterSecret = check('master secret', nextStage(handshakeSecret, ZEROS));
for (const label of ['c ap traffic', 's ap traffic', 'exp master']) deriveSecret(masterSecret, label);
record(trace.endOfEarlyData);
const clientMac = check('client finished', finishedMac(clientHandshake));
record(Uint8Array.of(FINISHED, 0, 0, clientMac.length, ...clientMac));
deriveSecret(masterSecret, 'res master');

psa.psa_hash_abort(transcript);
psa.mbedtls_psa_crypto_free();
