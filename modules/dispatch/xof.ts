/** Picks the provider of an extendable-output function. */
import { PSA_ALG_ASCON_CXOF128, PSA_ALG_ASCON_XOF128, PSA_ALG_SHAKE128, PSA_ALG_SHAKE256 } from '../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { fail } from '../base/errors.js';
import type { State } from '../base/state.js';
import { BUILTIN } from '../config.js';
import { asconCxof128, asconXof128, customizeAscon } from '../primitives/hash/ascon-hash.js';
import { shake128, shake256 } from '../primitives/hash/sha3.js';
import { ASCON_STATE_SIZE, KECCAK_STATE_SIZE, type Sponge } from '../primitives/hash/sponge.js';

export const XOF_STATE_SIZE = BUILTIN.ALG_SHAKE128 || BUILTIN.ALG_SHAKE256 ? KECCAK_STATE_SIZE : ASCON_STATE_SIZE;

export function xofOf(alg: number): Sponge {
  if (BUILTIN.ALG_SHAKE128 && alg === PSA_ALG_SHAKE128) return shake128;
  if (BUILTIN.ALG_SHAKE256 && alg === PSA_ALG_SHAKE256) return shake256;
  if (BUILTIN.ALG_ASCON_XOF128 && alg === PSA_ALG_ASCON_XOF128) return asconXof128;
  if (BUILTIN.ALG_ASCON_CXOF128 && alg === PSA_ALG_ASCON_CXOF128) return asconCxof128;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** Ascon-CXOF128 is the one XOF that has a context. */
export function setXofContext(state: State, context: Uint8Array): void {
  if (BUILTIN.ALG_ASCON_CXOF128) customizeAscon(state, context);
}
