/** What all multipart operations share: flat state whose first word is the algorithm, or 0 while inactive. */
import { PSA_ERROR_BAD_STATE } from '../api/status.js';
import { checkBytes } from '../base/arguments.js';
import { dataView, wipe } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import { clearState, newState, type State } from '../base/state.js';

export const HASH_OPERATION = 1;
export const MAC_OPERATION = 2;
export const CIPHER_OPERATION = 3;
export const AEAD_OPERATION = 4;
export const DERIVATION_OPERATION = 5;
export const XOF_OPERATION = 6;
export const SIGN_OPERATION = 7;
export const VERIFY_OPERATION = 8;
export const INTERRUPTIBLE_SIGN_OPERATION = 9;
export const INTERRUPTIBLE_VERIFY_OPERATION = 10;
export const PAKE_OPERATION = 11;

/** The algorithm takes bytes 0 to 3 of the state. A family's own fields start here. */
export const HEADER_FIELDS = 4;

export interface Operation {
  readonly $kind: number;
  readonly $state: State;
  /** Copies of inputs that have no upper bound. A reset wipes and forgets them. */
  $inputs: Uint8Array[];
}

export function newOperation(kind: number, size: number, memory?: Uint8Array): Operation {
  ensure(memory === undefined || (checkBytes(memory).length >= size && memory.byteOffset % 8 === 0));
  return { $kind: kind, $state: newState(size, memory), $inputs: [] };
}

/** Checks that a caller's argument is an operation of this kind. */
export function stateOf(operation: Operation, kind: number): State {
  ensure(operation && operation.$kind === kind);
  return operation.$state;
}

export function algorithmOf(state: State): number {
  return dataView(state).getUint32(0);
}

export function resetOperation(operation: Operation, kind: number): void {
  clearState(stateOf(operation, kind));
  operation.$inputs.splice(0).forEach(wipe);
}

/** Runs one call of an operation, and aborts the operation if the call fails. `alg` is 0 while it is inactive. */
export function abortOnFailure<Result>(
  operation: Operation,
  kind: number,
  call: (state: State, alg: number) => Result,
): Result {
  const state = stateOf(operation, kind);
  try {
    return call(state, algorithmOf(state));
  } catch (error) {
    resetOperation(operation, kind);
    throw error;
  }
}

/** Makes an inactive operation active, once `start` has checked `alg` and prepared the state. */
export function setUp(operation: Operation, kind: number, alg: number, start: (state: State) => void): void {
  abortOnFailure(operation, kind, (state, active) => {
    ensure(!active, PSA_ERROR_BAD_STATE);
    start(state);
    dataView(state).setUint32(0, alg);
  });
}

/** Runs one call of an active operation. */
export function proceed<Result>(
  operation: Operation,
  kind: number,
  call: (state: State, alg: number) => Result,
): Result {
  return abortOnFailure(operation, kind, (state, alg) => {
    ensure(alg, PSA_ERROR_BAD_STATE);
    return call(state, alg);
  });
}

/** Runs the last call of an active operation, which is then inactive and zeroed. */
export function conclude<Result>(
  operation: Operation,
  kind: number,
  call: (state: State, alg: number) => Result,
): Result {
  const result = proceed(operation, kind, call);
  resetOperation(operation, kind);
  return result;
}
