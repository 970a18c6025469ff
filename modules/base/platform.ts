/** What the host provides: entropy and storage. */
import { PSA_ERROR_BAD_STATE, PSA_ERROR_INSUFFICIENT_ENTROPY } from '../api/status.js';
import { checkBytes } from './arguments.js';
import { newBytes, range } from './bytes.js';
import { ensure, fail } from './errors.js';

/**
 * Keeps persistent keys, as Mbed TLS's key records. Whatever a method throws is `PSA_ERROR_STORAGE_FAILURE`, unless it
 * has a `storageStatus`, which says that nothing was changed and why: `PSA_ERROR_ALREADY_EXISTS` or
 * `PSA_ERROR_INSUFFICIENT_STORAGE` from `set`, `PSA_ERROR_DATA_CORRUPT` from `get`, or `PSA_ERROR_STORAGE_FAILURE`.
 */
export interface psa_storage_t {
  get(uid: number): Uint8Array | undefined;
  /** Must be atomic, and may keep `data`. The library never asks it to replace a record. */
  set(uid: number, data: Uint8Array): void;
  remove(uid: number): void;
}

/** What `psa_crypto_init` takes from the host. */
export interface psa_platform_t {
  /** Returns that many secure random bytes. The default is `crypto.getRandomValues`. */
  random?(length: number): Uint8Array;
  storage?: psa_storage_t;
  /** Settings for the drivers' `init`, each under its driver's prefix. */
  drivers?: Record<string, unknown>;
}

declare const crypto: { getRandomValues(bytes: Uint8Array): void };
const GET_RANDOM_VALUES_LIMIT = 65536;

/** Set while the library is initialized. */
let platform: psa_platform_t | undefined;

/** Calls to the host are numbered from 1. */
let hostCallsBegun = 0;
/** The innermost call to the host that has not returned, or 0. */
let runningHostCall = 0;

export function attachPlatform(given: psa_platform_t | undefined): void {
  platform ||= Object(given) as psa_platform_t;
}

export function detachPlatform(): void {
  platform = undefined;
  runningHostCall = 0;
}

/** Fails unless the library is initialized. */
export function currentPlatform(): psa_platform_t {
  ensure(platform, PSA_ERROR_BAD_STATE);
  return platform;
}

/**
 * Runs the host's code, which may call the library in turn. Every key that exists is locked meanwhile, since the
 * waiting call may be using it. If the host frees the library, that call fails, for its keys are gone.
 */
export function callHost<Result>(call: () => Result): Result {
  const outer = runningHostCall;
  const own = (runningHostCall = ++hostCallsBegun);
  try {
    return call();
  } finally {
    ensure(runningHostCall === own, PSA_ERROR_BAD_STATE);
    runningHostCall = outer;
  }
}

/** The present moment, for `predatesHostCall`. It is 0 until the host is first called. */
export function hostCallCount(): number {
  return hostCallsBegun;
}

/** Whether a call to the host that began after that moment is still running. */
export function predatesHostCall(moment: number): boolean {
  return moment < runningHostCall;
}

/** Secure random bytes in a buffer of their own, or an error: there is no weaker source to fall back on. */
export function randomBytes(length: number): Uint8Array {
  const host = currentPlatform();
  return callHost(() => {
    try {
      const bytes = newBytes(length);
      if (host.random) {
        const drawn = checkBytes(host.random(length));
        ensure(drawn.length === length);
        bytes.set(drawn);
      } else {
        for (let at = 0; at < length; at += GET_RANDOM_VALUES_LIMIT) {
          crypto.getRandomValues(range(bytes, at, at + GET_RANDOM_VALUES_LIMIT));
        }
      }
      return bytes;
    } catch {
      fail(PSA_ERROR_INSUFFICIENT_ENTROPY);
    }
  });
}
