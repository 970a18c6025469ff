/** The multipart signature functions of the API, for a message that need not fit in memory. */
import { PSA_KEY_USAGE_SIGN_MESSAGE, PSA_KEY_USAGE_VERIFY_MESSAGE } from '../api/key-attributes.js';
import { PSA_ERROR_INVALID_SIGNATURE } from '../api/status.js';
import { checkBytes } from '../base/arguments.js';
import { copyOf } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import { planSigning, planVerifying } from '../dispatch/sign.js';
import { SIGN_OPERATION, VERIFY_OPERATION } from './operation.js';
import { signatureKey, signingKey } from './sign-checks.js';
import { abortStream, finishStream, setStreamContext, setUpStream, updateStream } from './sign-stream.js';
import type { StreamOperation } from './sign-stream.js';

/** A multipart signature. @opaque */
export interface psa_sign_operation_t extends StreamOperation<Uint8Array> {
  readonly $kind: number;
}

/** A multipart verification of a signature. @opaque */
export interface psa_verify_operation_t extends StreamOperation<boolean> {
  readonly $kind: number;
}

/** An inactive operation. @when HAS_SIGNING */
export function psa_sign_operation_init(): psa_sign_operation_t {
  return { $kind: SIGN_OPERATION, $stream: undefined };
}

/** Starts to sign a message in parts. Pure EdDSA and SLH-DSA cannot: they read it twice. @when HAS_SIGNING */
export function psa_sign_setup(operation: psa_sign_operation_t, key: number, alg: number): void {
  setUpStream(
    operation,
    SIGN_OPERATION,
    alg,
    () => signingKey(key, PSA_KEY_USAGE_SIGN_MESSAGE, alg),
    (found, context) => planSigning(found, alg, context),
  );
}

/** Sets the context, at most once and before any part of the message. @when HAS_SIGNING */
export function psa_sign_set_context(operation: psa_sign_operation_t, context: Uint8Array): void {
  setStreamContext(operation, SIGN_OPERATION, context);
}

/** Adds a part of the message. @when HAS_SIGNING */
export function psa_sign_update(operation: psa_sign_operation_t, input: Uint8Array): void {
  updateStream(operation, SIGN_OPERATION, input);
}

/** Ends the operation, and returns the signature. @when HAS_SIGNING */
export function psa_sign_finish(operation: psa_sign_operation_t): Uint8Array {
  return finishStream(operation, SIGN_OPERATION);
}

/** Makes the operation inactive, and wipes its copy of the key. @when HAS_SIGNING */
export function psa_sign_abort(operation: psa_sign_operation_t): void {
  abortStream(operation, SIGN_OPERATION);
}

/** An inactive operation. @when HAS_SIGN */
export function psa_verify_operation_init(): psa_verify_operation_t {
  return { $kind: VERIFY_OPERATION, $stream: undefined };
}

/** Starts to verify the signature of a message that comes in parts. @when HAS_SIGN */
export function psa_verify_setup(
  operation: psa_verify_operation_t,
  key: number,
  alg: number,
  signature: Uint8Array,
): void {
  const kept = copyOf(checkBytes(signature));
  setUpStream(
    operation,
    VERIFY_OPERATION,
    alg,
    () => signatureKey(key, PSA_KEY_USAGE_VERIFY_MESSAGE, alg),
    (found, context) => planVerifying(found, alg, kept, context),
  );
}

/** Sets the context, at most once and before any part of the message. @when HAS_SIGN */
export function psa_verify_set_context(operation: psa_verify_operation_t, context: Uint8Array): void {
  setStreamContext(operation, VERIFY_OPERATION, context);
}

/** Adds a part of the message. Trust none of it before `psa_verify_finish` returns. @when HAS_SIGN */
export function psa_verify_update(operation: psa_verify_operation_t, input: Uint8Array): void {
  updateStream(operation, VERIFY_OPERATION, input);
}

/** Ends the operation, and throws `PSA_ERROR_INVALID_SIGNATURE` unless the key signed the message. @when HAS_SIGN */
export function psa_verify_finish(operation: psa_verify_operation_t): void {
  ensure(finishStream(operation, VERIFY_OPERATION), PSA_ERROR_INVALID_SIGNATURE);
}

/** Makes the operation inactive, and wipes its copy of the key. @when HAS_SIGN */
export function psa_verify_abort(operation: psa_verify_operation_t): void {
  abortStream(operation, VERIFY_OPERATION);
}
