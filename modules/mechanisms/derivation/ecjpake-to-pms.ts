/** The TLS 1.2 premaster secret from EC J-PAKE: the SHA-256 hash of the shared point's x. */
import { PSA_ALG_SHA_256 } from '../../api/algorithms.js';
import * as sizes from '../../api/derivation-sizes.js';
import { PSA_KEY_DERIVATION_INPUT_SECRET } from '../../api/derivation-steps.js';
import { range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { hashOf } from '../../dispatch/hash.js';
import { digestParts } from '../../primitives/hash/hash.js';
import { ensureInOrder, SECRET_AT, secretIn, STAGE_AT, type Kdf } from './kdf.js';

const UNCOMPRESSED = 0x04;
const X_LENGTH = sizes.PSA_TLS12_ECJPAKE_TO_PMS_DATA_SIZE;

export const ecjpakeToPms: Kdf = {
  $capacity: () => sizes.PSA_TLS12_ECJPAKE_TO_PMS_OUTPUT_SIZE,

  $input(state, _inputs, _alg, step, point) {
    ensure(step === PSA_KEY_DERIVATION_INPUT_SECRET);
    ensure(point.length === sizes.PSA_TLS12_ECJPAKE_TO_PMS_INPUT_SIZE && point[0] === UNCOMPRESSED);
    ensureInOrder(!state[STAGE_AT]);
    state[STAGE_AT] = 1;
    state.set(range(point, 1, 1 + X_LENGTH), SECRET_AT);
  },

  $beginRead(state, _inputs, _alg, length) {
    ensure(length === sizes.PSA_TLS12_ECJPAKE_TO_PMS_OUTPUT_SIZE);
    // Mbed TLS would hash zeros here, and give a secret that everyone knows.
    ensureInOrder(state[STAGE_AT]);
  },

  $outputBlock: (state) => digestParts(hashOf(PSA_ALG_SHA_256), [secretIn(state, X_LENGTH)]),
};
