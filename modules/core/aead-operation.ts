/** Authenticated encryption in parts: the order of the calls, and the lengths that the caller has promised. */
import { aeadNonceLength, GCM_MAX_TEXT_LENGTH, isAeadOf } from '../api/aead-sizes.js';
import { encodedLength } from '../api/algorithm-kinds.js';
import { PSA_ALG_CCM, PSA_ALG_CHACHA20_POLY1305, PSA_ALG_GCM } from '../api/algorithms.js';
import { PSA_KEY_USAGE_DECRYPT, PSA_KEY_USAGE_ENCRYPT } from '../api/key-attributes.js';
import { PSA_ERROR_BAD_STATE } from '../api/status.js';
import { checkBytes } from '../base/arguments.js';
import { dataView } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import { randomBytes } from '../base/platform.js';
import { innerState, type State } from '../base/state.js';
import { WANT } from '../config.js';
import * as dispatch from '../dispatch/aead.js';
import { checkAeadAlgorithm } from './aead.js';
import { keyFor } from './keys/use.js';
import {
  abortOnFailure,
  AEAD_OPERATION,
  conclude,
  HEADER_FIELDS,
  newOperation,
  proceed,
  resetOperation,
  setUp,
  type Operation,
} from './operation.js';

/** A multipart authenticated encryption or decryption. @opaque */
export interface psa_aead_operation_t extends Operation {
  readonly $kind: number;
}

// The state: flags; the default nonce length; how much additional data and text are still due, as doubles.
const FLAGS_AT = HEADER_FIELDS;
const NONCE_LENGTH_AT = HEADER_FIELDS + 1;
const AD_DUE_AT = 8;
const TEXT_DUE_AT = 16;
const PROVIDER_AT = 24;

const DECRYPTING = 1;
const HAS_NONCE = 2;
const HAS_LENGTHS = 4;
const AD_STARTED = 8;
const TEXT_STARTED = 16;

/** A stream may be longer than 32 bits can say. The largest exact integer stands for C's largest size. */
const SIZE_MAX = 2 ** 53 - 1;

/** The bytes that an AEAD operation's state takes. @when HAS_AEAD */
export const PSA_AEAD_OPERATION_SIZE: number = PROVIDER_AT + dispatch.AEAD_STATE_SIZE;

function isCcm(alg: number): boolean {
  return WANT.ALG_CCM && isAeadOf(alg, PSA_ALG_CCM);
}

function ensureFlags(state: State, set: number, clear: number): void {
  ensure((state[FLAGS_AT] & (set | clear)) === set, PSA_ERROR_BAD_STATE);
}

/** Whether there are lengths to hold the caller to. CCM cannot do without. */
function hasLengths(state: State, alg: number): boolean {
  if (isCcm(alg)) ensureFlags(state, HAS_LENGTHS, 0);
  return !!(state[FLAGS_AT] & HAS_LENGTHS);
}

function due(state: State, at: number): number {
  return dataView(state).getFloat64(at);
}

function deliver(state: State, at: number, length: number): void {
  ensure(length <= due(state, at));
  dataView(state).setFloat64(at, due(state, at) - length);
}

/** An inactive operation, in `memory` if that is given: enough bytes, at an offset divisible by 8. @when HAS_AEAD */
export function psa_aead_operation_init(memory?: Uint8Array): psa_aead_operation_t {
  return newOperation(AEAD_OPERATION, PSA_AEAD_OPERATION_SIZE, memory);
}

function setUpAead(operation: Operation, id: number, alg: number, decrypting: boolean): void {
  abortOnFailure(operation, AEAD_OPERATION, () => checkAeadAlgorithm(alg));
  setUp(operation, AEAD_OPERATION, alg, (state) => {
    const key = keyFor(id, decrypting ? PSA_KEY_USAGE_DECRYPT : PSA_KEY_USAGE_ENCRYPT, alg);
    const tagLength = encodedLength(alg);
    // Mbed TLS is stricter here than in its one-shot calls.
    if (WANT.ALG_GCM && isAeadOf(alg, PSA_ALG_GCM)) ensure(tagLength === 4 || tagLength === 8 || tagLength >= 12);
    if (WANT.ALG_CHACHA20_POLY1305 && isAeadOf(alg, PSA_ALG_CHACHA20_POLY1305)) ensure(tagLength === 16);
    dispatch.aeadSetup(innerState(state, PROVIDER_AT), key, alg, decrypting);
    state[FLAGS_AT] = decrypting ? DECRYPTING : 0;
    state[NONCE_LENGTH_AT] = aeadNonceLength(key.$type, alg);
  });
}

/** Starts a multipart encryption. @when HAS_AEAD */
export function psa_aead_encrypt_setup(operation: psa_aead_operation_t, key: number, alg: number): void {
  setUpAead(operation, key, alg, false);
}

/** Starts a multipart decryption. Trust none of its output until `psa_aead_verify` returns. @when HAS_AEAD */
export function psa_aead_decrypt_setup(operation: psa_aead_operation_t, key: number, alg: number): void {
  setUpAead(operation, key, alg, true);
}

/** Promises the lengths of the additional data and the plaintext, before either comes. CCM needs it. @when HAS_AEAD */
export function psa_aead_set_lengths(
  operation: psa_aead_operation_t,
  ad_length: number,
  plaintext_length: number,
): void {
  proceed(operation, AEAD_OPERATION, (state, alg) => {
    ensureFlags(state, 0, HAS_LENGTHS | AD_STARTED | TEXT_STARTED);
    for (const length of [ad_length, plaintext_length]) {
      ensure(typeof length === 'number' && length >= 0 && length <= SIZE_MAX && length % 1 === 0);
    }
    if (WANT.ALG_GCM && isAeadOf(alg, PSA_ALG_GCM)) {
      ensure(ad_length < SIZE_MAX && plaintext_length <= GCM_MAX_TEXT_LENGTH);
    }
    dispatch.aeadSetLengths(innerState(state, PROVIDER_AT), alg, ad_length, plaintext_length);
    dataView(state).setFloat64(AD_DUE_AT, ad_length);
    dataView(state).setFloat64(TEXT_DUE_AT, plaintext_length);
    state[FLAGS_AT] |= HAS_LENGTHS;
  });
}

/** Sets the nonce. Never encrypt twice with one nonce and key. @when HAS_AEAD */
export function psa_aead_set_nonce(operation: psa_aead_operation_t, nonce: Uint8Array): void {
  proceed(operation, AEAD_OPERATION, (state, alg) => {
    ensureFlags(state, 0, HAS_NONCE);
    checkBytes(nonce);
    // In Mbed TLS this length is "not supported" in one-shot calls alone.
    if (WANT.ALG_CHACHA20_POLY1305 && alg === PSA_ALG_CHACHA20_POLY1305) ensure(nonce.length !== 8);
    dispatch.aeadSetNonce(innerState(state, PROVIDER_AT), alg, nonce);
    state[FLAGS_AT] |= HAS_NONCE;
  });
}

/** Sets a random nonce for an encryption, and returns it. @when HAS_AEAD */
export function psa_aead_generate_nonce(operation: psa_aead_operation_t): Uint8Array {
  const nonce = proceed(operation, AEAD_OPERATION, (state, alg) => {
    ensureFlags(state, 0, HAS_NONCE | DECRYPTING);
    let length = state[NONCE_LENGTH_AT];
    // CCM's nonce shares 15 bytes with the plaintext's length.
    if (isCcm(alg)) while (due(state, TEXT_DUE_AT) >= 256 ** (15 - length)) length--;
    return randomBytes(length);
  });
  psa_aead_set_nonce(operation, nonce);
  return nonce;
}

/** Adds data that is authenticated but not encrypted. All of it comes before the message. @when HAS_AEAD */
export function psa_aead_update_ad(operation: psa_aead_operation_t, input: Uint8Array): void {
  proceed(operation, AEAD_OPERATION, (state, alg) => {
    ensureFlags(state, HAS_NONCE, TEXT_STARTED);
    if (checkBytes(input).length) {
      if (hasLengths(state, alg)) deliver(state, AD_DUE_AT, input.length);
      dispatch.aeadUpdateAd(innerState(state, PROVIDER_AT), alg, input);
    }
    state[FLAGS_AT] |= AD_STARTED;
  });
}

/** Encrypts or decrypts a part of the message. @when HAS_AEAD */
export function psa_aead_update(operation: psa_aead_operation_t, input: Uint8Array): Uint8Array {
  return proceed(operation, AEAD_OPERATION, (state, alg) => {
    ensureFlags(state, HAS_NONCE, 0);
    checkBytes(input);
    if (hasLengths(state, alg)) {
      ensure(!due(state, AD_DUE_AT));
      deliver(state, TEXT_DUE_AT, input.length);
    }
    state[FLAGS_AT] |= TEXT_STARTED;
    return dispatch.aeadUpdate(innerState(state, PROVIDER_AT), alg, input);
  });
}

function ensureComplete(state: State, alg: number): void {
  ensureFlags(state, HAS_NONCE, 0);
  if (hasLengths(state, alg)) ensure(!due(state, AD_DUE_AT) && !due(state, TEXT_DUE_AT));
}

/** Ends an encryption, and returns the last of the ciphertext and the tag. @when HAS_AEAD */
export function psa_aead_finish(operation: psa_aead_operation_t): { ciphertext: Uint8Array; tag: Uint8Array } {
  return conclude(operation, AEAD_OPERATION, (state, alg) => {
    ensureComplete(state, alg);
    ensureFlags(state, 0, DECRYPTING);
    return dispatch.aeadFinish(innerState(state, PROVIDER_AT), alg);
  });
}

/**
 * Ends a decryption, and returns the last of the plaintext. Throws `PSA_ERROR_INVALID_SIGNATURE` unless the message is
 * authentic.
 * @when HAS_AEAD
 */
export function psa_aead_verify(operation: psa_aead_operation_t, tag: Uint8Array): Uint8Array {
  return conclude(operation, AEAD_OPERATION, (state, alg) => {
    ensureComplete(state, alg);
    ensureFlags(state, DECRYPTING, 0);
    return dispatch.aeadVerify(innerState(state, PROVIDER_AT), alg, checkBytes(tag));
  });
}

/** Makes the operation inactive, and zeroes its state. @when HAS_AEAD */
export function psa_aead_abort(operation: psa_aead_operation_t): void {
  resetOperation(operation, AEAD_OPERATION);
}
