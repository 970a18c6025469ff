/** PBKDF2 (RFC 8018, section 5.2), on HMAC or on AES-CMAC-PRF-128 (RFC 4615). */
import { PSA_ALG_PBKDF2_AES_CMAC_PRF_128 } from '../../api/algorithms.js';
import { PSA_VENDOR_PBKDF2_MAX_ITERATIONS } from '../../api/derivation-sizes.js';
import * as steps from '../../api/derivation-steps.js';
import { PSA_KEY_TYPE_AES } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { copyOf, dataView, newBytes, range, wipe, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { BUILTIN, DRIVER, OPTION } from '../../config.js';
import { chainCmac, cmac } from '../../dispatch/cmac.js';
import { pbkdf2BlockByDriver } from '../../dispatch/drivers/pbkdf2.js';
import { chainHmac, hmac, hmacHashOf } from '../../dispatch/hmac.js';
import { keyAsBlock } from '../hmac.js';
import { bigEndian32, ensureInOrder, keepSecret, PARAMETERS_AT, secretIn, STAGE_AT, type Kdf } from './kdf.js';

// The parameter is the iteration count, `inputs` are the parts of the salt, and the secret is the PRF's key.
const COST_SET = 1;
const SALT_SET = 2;
const PASSWORD_SET = 3;

const AES_LENGTH = 16;
const MAX_BLOCKS = 0xffffffff;

function usesCmac(alg: number): boolean {
  const usesHmacToo = BUILTIN.ALG_PBKDF2_HMAC || OPTION.MBEDTLS_PKCS5_C;
  return BUILTIN.ALG_PBKDF2_AES_CMAC_PRF_128 && (!usesHmacToo || alg === PSA_ALG_PBKDF2_AES_CMAC_PRF_128);
}

function prf(alg: number, key: Uint8Array, parts: readonly Uint8Array[]): Uint8Array {
  return usesCmac(alg) ? cmac(PSA_KEY_TYPE_AES, key, parts) : hmac(alg, key, parts);
}

/** The PRF's key, in a buffer of its own. Its length is fixed, so a long password is read just once. */
function keyFrom(alg: number, password: Uint8Array): Uint8Array {
  if (!usesCmac(alg)) return keyAsBlock(hmacHashOf(alg), password);
  return password.length === AES_LENGTH ? copyOf(password) : prf(alg, newBytes(AES_LENGTH), [password]);
}

/** The RFC's function F. */
function block(alg: number, key: Uint8Array, salt: Uint8Array[], iterations: number, counter: number): Uint8Array {
  if (DRIVER.pbkdf2_compute && !usesCmac(alg)) {
    const driven = pbkdf2BlockByDriver(alg, key, salt, iterations, counter);
    if (driven) return driven;
  }
  const U = prf(alg, key, salt.concat([bigEndian32(counter)]));
  const T = copyOf(U);
  const iterate = (step: (mac: Uint8Array) => void): void => {
    for (let iteration = 1; iteration < iterations; iteration++) {
      step(U);
      for (let i = 0; i < T.length; i++) T[i] ^= U[i];
    }
  };
  if (usesCmac(alg)) chainCmac(PSA_KEY_TYPE_AES, key, iterate);
  else chainHmac(alg, key, iterate);
  wipe(U);
  return T;
}

/** PBKDF2 in one call. `alg` is a PBKDF2 algorithm, or the hash for HMAC. */
export function pbkdf2(
  alg: number,
  password: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  length: number,
): Uint8Array {
  return withSecret(keyFrom(alg, password), (key) => {
    const output = newBytes(length);
    for (let at = 0, counter = 1; at < length; counter++) {
      const T = block(alg, key, [salt], iterations, counter);
      output.set(range(T, 0, length - at), at);
      at += T.length;
      wipe(T);
    }
    return output;
  });
}

export function setIterations(state: State, step: number, iterations: number): void {
  ensure(step === steps.PSA_KEY_DERIVATION_INPUT_COST);
  ensureInOrder(!state[STAGE_AT]);
  ensure(iterations <= PSA_VENDOR_PBKDF2_MAX_ITERATIONS, PSA_ERROR_NOT_SUPPORTED);
  ensure(iterations);
  dataView(state).setUint32(PARAMETERS_AT, iterations);
  state[STAGE_AT] = COST_SET;
}

export const pbkdf2Kdf: Kdf = {
  $capacity: (alg) => MAX_BLOCKS * (usesCmac(alg) ? AES_LENGTH : hmacHashOf(alg).$digestLength),

  $input(state, inputs, alg, step, data) {
    if (step === steps.PSA_KEY_DERIVATION_INPUT_SALT) {
      ensureInOrder(state[STAGE_AT] === COST_SET || state[STAGE_AT] === SALT_SET);
      state[STAGE_AT] = SALT_SET;
      inputs.push(copyOf(data));
    } else {
      ensure(step === steps.PSA_KEY_DERIVATION_INPUT_PASSWORD);
      ensureInOrder(state[STAGE_AT] === SALT_SET);
      state[STAGE_AT] = PASSWORD_SET;
      keepSecret(state, keyFrom(alg, data));
    }
  },

  $beginRead: (state) => ensureInOrder(state[STAGE_AT] === PASSWORD_SET),

  $outputBlock(state, inputs, alg, counter) {
    const key = secretIn(state, usesCmac(alg) ? AES_LENGTH : hmacHashOf(alg).$blockLength);
    return block(alg, key, inputs, dataView(state).getUint32(PARAMETERS_AT), counter);
  },
};
