/** Picks the provider of a MAC. Core has checked that the key suits the algorithm, and truncates the result. */
import { isHmac } from '../api/algorithm-kinds.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import type { State } from '../base/state.js';
import { BUILTIN, DRIVER, WANT } from '../config.js';
import { CMAC_STATE_SIZE, computeCmacWith, finishCmac, startCmac, updateCmac } from '../mechanisms/cmac.js';
import { finishMacIn, macByDriver, startMacByDriver } from './drivers/mac.js';
import { absorbInto, sessionAt } from './drivers/session.js';
import { MAC_CONTEXT_SIZE } from './drivers/table.js';
import { builtinHmac, finishHmac, HMAC_STATE_SIZE, startHmac, updateHmac } from './hmac.js';

const HMAC_SIZE = BUILTIN.ALG_HMAC ? HMAC_STATE_SIZE : 0;
const CMAC_SIZE = BUILTIN.ALG_CMAC ? CMAC_STATE_SIZE : 0;
const BUILTIN_STATE_SIZE = HMAC_SIZE > CMAC_SIZE ? HMAC_SIZE : CMAC_SIZE;
export const MAC_STATE_SIZE = MAC_CONTEXT_SIZE > BUILTIN_STATE_SIZE ? MAC_CONTEXT_SIZE : BUILTIN_STATE_SIZE;

const meansHmac = (alg: number): boolean => WANT.ALG_HMAC && (!WANT.ALG_CMAC || isHmac(alg));

export function computeMac(key: Key, alg: number, input: Uint8Array): Uint8Array {
  if (DRIVER.mac) {
    const mac = macByDriver(key, alg, [input]);
    if (mac) return mac;
  }
  if (BUILTIN.ALG_HMAC && meansHmac(alg)) return builtinHmac(alg, key.$data, [input]);
  if (BUILTIN.ALG_CMAC && !meansHmac(alg)) return computeCmacWith(key, [input]);
  fail(PSA_ERROR_NOT_SUPPORTED);
}

export function startMac(state: State, key: Key, alg: number): void {
  if (DRIVER.mac && startMacByDriver(state, key, alg)) return;
  if (BUILTIN.ALG_HMAC && meansHmac(alg)) startHmac(state, alg, key.$data);
  else if (BUILTIN.ALG_CMAC && !meansHmac(alg)) startCmac(state, key.$type, key.$data);
  else fail(PSA_ERROR_NOT_SUPPORTED);
}

export function updateMac(state: State, keyType: number, alg: number, input: Uint8Array): void {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return absorbInto(session, input);
  if (BUILTIN.ALG_HMAC && meansHmac(alg)) updateHmac(state, alg, input);
  else if (BUILTIN.ALG_CMAC) updateCmac(state, keyType, input);
}

export function finishMac(state: State, keyType: number, alg: number): Uint8Array {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return finishMacIn(session, alg);
  if (BUILTIN.ALG_HMAC && meansHmac(alg)) return finishHmac(state, alg);
  if (BUILTIN.ALG_CMAC) return finishCmac(state, keyType);
  fail(PSA_ERROR_NOT_SUPPORTED);
}
