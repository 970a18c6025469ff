/** Picks the provider of HMAC, for keys that are plain bytes. `alg` is anything whose low byte names the hash. */
import { hashPart } from '../api/algorithm-kinds.js';
import { PSA_ALG_HMAC } from '../api/algorithm-macros.js';
import { PSA_ALG_ASCON_HASH256, PSA_ALG_SHAKE256_512 } from '../api/algorithms.js';
import { PSA_KEY_TYPE_HMAC } from '../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { withSecret } from '../base/bytes.js';
import { ensure, fail } from '../base/errors.js';
import type { State } from '../base/state.js';
import { BUILTIN, DRIVER, WANT } from '../config.js';
import { HAS_SHAKE_HASH } from '../features.js';
import {
  BUILTIN_HMAC_STATE_SIZE,
  chainHmacWith,
  computeHmacWith,
  finishHmacWith,
  startHmacWith,
  updateHmacWith,
} from '../mechanisms/hmac.js';
import type { Hash } from '../primitives/hash/hash.js';
import { macOfBytes } from './drivers/mac.js';
import { hashOf } from './hash.js';

export const HMAC_STATE_SIZE = BUILTIN_HMAC_STATE_SIZE;

/** HMAC has no block size for the SHAKE hashes or Ascon, whose identifiers are one range. */
export function checkHmacHash(alg: number): void {
  if (HAS_SHAKE_HASH || WANT.ALG_ASCON_HASH256) {
    ensure(hashPart(alg) < PSA_ALG_SHAKE256_512 || hashPart(alg) > PSA_ALG_ASCON_HASH256, PSA_ERROR_NOT_SUPPORTED);
  }
}

/** The hash under an HMAC. */
export function hmacHashOf(alg: number): Hash {
  checkHmacHash(alg);
  return hashOf(alg);
}

/** The MAC of the parts as one message, in a buffer of its own. */
export function hmac(alg: number, key: Uint8Array, parts: readonly Uint8Array[]): Uint8Array {
  if (DRIVER.mac_compute) {
    const mac = macOfBytes(PSA_KEY_TYPE_HMAC, key, PSA_ALG_HMAC(hashPart(alg)), parts);
    if (mac) return mac;
    if (WANT.ALG_HMAC && !BUILTIN.ALG_HMAC) return fail(PSA_ERROR_NOT_SUPPORTED);
  }
  return builtinHmac(alg, key, parts);
}

export function builtinHmac(alg: number, key: Uint8Array, parts: readonly Uint8Array[]): Uint8Array {
  return computeHmacWith(hmacHashOf(alg), key, parts);
}

/** Lends `use` a quick function that replaces a MAC with its own MAC. */
export function chainHmac(alg: number, key: Uint8Array, use: (step: (mac: Uint8Array) => void) => void): void {
  if (DRIVER.mac_compute && WANT.ALG_HMAC && !BUILTIN.ALG_HMAC) {
    return use((mac) => withSecret(hmac(alg, key, [mac]), (next) => mac.set(next)));
  }
  chainHmacWith(hmacHashOf(alg), key, use);
}

export function startHmac(state: State, alg: number, key: Uint8Array): void {
  startHmacWith(hmacHashOf(alg), state, key);
}

export function updateHmac(state: State, alg: number, data: Uint8Array): void {
  updateHmacWith(hashOf(alg), state, data);
}

/** The state must be started again before its next use. */
export function finishHmac(state: State, alg: number): Uint8Array {
  return finishHmacWith(hashOf(alg), state);
}
