/** The messages of a PAKE, the order that they must come in, and the key that they lead to. */
import { isUnstructured } from '../../api/key-kinds.js';
import { PSA_KEY_TYPE_DERIVE, PSA_KEY_TYPE_HMAC } from '../../api/key-types.js';
import { stepLength } from '../../api/pake-sizes.js';
import * as pake from '../../api/pake.js';
import { PSA_ERROR_BAD_STATE } from '../../api/status.js';
import { checkBytes, checkUint32 } from '../../base/arguments.js';
import { copyOf, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { importKey } from '../../dispatch/keys.js';
import { pakeInput, pakeOutput, pakeSharedSecret } from '../../dispatch/pake.js';
import { JPAKE_ROUND_TWO_AT, JPAKE_STEPS, SPAKE2P_STEPS, STEPS_PER_SHARE } from '../../mechanisms/pake/protocol.js';
import type { Exchange } from '../../mechanisms/pake/protocol.js';
import { createKey, readAttributes, type psa_key_attributes_t } from '../keys/create.js';
import { psa_pake_abort, runsJpake, withExchange, type psa_pake_operation_t } from './operation.js';

/** In each of the two rounds either side may speak first, and the other takes over halfway. */
function isNextInJpake(exchange: Exchange, step: number, sending: boolean): boolean {
  const at = exchange.$stepsDone;
  const startsRound = !at || at === JPAKE_ROUND_TWO_AT;
  const turns = at === JPAKE_ROUND_TWO_AT / 2 || at === (JPAKE_ROUND_TWO_AT + JPAKE_STEPS) / 2;
  const wasSending = exchange.$isSending;
  exchange.$isSending = sending;
  return (
    at < JPAKE_STEPS &&
    step === pake.PSA_PAKE_STEP_KEY_SHARE + (at % STEPS_PER_SHARE) &&
    (startsRound || turns === (sending !== wasSending))
  );
}

/** The prover's share, the verifier's share, the verifier's confirmation, the prover's confirmation. */
function isNextInSpake2p({ $stepsDone: at, $role: role }: Exchange, step: number, sending: boolean): boolean {
  const proverSends = !at || at === SPAKE2P_STEPS - 1;
  return (
    at < SPAKE2P_STEPS &&
    step === (at < SPAKE2P_STEPS / 2 ? pake.PSA_PAKE_STEP_KEY_SHARE : pake.PSA_PAKE_STEP_CONFIRM) &&
    sending === (proverSends === (role === pake.PSA_PAKE_ROLE_CLIENT))
  );
}

/** Fails unless this step comes next. Returns the length of its value. */
function checkStep(exchange: Exchange, step: number, sending: boolean): number {
  const isJpake = runsJpake(exchange.$pakeAlg);
  ensure(isJpake ? exchange.$userId && exchange.$peerId : exchange.$role, PSA_ERROR_BAD_STATE);
  const length = stepLength(exchange.$pakeAlg, exchange.$groupBits, checkUint32(step));
  ensure(length);
  const isNext = isJpake ? isNextInJpake(exchange, step, sending) : isNextInSpake2p(exchange, step, sending);
  ensure(isNext, PSA_ERROR_BAD_STATE);
  return length;
}

/** The next value to send to the peer. `step` is the `PSA_PAKE_STEP_*` that is due. @when HAS_PAKE */
export function psa_pake_output(operation: psa_pake_operation_t, step: number): Uint8Array {
  return withExchange(operation, (exchange) => {
    checkStep(exchange, step, true);
    const output = copyOf(pakeOutput(exchange, step));
    exchange.$stepsDone++;
    return output;
  });
}

/** Takes the peer's next value. A wrong proof or confirmation is `PSA_ERROR_INVALID_SIGNATURE`. @when HAS_PAKE */
export function psa_pake_input(operation: psa_pake_operation_t, step: number, input: Uint8Array): void {
  withExchange(operation, (exchange) => {
    const length = checkStep(exchange, step, false);
    ensure(checkBytes(input).length && input.length <= length);
    pakeInput(exchange, step, copyOf(input));
    exchange.$stepsDone++;
  });
}

/**
 * Ends a complete exchange, and returns the id of a key that holds the whole shared secret. J-PAKE's is a point, so its
 * type must be `DERIVE` or `HMAC`; nothing has shown yet that the peer knew the password.
 * @when HAS_PAKE
 */
export function psa_pake_get_shared_key(operation: psa_pake_operation_t, attributes: psa_key_attributes_t): number {
  const secret = withExchange(operation, (exchange) => {
    const isJpake = runsJpake(exchange.$pakeAlg);
    ensure(exchange.$stepsDone === (isJpake ? JPAKE_STEPS : SPAKE2P_STEPS), PSA_ERROR_BAD_STATE);
    const draft = readAttributes(attributes);
    const type = draft.$type;
    ensure(isJpake ? type === PSA_KEY_TYPE_DERIVE || type === PSA_KEY_TYPE_HMAC : isUnstructured(type));
    return { $draft: draft, $material: pakeSharedSecret(exchange) };
  });
  const material = copyOf(secret.$material);
  psa_pake_abort(operation);
  return withSecret(material, () => createKey(secret.$draft, () => importKey(secret.$draft, material)));
}
