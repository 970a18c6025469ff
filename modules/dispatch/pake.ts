/** Picks the provider of a password-authenticated key exchange. */
import { isJpake, isSpake2pCmac, isSpake2pHmac } from '../api/algorithm-kinds.js';
import { PSA_ALG_SPAKE2P_MATTER } from '../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { BUILTIN } from '../config.js';
import { jpake } from '../mechanisms/pake/jpake.js';
import type { Exchange, PakeProtocol } from '../mechanisms/pake/protocol.js';
import { spake2p } from '../mechanisms/pake/spake2p.js';

function protocolOf(alg: number): PakeProtocol {
  if (BUILTIN.ALG_JPAKE && isJpake(alg)) return jpake;
  if (BUILTIN.ALG_SPAKE2P_HMAC && isSpake2pHmac(alg)) return spake2p;
  if (BUILTIN.ALG_SPAKE2P_CMAC && isSpake2pCmac(alg)) return spake2p;
  if (BUILTIN.ALG_SPAKE2P_MATTER && alg === PSA_ALG_SPAKE2P_MATTER) return spake2p;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

export function pakeSetup(key: Key, alg: number): void {
  protocolOf(alg).$checkPassword(key);
}

export function pakeOutput(exchange: Exchange, step: number): Uint8Array {
  return protocolOf(exchange.$pakeAlg).$sendStep(exchange, step);
}

export function pakeInput(exchange: Exchange, step: number, input: Uint8Array): void {
  protocolOf(exchange.$pakeAlg).$receiveStep(exchange, step, input);
}

export function pakeSharedSecret(exchange: Exchange): Uint8Array {
  return protocolOf(exchange.$pakeAlg).$sharedSecret(exchange);
}
