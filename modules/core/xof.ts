/** The extendable-output functions of the API. Like the hashes, they work without `psa_crypto_init`. */
import { isXof } from '../api/algorithm-kinds.js';
import { PSA_ERROR_BAD_STATE } from '../api/status.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { ensure } from '../base/errors.js';
import { innerState, type State } from '../base/state.js';
import { WANT } from '../config.js';
import { setXofContext, XOF_STATE_SIZE, xofOf } from '../dispatch/xof.js';
import { absorb, squeeze, startSponge } from '../primitives/hash/sponge.js';
import {
  algorithmOf,
  HEADER_FIELDS,
  newOperation,
  proceed,
  resetOperation,
  setUp,
  stateOf,
  XOF_OPERATION,
  type Operation,
} from './operation.js';

/** A multipart extendable-output function. @opaque */
export interface psa_xof_operation_t extends Operation {
  readonly $kind: number;
}

const STAGE_AT = HEADER_FIELDS;
const SPONGE_AT = 8;

const SET_UP = 0;
const ABSORBING = 1;
const SQUEEZING = 2;

const CONTEXT_FLAG = 0x8000;

/** The bytes that an XOF operation's state takes. @when HAS_XOF */
export const PSA_XOF_OPERATION_SIZE: number = SPONGE_AT + XOF_STATE_SIZE;

/** Whether an XOF needs a call to `psa_xof_set_context`. @when HAS_XOF */
export function PSA_ALG_XOF_HAS_CONTEXT(alg: number): boolean {
  return (checkUint32(alg) & CONTEXT_FLAG) !== 0;
}

/** Moves on to a stage, never back and never past a context that is due. Returns the sponge's state. */
function enter(state: State, alg: number, stage: number): State {
  const needsContext = WANT.ALG_ASCON_CXOF128 && alg & CONTEXT_FLAG && state[STAGE_AT] === SET_UP;
  ensure(!needsContext && state[STAGE_AT] <= stage, PSA_ERROR_BAD_STATE);
  state[STAGE_AT] = stage;
  return innerState(state, SPONGE_AT);
}

/** An inactive operation, in `memory` if that is given: enough bytes, at an offset divisible by 8. @when HAS_XOF */
export function psa_xof_operation_init(memory?: Uint8Array): psa_xof_operation_t {
  return newOperation(XOF_OPERATION, PSA_XOF_OPERATION_SIZE, memory);
}

/** Starts an XOF. @when HAS_XOF */
export function psa_xof_setup(operation: psa_xof_operation_t, alg: number): void {
  // Unlike a hash, an XOF that is active stays as it is.
  ensure(!algorithmOf(stateOf(operation, XOF_OPERATION)), PSA_ERROR_BAD_STATE);
  ensure(isXof(checkUint32(alg)));
  setUp(operation, XOF_OPERATION, alg, (state) => startSponge(xofOf(alg), innerState(state, SPONGE_AT)));
}

/** Gives the context, right after the setup. Ascon-CXOF128 needs one, of at most 256 bytes. @when HAS_XOF */
export function psa_xof_set_context(operation: psa_xof_operation_t, context: Uint8Array): void {
  proceed(operation, XOF_OPERATION, (state, alg) => {
    ensure(state[STAGE_AT] === SET_UP, PSA_ERROR_BAD_STATE);
    ensure(alg & CONTEXT_FLAG);
    setXofContext(innerState(state, SPONGE_AT), checkBytes(context));
    state[STAGE_AT] = ABSORBING;
  });
}

/** Adds a part of the input. @when HAS_XOF */
export function psa_xof_update(operation: psa_xof_operation_t, input: Uint8Array): void {
  proceed(operation, XOF_OPERATION, (state, alg) =>
    absorb(xofOf(alg), enter(state, alg, ABSORBING), checkBytes(input)),
  );
}

/** Reads the next bytes of output. No more input can follow. @when HAS_XOF */
export function psa_xof_output(operation: psa_xof_operation_t, output_length: number): Uint8Array {
  return proceed(operation, XOF_OPERATION, (state, alg) =>
    squeeze(xofOf(alg), enter(state, alg, SQUEEZING), checkUint32(output_length)),
  );
}

/** Makes the operation inactive, and zeroes its state. @when HAS_XOF */
export function psa_xof_abort(operation: psa_xof_operation_t): void {
  resetOperation(operation, XOF_OPERATION);
}
