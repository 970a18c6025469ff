/** Picks the provider of a key derivation. */
import * as kinds from '../api/algorithm-kinds.js';
import * as algs from '../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { ensure, fail } from '../base/errors.js';
import type { State } from '../base/state.js';
import { BUILTIN } from '../config.js';
import { ecjpakeToPms } from '../mechanisms/derivation/ecjpake-to-pms.js';
import { hkdf } from '../mechanisms/derivation/hkdf.js';
import type { Kdf } from '../mechanisms/derivation/kdf.js';
import { pbkdf2Kdf, setIterations } from '../mechanisms/derivation/pbkdf2.js';
import { counterKdf } from '../mechanisms/derivation/sp800-108.js';
import { tls12Prf } from '../mechanisms/derivation/tls12-prf.js';

function isPbkdf2(alg: number): boolean {
  return (
    (BUILTIN.ALG_PBKDF2_HMAC && kinds.isPbkdf2Hmac(alg)) ||
    (BUILTIN.ALG_PBKDF2_AES_CMAC_PRF_128 && alg === algs.PSA_ALG_PBKDF2_AES_CMAC_PRF_128)
  );
}

/** `alg` is the derivation alone, without any key agreement. */
export function kdfOf(alg: number): Kdf {
  if (BUILTIN.ALG_HKDF && kinds.isHkdf(alg)) return hkdf;
  if (BUILTIN.ALG_HKDF_EXTRACT && kinds.isHkdfExtract(alg)) return hkdf;
  if (BUILTIN.ALG_HKDF_EXPAND && kinds.isHkdfExpand(alg)) return hkdf;
  if (BUILTIN.ALG_TLS12_PRF && kinds.isTls12Prf(alg)) return tls12Prf;
  if (BUILTIN.ALG_TLS12_PSK_TO_MS && kinds.isTls12PskToMs(alg)) return tls12Prf;
  if (BUILTIN.ALG_TLS12_ECJPAKE_TO_PMS && alg === algs.PSA_ALG_TLS12_ECJPAKE_TO_PMS) return ecjpakeToPms;
  if (BUILTIN.ALG_SP800_108_COUNTER_HMAC && kinds.isSp800108CounterHmac(alg)) return counterKdf;
  if (BUILTIN.ALG_SP800_108_COUNTER_CMAC && alg === algs.PSA_ALG_SP800_108_COUNTER_CMAC) return counterKdf;
  if ((BUILTIN.ALG_PBKDF2_HMAC || BUILTIN.ALG_PBKDF2_AES_CMAC_PRF_128) && isPbkdf2(alg)) return pbkdf2Kdf;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** PBKDF2 alone takes a number. */
export function inputInteger(state: State, alg: number, step: number, value: number): void {
  ensure(isPbkdf2(alg));
  if (BUILTIN.ALG_PBKDF2_HMAC || BUILTIN.ALG_PBKDF2_AES_CMAC_PRF_128) setIterations(state, step, value);
}
