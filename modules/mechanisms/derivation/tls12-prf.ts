/** The TLS 1.2 PRF (RFC 5246, section 5), and the master secret of the cipher suites with a pre-shared key. */
import { isTls12PskToMs, usesHash } from '../../api/algorithm-kinds.js';
import { PSA_ALG_SHA_256, PSA_ALG_SHA_384 } from '../../api/algorithms.js';
import { PSA_KEY_DERIVATION_UNLIMITED_CAPACITY, PSA_TLS12_PSK_TO_MS_PSK_MAX_SIZE } from '../../api/derivation-sizes.js';
import * as steps from '../../api/derivation-steps.js';
import { hashLength } from '../../api/hash-sizes.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, copyOf, newBytes, wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { BUILTIN } from '../../config.js';
import { hmac } from '../../dispatch/hmac.js';
import { ensureInOrder, keepSecret, secretIn, type Kdf } from './kdf.js';

// Places in `inputs`, in the order in which they are filled. The state's secret is A(i).
const SEED = 0;
const OTHER_SECRET = 1;
const SECRET = 2;
const LABEL = 3;

const MASTER_SECRET_LENGTH = 48;
const MAX_UINT16 = 0xffff;

const usesPsk = (alg: number): boolean => BUILTIN.ALG_TLS12_PSK_TO_MS && isTls12PskToMs(alg);

/** RFC 4279, sections 2 to 4: each secret follows its length. With no other secret, zeros stand in for it. */
function premasterSecret(psk: Uint8Array, other: Uint8Array = newBytes(psk.length)): Uint8Array {
  return concat([[other.length >> 8, other.length], other, [psk.length >> 8, psk.length], psk]);
}

export const tls12Prf: Kdf = {
  $capacity(alg) {
    const isSha2 = usesHash(alg, PSA_ALG_SHA_256) || usesHash(alg, PSA_ALG_SHA_384);
    ensure(isSha2 && hashLength(alg), PSA_ERROR_NOT_SUPPORTED);
    return usesPsk(alg) ? MASTER_SECRET_LENGTH : PSA_KEY_DERIVATION_UNLIMITED_CAPACITY;
  },

  $input(_, inputs, alg, step, data) {
    if (step === steps.PSA_KEY_DERIVATION_INPUT_SEED) {
      ensureInOrder(!inputs.length);
      inputs[SEED] = copyOf(data);
    } else if (usesPsk(alg) && step === steps.PSA_KEY_DERIVATION_INPUT_OTHER_SECRET) {
      ensureInOrder(inputs.length === OTHER_SECRET);
      ensure(data.length <= MAX_UINT16);
      inputs[OTHER_SECRET] = copyOf(data);
    } else if (step === steps.PSA_KEY_DERIVATION_INPUT_SECRET) {
      if (usesPsk(alg)) ensure(data.length <= PSA_TLS12_PSK_TO_MS_PSK_MAX_SIZE);
      ensureInOrder(inputs[SEED] && !inputs[SECRET]);
      inputs[SECRET] = usesPsk(alg) ? premasterSecret(data, inputs[OTHER_SECRET]) : copyOf(data);
      if (usesPsk(alg) && inputs[OTHER_SECRET]) wipe(inputs[OTHER_SECRET]);
    } else {
      ensure(step === steps.PSA_KEY_DERIVATION_INPUT_LABEL);
      ensureInOrder(inputs.length === LABEL);
      inputs[LABEL] = copyOf(data);
    }
  },

  $beginRead: (_, inputs) => ensureInOrder(inputs[LABEL]),

  $outputBlock(state, inputs, alg, counter) {
    const A = secretIn(state, hashLength(alg));
    keepSecret(state, hmac(alg, inputs[SECRET], counter > 1 ? [A] : [inputs[LABEL], inputs[SEED]]));
    return hmac(alg, inputs[SECRET], [A, inputs[LABEL], inputs[SEED]]);
  },
};
