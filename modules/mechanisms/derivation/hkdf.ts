/** HKDF (RFC 5869), whole or as either of its two steps. */
import { isHkdfExpand, isHkdfExtract } from '../../api/algorithm-kinds.js';
import {
  PSA_KEY_DERIVATION_INPUT_INFO,
  PSA_KEY_DERIVATION_INPUT_SALT,
  PSA_KEY_DERIVATION_INPUT_SECRET,
} from '../../api/derivation-steps.js';
import { copyOf, newBytes, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { BUILTIN } from '../../config.js';
import { hmac, hmacHashOf } from '../../dispatch/hmac.js';
import { ensureInOrder, keepSecret, SECRET_AT, secretIn, STAGE_AT, type Kdf } from './kdf.js';

// Places in `inputs`. The state's secret is the PRK, and its stage is 1 once that is there.
const SALT = 0;
const INFO = 1;

const MAX_BLOCKS = 255;

const extractsOnly = (alg: number): boolean => BUILTIN.ALG_HKDF_EXTRACT && isHkdfExtract(alg);
const expandsOnly = (alg: number): boolean => BUILTIN.ALG_HKDF_EXPAND && isHkdfExpand(alg);
const digestLength = (alg: number): number => hmacHashOf(alg).$digestLength;

export const hkdf: Kdf = {
  $capacity: (alg) => (extractsOnly(alg) ? 1 : MAX_BLOCKS) * digestLength(alg),

  $input(state, inputs, alg, step, data) {
    if (step === PSA_KEY_DERIVATION_INPUT_SECRET) {
      ensureInOrder(!state[STAGE_AT] && (!extractsOnly(alg) || inputs[SALT]));
      state[STAGE_AT] = 1;
      if (expandsOnly(alg)) {
        ensure(data.length === digestLength(alg));
        state.set(data, SECRET_AT);
      } else keepSecret(state, hmac(alg, inputs[SALT] || newBytes(0), [data]));
    } else if (step === PSA_KEY_DERIVATION_INPUT_SALT && !expandsOnly(alg)) {
      ensureInOrder(!state[STAGE_AT] && !inputs[SALT]);
      inputs[SALT] = copyOf(data);
    } else {
      ensure(step === PSA_KEY_DERIVATION_INPUT_INFO && !extractsOnly(alg));
      ensureInOrder(!inputs[INFO] && (!expandsOnly(alg) || state[STAGE_AT]));
      inputs[INFO] = copyOf(data);
    }
  },

  $beginRead: (state, inputs, alg) => ensureInOrder(state[STAGE_AT] && (extractsOnly(alg) || inputs[INFO])),

  $outputBlock(state, inputs, alg, counter) {
    const prk = secretIn(state, digestLength(alg));
    if (extractsOnly(alg)) return copyOf(prk);
    // Section 2.3: T(0) is empty.
    const previous = range(state, counter > 1 ? SECRET_AT - digestLength(alg) : SECRET_AT, SECRET_AT);
    return hmac(alg, prk, [previous, inputs[INFO], copyOf([counter])]);
  },
};
