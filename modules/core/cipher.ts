/** The unauthenticated ciphers of the API. */
import { isCipher } from '../api/algorithm-kinds.js';
import { cipherIvLength } from '../api/cipher-sizes.js';
import { PSA_KEY_USAGE_DECRYPT, PSA_KEY_USAGE_ENCRYPT } from '../api/key-attributes.js';
import { PSA_ERROR_BAD_STATE } from '../api/status.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { newBytes, range } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { randomBytes } from '../base/platform.js';
import { innerState, type State } from '../base/state.js';
import * as dispatch from '../dispatch/cipher.js';
import { keyFor } from './keys/use.js';
import {
  CIPHER_OPERATION,
  conclude,
  HEADER_FIELDS,
  newOperation,
  proceed,
  resetOperation,
  setUp,
  type Operation,
} from './operation.js';

/** A multipart encryption or decryption. @opaque */
export interface psa_cipher_operation_t extends Operation {
  readonly $kind: number;
}

/** The default length of the IV while one is due, else 0. */
const IV_DUE_AT = HEADER_FIELDS;
const PROVIDER_AT = 8;

/** The bytes that a cipher operation's state takes. @when HAS_CIPHER */
export const PSA_CIPHER_OPERATION_SIZE: number = PROVIDER_AT + dispatch.CIPHER_STATE_SIZE;

function cipherKey(id: number, alg: number, decrypting: boolean): Key {
  ensure(isCipher(checkUint32(alg)));
  return keyFor(id, decrypting ? PSA_KEY_USAGE_DECRYPT : PSA_KEY_USAGE_ENCRYPT, alg);
}

/** Encrypts a message with a random IV, and returns the IV followed by the ciphertext. @when HAS_CIPHER */
export function psa_cipher_encrypt(key: number, alg: number, input: Uint8Array): Uint8Array {
  checkBytes(input);
  const found = cipherKey(key, alg, false);
  const ivLength = cipherIvLength(found.$type, alg);
  // ECB has no IV, so it works without a random source.
  const iv = ivLength ? randomBytes(ivLength) : newBytes(0);
  return dispatch.cipherEncrypt(found, alg, iv, input);
}

/** Decrypts a message that starts with its IV. @when HAS_CIPHER */
export function psa_cipher_decrypt(key: number, alg: number, input: Uint8Array): Uint8Array {
  checkBytes(input);
  const found = cipherKey(key, alg, true);
  const ivLength = cipherIvLength(found.$type, alg);
  ensure(input.length >= ivLength);
  return dispatch.cipherDecrypt(found, alg, range(input, 0, ivLength), range(input, ivLength));
}

/** An inactive operation, in `memory` if that is given: enough bytes, at an offset divisible by 8. @when HAS_CIPHER */
export function psa_cipher_operation_init(memory?: Uint8Array): psa_cipher_operation_t {
  return newOperation(CIPHER_OPERATION, PSA_CIPHER_OPERATION_SIZE, memory);
}

function setUpCipher(operation: Operation, id: number, alg: number, decrypting: boolean): void {
  setUp(operation, CIPHER_OPERATION, alg, (state) => {
    const key = cipherKey(id, alg, decrypting);
    dispatch.cipherSetup(innerState(state, PROVIDER_AT), key, alg, decrypting);
    state[IV_DUE_AT] = cipherIvLength(key.$type, alg);
  });
}

/** Starts a multipart encryption. @when HAS_CIPHER */
export function psa_cipher_encrypt_setup(operation: psa_cipher_operation_t, key: number, alg: number): void {
  setUpCipher(operation, key, alg, false);
}

/** Starts a multipart decryption. @when HAS_CIPHER */
export function psa_cipher_decrypt_setup(operation: psa_cipher_operation_t, key: number, alg: number): void {
  setUpCipher(operation, key, alg, true);
}

/** Sets the IV, which every algorithm but ECB needs before its input. @when HAS_CIPHER */
export function psa_cipher_set_iv(operation: psa_cipher_operation_t, iv: Uint8Array): void {
  proceed(operation, CIPHER_OPERATION, (state, alg) => {
    ensure(state[IV_DUE_AT], PSA_ERROR_BAD_STATE);
    dispatch.cipherSetIv(innerState(state, PROVIDER_AT), alg, checkBytes(iv));
    state[IV_DUE_AT] = 0;
  });
}

/** Sets a random IV, and returns it. @when HAS_CIPHER */
export function psa_cipher_generate_iv(operation: psa_cipher_operation_t): Uint8Array {
  const iv = proceed(operation, CIPHER_OPERATION, (state) => {
    ensure(state[IV_DUE_AT], PSA_ERROR_BAD_STATE);
    return randomBytes(state[IV_DUE_AT]);
  });
  psa_cipher_set_iv(operation, iv);
  return iv;
}

/** The provider's state, once no IV is due. */
function readyState(state: State): State {
  ensure(!state[IV_DUE_AT], PSA_ERROR_BAD_STATE);
  return innerState(state, PROVIDER_AT);
}

/** Adds a part of the message, and returns as much output as is ready. @when HAS_CIPHER */
export function psa_cipher_update(operation: psa_cipher_operation_t, input: Uint8Array): Uint8Array {
  return proceed(operation, CIPHER_OPERATION, (state, alg) =>
    dispatch.cipherUpdate(readyState(state), alg, checkBytes(input)),
  );
}

/** Ends the operation, and returns the last of the output. @when HAS_CIPHER */
export function psa_cipher_finish(operation: psa_cipher_operation_t): Uint8Array {
  return conclude(operation, CIPHER_OPERATION, (state, alg) => dispatch.cipherFinish(readyState(state), alg));
}

/** Makes the operation inactive, and zeroes its state. @when HAS_CIPHER */
export function psa_cipher_abort(operation: psa_cipher_operation_t): void {
  resetOperation(operation, CIPHER_OPERATION);
}
