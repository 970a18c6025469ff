/** Starting and ending a key derivation, and its capacity. */
import { agreementBase, agreementKdf, isKeyAgreement } from '../../api/algorithm-kinds.js';
import { PSA_ALG_ECDH, PSA_ALG_FFDH, PSA_ALG_TLS12_ECJPAKE_TO_PMS } from '../../api/algorithms.js';
import { PSA_KEY_DERIVATION_UNLIMITED_CAPACITY } from '../../api/derivation-sizes.js';
import { PSA_ERROR_BAD_STATE, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { checkUint32, checkUint64 } from '../../base/arguments.js';
import { dataView } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { WANT } from '../../config.js';
import { kdfOf } from '../../dispatch/derivation.js';
import { HAS_AGREEMENT, HAS_SP800_108 } from '../../features.js';
import { CAPACITY_AT, CAPACITY_FIXED_AT, KDF_STATE_SIZE } from '../../mechanisms/derivation/kdf.js';
import {
  algorithmOf,
  DERIVATION_OPERATION,
  newOperation,
  resetOperation,
  stateOf,
  type Operation,
} from '../operation.js';

/** A key derivation. @opaque */
export interface psa_key_derivation_operation_t extends Operation {
  readonly $kind: number;
}

/** The bytes that a key derivation's state takes. @when HAS_KDF */
export const PSA_KEY_DERIVATION_OPERATION_SIZE: number = KDF_STATE_SIZE;

// The permissions in the state.
/** The secret or the password came from a key. */
export const MAY_OUTPUT_KEY = 1;
/** An input was a key without `PSA_KEY_USAGE_DERIVE`. */
export const MAY_ONLY_VERIFY = 2;

/** An operation's algorithm without any key agreement. */
export function kdfPart(alg: number): number {
  return HAS_AGREEMENT && isKeyAgreement(alg) ? agreementKdf(alg) : alg;
}

/** The state of an active operation. An inactive one is an error. */
export function activeState(operation: Operation): State {
  const state = stateOf(operation, DERIVATION_OPERATION);
  ensure(algorithmOf(state), PSA_ERROR_BAD_STATE);
  return state;
}

/** An inactive operation, in `memory` if that is given: enough bytes, at an offset divisible by 8. @when HAS_KDF */
export function psa_key_derivation_operation_init(memory?: Uint8Array): psa_key_derivation_operation_t {
  return newOperation(DERIVATION_OPERATION, PSA_KEY_DERIVATION_OPERATION_SIZE, memory);
}

/** Starts a derivation, which may be combined with a key agreement. @when HAS_KDF */
export function psa_key_derivation_setup(operation: psa_key_derivation_operation_t, alg: number): void {
  const state = stateOf(operation, DERIVATION_OPERATION);
  ensure(!algorithmOf(state), PSA_ERROR_BAD_STATE);
  const kdfAlg = kdfPart(checkUint32(alg));
  if (HAS_AGREEMENT && kdfAlg !== alg) {
    const base = agreementBase(alg);
    const isWanted = (WANT.ALG_ECDH && base === PSA_ALG_ECDH) || (WANT.ALG_FFDH && base === PSA_ALG_FFDH);
    ensure(isWanted, PSA_ERROR_NOT_SUPPORTED);
    // It takes a point, which no agreement gives.
    if (WANT.ALG_TLS12_ECJPAKE_TO_PMS) ensure(kdfAlg !== PSA_ALG_TLS12_ECJPAKE_TO_PMS);
  }
  const header = dataView(state);
  header.setFloat64(CAPACITY_AT, kdfOf(kdfAlg).$capacity(kdfAlg));
  header.setUint32(0, alg);
}

/** The bytes that can still be read, or `PSA_KEY_DERIVATION_UNLIMITED_CAPACITY`. @when HAS_KDF */
export function psa_key_derivation_get_capacity(operation: psa_key_derivation_operation_t): number {
  return dataView(activeState(operation)).getFloat64(CAPACITY_AT);
}

/** Lowers the capacity. @when HAS_KDF */
export function psa_key_derivation_set_capacity(operation: psa_key_derivation_operation_t, capacity: number): void {
  const state = activeState(operation);
  if (HAS_SP800_108) ensure(!state[CAPACITY_FIXED_AT], PSA_ERROR_BAD_STATE);
  const saturated = Math.min(checkUint64(capacity), PSA_KEY_DERIVATION_UNLIMITED_CAPACITY);
  ensure(saturated <= psa_key_derivation_get_capacity(operation));
  dataView(state).setFloat64(CAPACITY_AT, saturated);
}

/** Makes the operation inactive, and zeroes its state and its copies of the inputs. @when HAS_KDF */
export function psa_key_derivation_abort(operation: psa_key_derivation_operation_t): void {
  resetOperation(operation, DERIVATION_OPERATION);
}
