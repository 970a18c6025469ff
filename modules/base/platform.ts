/** What the host provides: entropy and storage. */
import { PSA_ERROR_BAD_STATE, PSA_ERROR_INSUFFICIENT_ENTROPY } from '../api/status.js';
import { checkBytes } from './arguments.js';
import { newBytes, range } from './bytes.js';
import { ensure, fail } from './errors.js';

/** Keeps persistent keys, as Mbed TLS's key records. */
export interface psa_storage_t {
  get(uid: number): Uint8Array | undefined;
  /** Must be atomic. */
  set(uid: number, data: Uint8Array): void;
  remove(uid: number): void;
}

/** What `psa_crypto_init` takes from the host. */
export interface psa_platform_t {
  /** Returns that many secure random bytes. The default is `crypto.getRandomValues`. */
  random?(length: number): Uint8Array;
  storage?: psa_storage_t;
}

declare const crypto: { getRandomValues(bytes: Uint8Array): void };
const GET_RANDOM_VALUES_LIMIT = 65536;

/** Set while the library is initialized. */
let platform: psa_platform_t | undefined;

export function attachPlatform(given: psa_platform_t | undefined): void {
  platform ||= Object(given) as psa_platform_t;
}

export function detachPlatform(): void {
  platform = undefined;
}

/** Fails unless the library is initialized. */
export function currentPlatform(): psa_platform_t {
  ensure(platform, PSA_ERROR_BAD_STATE);
  return platform;
}

/** Secure random bytes in a buffer of their own, or an error: there is no weaker source to fall back on. */
export function randomBytes(length: number): Uint8Array {
  const host = currentPlatform();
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
}
