/** The counter-mode KDF of SP 800-108, section 4.1, with the encodings that the PSA Crypto API fixes. */
import { PSA_ALG_SP800_108_COUNTER_CMAC } from '../../api/algorithms.js';
import * as steps from '../../api/derivation-steps.js';
import { cipherBlockLength } from '../../api/key-kinds.js';
import { copyOf, dataView, newBytes, wipe, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { BUILTIN } from '../../config.js';
import { cmac } from '../../dispatch/cmac.js';
import { hmac, hmacHashOf } from '../../dispatch/hmac.js';
import { keyAsBlock } from '../hmac.js';
import {
  bigEndian32,
  CAPACITY_AT,
  CAPACITY_FIXED_AT,
  ensureInOrder,
  keepSecret,
  PARAMETERS_AT,
  SECRET_AT,
  secretIn,
  STAGE_AT,
  type Kdf,
} from './kdf.js';

// The stages. `inputs` gathers Label || 0x00 || Context || [L], and the secret is the PRF's key.
const SECRET_SET = 1;
const LABEL_SET = 2;
const CONTEXT_SET = 3;

const KEY_TYPE_AT = PARAMETERS_AT;
const KEY_LENGTH_AT = PARAMETERS_AT + 2;

/** The output's length in bits must fit 32 bits. */
const MAX_CAPACITY = 0x1fffffff;

function usesCmac(alg: number): boolean {
  const usesHmacToo = BUILTIN.ALG_SP800_108_COUNTER_HMAC;
  return BUILTIN.ALG_SP800_108_COUNTER_CMAC && (!usesHmacToo || alg === PSA_ALG_SP800_108_COUNTER_CMAC);
}

function setCipherKey(state: State, keyType: number, key: Uint8Array): void {
  ensure(cipherBlockLength(keyType) === 16);
  // A key that CMAC does not take is refused now, and not at the first output.
  wipe(cmac(keyType, key, []));
  dataView(state).setUint16(KEY_TYPE_AT, keyType);
  state[KEY_LENGTH_AT] = key.length;
  state.set(key, SECRET_AT);
}

/** Ends the label, which may be absent, and adds the context. */
function addContext(state: State, inputs: Uint8Array[], context: Uint8Array): void {
  ensureInOrder(state[STAGE_AT] === SECRET_SET || state[STAGE_AT] === LABEL_SET);
  state[STAGE_AT] = CONTEXT_SET;
  inputs.push(newBytes(1), copyOf(context));
}

export const counterKdf: Kdf = {
  $capacity(alg) {
    if (!usesCmac(alg)) hmacHashOf(alg);
    return MAX_CAPACITY;
  },

  $input(state, inputs, alg, step, data, keyType) {
    if (step === steps.PSA_KEY_DERIVATION_INPUT_SECRET) {
      ensureInOrder(!state[STAGE_AT]);
      state[STAGE_AT] = SECRET_SET;
      if (usesCmac(alg)) setCipherKey(state, keyType, data);
      else keepSecret(state, keyAsBlock(hmacHashOf(alg), data));
    } else if (step === steps.PSA_KEY_DERIVATION_INPUT_LABEL) {
      ensureInOrder(state[STAGE_AT] === SECRET_SET);
      state[STAGE_AT] = LABEL_SET;
      for (let i = 0; i < data.length; i++) ensure(data[i]);
      inputs.push(copyOf(data));
    } else {
      ensure(step === steps.PSA_KEY_DERIVATION_INPUT_CONTEXT);
      addContext(state, inputs, data);
    }
  },

  $beginRead(state, inputs) {
    if (state[CAPACITY_FIXED_AT]) return;
    if (state[STAGE_AT] !== CONTEXT_SET) addContext(state, inputs, newBytes(0));
    inputs.push(bigEndian32(8 * dataView(state).getFloat64(CAPACITY_AT)));
    state[CAPACITY_FIXED_AT] = 1;
  },

  $outputBlock(state, inputs, alg, counter) {
    const parts = [bigEndian32(counter)].concat(inputs);
    if (!usesCmac(alg)) return hmac(alg, secretIn(state, hmacHashOf(alg).$blockLength), parts);
    const keyType = dataView(state).getUint16(KEY_TYPE_AT);
    const key = secretIn(state, state[KEY_LENGTH_AT]);
    // K(0) keeps a party who knows the key from choosing the output.
    return withSecret(cmac(keyType, key, inputs), (K0) => cmac(keyType, key, parts.concat([K0])));
  },
};
