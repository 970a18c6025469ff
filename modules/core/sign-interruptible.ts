/** Mbed TLS's interruptible signatures: signing and verifying in calls that each do a bounded amount of work. */
import { PSA_KEY_USAGE_SIGN_HASH, PSA_KEY_USAGE_VERIFY_HASH } from '../api/key-attributes.js';
import { PSA_ERROR_BAD_STATE, PSA_OPERATION_INCOMPLETE } from '../api/status.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { wipe } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import { signHashStart, verifyHashStart, type Job } from '../dispatch/interruptible.js';
import { INTERRUPTIBLE_SIGN_OPERATION, INTERRUPTIBLE_VERIFY_OPERATION } from './operation.js';
import { signatureKey, signingKey } from './sign-checks.js';

export interface Interruptible<Result> {
  readonly $kind: number;
  $job: Job<Result> | undefined;
  /** After a failure, only an abort makes the operation usable again. */
  $hasFailed: boolean;
  $opsDone: number;
}

/** An interruptible signature. @opaque */
export interface psa_sign_hash_interruptible_operation_t extends Interruptible<Uint8Array> {
  readonly $kind: number;
}

/** An interruptible verification. @opaque */
export interface psa_verify_hash_interruptible_operation_t extends Interruptible<boolean> {
  readonly $kind: number;
}

/** No limit on the work of one call, which is the default. @when HAS_INTERRUPTIBLE */
export const PSA_INTERRUPTIBLE_MAX_OPS_UNLIMITED = 0xffffffff;

let maxOps = PSA_INTERRUPTIBLE_MAX_OPS_UNLIMITED;

/**
 * Limits the work of each later `psa_sign_hash_complete` and `psa_verify_hash_complete`. On P-256 a signature takes
 * 1,235 operations and a verification 4,615. Even with a limit of 0, each call makes progress.
 * @when HAS_INTERRUPTIBLE
 */
export function psa_interruptible_set_max_ops(max_ops: number): void {
  maxOps = checkUint32(max_ops);
}

/** The limit on the work of one call. @when HAS_INTERRUPTIBLE */
export function psa_interruptible_get_max_ops(): number {
  return maxOps;
}

function inactive<Result>(kind: number): Interruptible<Result> {
  return { $kind: kind, $job: undefined, $hasFailed: false, $opsDone: 0 };
}

function checked<Result>(operation: Interruptible<Result>, kind: number): Interruptible<Result> {
  ensure(operation && operation.$kind === kind);
  return operation;
}

function start<Result>(operation: Interruptible<Result>, begin: () => Job<Result>): void {
  ensure(!operation.$job && !operation.$hasFailed, PSA_ERROR_BAD_STATE);
  // This stays set if `begin` throws.
  operation.$hasFailed = true;
  operation.$job = begin();
  operation.$hasFailed = false;
  operation.$opsDone = 0;
}

function end<Result>(operation: Interruptible<Result>): void {
  if (operation.$job) operation.$job.$secrets.forEach(wipe);
  operation.$job = undefined;
}

function complete<Result>(operation: Interruptible<Result>): Result {
  const job = operation.$job;
  let result;
  try {
    ensure(job, PSA_ERROR_BAD_STATE);
    result = job.$resume(maxOps, (ops) => (operation.$opsDone += ops));
    // The host's entropy source may have aborted the operation, and so wiped the key that the job was using.
    ensure(operation.$job === job, PSA_ERROR_BAD_STATE);
  } catch (error) {
    if (job) job.$secrets.forEach(wipe);
    end(operation);
    operation.$hasFailed = true;
    throw error;
  }
  ensure(result, PSA_OPERATION_INCOMPLETE);
  end(operation);
  return result;
}

function abort<Result>(operation: Interruptible<Result>): void {
  end(operation);
  operation.$hasFailed = false;
  operation.$opsDone = 0;
}

/** An inactive operation. @when HAS_INTERRUPTIBLE_SIGNING */
export function psa_sign_hash_interruptible_operation_init(): psa_sign_hash_interruptible_operation_t {
  return inactive(INTERRUPTIBLE_SIGN_OPERATION);
}

/** Starts to sign a hash with ECDSA. `psa_sign_hash_complete` does the work. @when HAS_INTERRUPTIBLE_SIGNING */
export function psa_sign_hash_start(
  operation: psa_sign_hash_interruptible_operation_t,
  key: number,
  alg: number,
  hash: Uint8Array,
): void {
  start(checked(operation, INTERRUPTIBLE_SIGN_OPERATION), () =>
    signHashStart(signingKey(key, PSA_KEY_USAGE_SIGN_HASH, alg), alg, checkBytes(hash)),
  );
}

/**
 * Returns the signature, or throws `PSA_OPERATION_INCOMPLETE` to be called again. After any other error, abort.
 * @when HAS_INTERRUPTIBLE_SIGNING
 */
export function psa_sign_hash_complete(operation: psa_sign_hash_interruptible_operation_t): Uint8Array {
  return complete(checked(operation, INTERRUPTIBLE_SIGN_OPERATION));
}

/** The operations done since the start. An abort makes it 0. @when HAS_INTERRUPTIBLE_SIGNING */
export function psa_sign_hash_get_num_ops(operation: psa_sign_hash_interruptible_operation_t): number {
  return checked(operation, INTERRUPTIBLE_SIGN_OPERATION).$opsDone;
}

/** Wipes the operation's secrets, and makes it inactive. @when HAS_INTERRUPTIBLE_SIGNING */
export function psa_sign_hash_abort(operation: psa_sign_hash_interruptible_operation_t): void {
  abort(checked(operation, INTERRUPTIBLE_SIGN_OPERATION));
}

/** An inactive operation. @when HAS_INTERRUPTIBLE */
export function psa_verify_hash_interruptible_operation_init(): psa_verify_hash_interruptible_operation_t {
  return inactive(INTERRUPTIBLE_VERIFY_OPERATION);
}

/** Starts to verify an ECDSA signature. Only `psa_verify_hash_complete` can accept it. @when HAS_INTERRUPTIBLE */
export function psa_verify_hash_start(
  operation: psa_verify_hash_interruptible_operation_t,
  key: number,
  alg: number,
  hash: Uint8Array,
  signature: Uint8Array,
): void {
  start(checked(operation, INTERRUPTIBLE_VERIFY_OPERATION), () =>
    verifyHashStart(signatureKey(key, PSA_KEY_USAGE_VERIFY_HASH, alg), alg, checkBytes(hash), checkBytes(signature)),
  );
}

/**
 * Returns if the signature is right, or throws `PSA_OPERATION_INCOMPLETE` to be called again. After any other error,
 * such as `PSA_ERROR_INVALID_SIGNATURE`, abort.
 * @when HAS_INTERRUPTIBLE
 */
export function psa_verify_hash_complete(operation: psa_verify_hash_interruptible_operation_t): void {
  complete(checked(operation, INTERRUPTIBLE_VERIFY_OPERATION));
}

/** The operations done since the start. An abort makes it 0. @when HAS_INTERRUPTIBLE */
export function psa_verify_hash_get_num_ops(operation: psa_verify_hash_interruptible_operation_t): number {
  return checked(operation, INTERRUPTIBLE_VERIFY_OPERATION).$opsDone;
}

/** Wipes the operation's copy of the key, and makes it inactive. @when HAS_INTERRUPTIBLE */
export function psa_verify_hash_abort(operation: psa_verify_hash_interruptible_operation_t): void {
  abort(checked(operation, INTERRUPTIBLE_VERIFY_OPERATION));
}
