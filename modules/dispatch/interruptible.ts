/** Picks the provider of an interruptible signature. As in Mbed TLS, only built-in ECDSA is one. */
import { isDeterministicEcdsa, isEcdsa } from '../api/algorithm-kinds.js';
import { isEccKey } from '../api/key-kinds.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { ensure, fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { BUILTIN, DRIVER } from '../config.js';
import { isWeierstrassKey } from '../mechanisms/ecc/families.js';
import { startSigning, startVerifying, type Job } from '../mechanisms/interruptible/ecdsa.js';
import { ensureLocal } from './drivers/call.js';

export type { Job };

function checkEcdsa(key: Key, alg: number): void {
  if (DRIVER.opaque) ensureLocal(key);
  ensure(isEccKey(key.$type), PSA_ERROR_NOT_SUPPORTED);
  ensure(isWeierstrassKey(key.$type));
  const isBuiltin = isDeterministicEcdsa(alg) ? BUILTIN.ALG_DETERMINISTIC_ECDSA : BUILTIN.ALG_ECDSA;
  ensure(isEcdsa(alg) && isBuiltin, PSA_ERROR_NOT_SUPPORTED);
}

export function signHashStart(key: Key, alg: number, hash: Uint8Array): Job<Uint8Array> {
  checkEcdsa(key, alg);
  if (BUILTIN.ALG_ECDSA || BUILTIN.ALG_DETERMINISTIC_ECDSA) return startSigning(key, alg, hash);
  fail(PSA_ERROR_NOT_SUPPORTED);
}

export function verifyHashStart(key: Key, alg: number, hash: Uint8Array, signature: Uint8Array): Job<boolean> {
  checkEcdsa(key, alg);
  if (BUILTIN.ALG_ECDSA || BUILTIN.ALG_DETERMINISTIC_ECDSA) return startVerifying(key, hash, signature);
  fail(PSA_ERROR_NOT_SUPPORTED);
}
