/** The hash functions of the API. They work without `psa_crypto_init`. */
import { scheme } from '../api/algorithm-kinds.js';
import { PSA_ALG_ANY_HASH } from '../api/algorithms.js';
import { PSA_ERROR_BAD_STATE } from '../api/status.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { ensure } from '../base/errors.js';
import { innerState } from '../base/state.js';
import { DRIVER } from '../config.js';
import { cloneSession } from '../dispatch/drivers/hash.js';
import { sessionAt } from '../dispatch/drivers/session.js';
import { HASH_STATE_SIZE, hashOf } from '../dispatch/hash.js';
import { digest, finishHash, startHash, updateHash, type Hash } from '../primitives/hash/hash.js';
import { ensureMatch } from './compare.js';
import {
  algorithmOf,
  conclude,
  HASH_OPERATION,
  newOperation,
  proceed,
  resetOperation,
  setUp,
  stateOf,
  type Operation,
} from './operation.js';

/** A multipart hash. @opaque */
export interface psa_hash_operation_t extends Operation {
  readonly $kind: number;
}

export const HASH_AT = 8;

/** The bytes that a hash operation's state takes. @when HAS_HASH */
export const PSA_HASH_OPERATION_SIZE: number = HASH_AT + HASH_STATE_SIZE;

function checkedHash(alg: number): Hash {
  ensure(scheme(checkUint32(alg)) === scheme(PSA_ALG_ANY_HASH));
  return hashOf(alg);
}

/** Hashes a message. @when HAS_HASH */
export function psa_hash_compute(alg: number, input: Uint8Array): Uint8Array {
  return digest(checkedHash(alg), checkBytes(input));
}

/** Throws `PSA_ERROR_INVALID_SIGNATURE` unless the message has this hash. @when HAS_HASH */
export function psa_hash_compare(alg: number, input: Uint8Array, hash: Uint8Array): void {
  ensureMatch(psa_hash_compute(alg, input), hash);
}

/** An inactive operation, in `memory` if that is given: enough bytes, at an offset divisible by 8. @when HAS_HASH */
export function psa_hash_operation_init(memory?: Uint8Array): psa_hash_operation_t {
  return newOperation(HASH_OPERATION, PSA_HASH_OPERATION_SIZE, memory);
}

/** Starts a multipart hash. @when HAS_HASH */
export function psa_hash_setup(operation: psa_hash_operation_t, alg: number): void {
  setUp(operation, HASH_OPERATION, alg, (state) => startHash(checkedHash(alg), innerState(state, HASH_AT)));
}

/** Adds a part of the message. @when HAS_HASH */
export function psa_hash_update(operation: psa_hash_operation_t, input: Uint8Array): void {
  proceed(operation, HASH_OPERATION, (state, alg) =>
    updateHash(hashOf(alg), innerState(state, HASH_AT), checkBytes(input)),
  );
}

/** Ends the operation, and returns the hash. @when HAS_HASH */
export function psa_hash_finish(operation: psa_hash_operation_t): Uint8Array {
  return conclude(operation, HASH_OPERATION, (state, alg) => finishHash(hashOf(alg), innerState(state, HASH_AT)));
}

/** Ends the operation, and throws `PSA_ERROR_INVALID_SIGNATURE` unless the hash is this one. @when HAS_HASH */
export function psa_hash_verify(operation: psa_hash_operation_t, hash: Uint8Array): void {
  ensureMatch(psa_hash_finish(operation), hash);
}

/** Makes the operation inactive, and zeroes its state. @when HAS_HASH */
export function psa_hash_abort(operation: psa_hash_operation_t): void {
  resetOperation(operation, HASH_OPERATION);
}

/** Copies an active operation into an inactive one. @when HAS_HASH */
export function psa_hash_clone(source_operation: psa_hash_operation_t, target_operation: psa_hash_operation_t): void {
  const source = stateOf(source_operation, HASH_OPERATION);
  const target = stateOf(target_operation, HASH_OPERATION);
  ensure(algorithmOf(source) && !algorithmOf(target), PSA_ERROR_BAD_STATE);
  if (DRIVER.hash_setup && sessionAt(innerState(source, HASH_AT))) {
    setUp(target_operation, HASH_OPERATION, algorithmOf(source), () =>
      cloneSession(innerState(source, HASH_AT), innerState(target, HASH_AT)),
    );
  } else target.set(source);
}
