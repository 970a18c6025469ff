/** The lengths of a PAKE's messages. An algorithm that the config leaves out has length 0. */
import { checkUint32 } from '../base/arguments.js';
import { WANT } from '../config.js';
import { HAS_SPAKE2P } from '../features.js';
import { isJpake, isSpake2pCmac, isSpake2pHmac } from './algorithm-kinds.js';
import { PSA_ALG_SPAKE2P_MATTER } from './algorithms.js';
import { hashLength } from './hash-sizes.js';
import { bitsToBytes } from './key-sizes.js';
import { PSA_ECC_FAMILY_SECP_R1 } from './key-types.js';
import * as pake from './pake.js';

const CMAC_LENGTH = 16;

/** J-PAKE, Matter and the CMAC suites run on P-256 alone. */
const MAX_COORDINATE_LENGTH =
  WANT.ALG_SPAKE2P_HMAC && WANT.ECC_SECP_R1_521 ? 66 : WANT.ALG_SPAKE2P_HMAC && WANT.ECC_SECP_R1_384 ? 48 : 32;

/** The longest output of `psa_pake_output`. @when HAS_PAKE */
export const PSA_PAKE_OUTPUT_MAX_SIZE: number = 1 + 2 * MAX_COORDINATE_LENGTH;
/** The longest input of `psa_pake_input`. @when HAS_PAKE */
export const PSA_PAKE_INPUT_MAX_SIZE: number = PSA_PAKE_OUTPUT_MAX_SIZE;

/** The length of a step's value on the NIST curve of this size, or 0 if the algorithm has no such step. */
export function stepLength(alg: number, bits: number, step: number): number {
  const pointLength = 1 + 2 * bitsToBytes(bits);
  if (WANT.ALG_JPAKE && isJpake(alg)) {
    if (step === pake.PSA_PAKE_STEP_KEY_SHARE || step === pake.PSA_PAKE_STEP_ZK_PUBLIC) return pointLength;
    return step === pake.PSA_PAKE_STEP_ZK_PROOF ? bitsToBytes(bits) : 0;
  }
  const usesCmac = WANT.ALG_SPAKE2P_CMAC && isSpake2pCmac(alg);
  const usesHmac =
    (WANT.ALG_SPAKE2P_HMAC && isSpake2pHmac(alg)) || (WANT.ALG_SPAKE2P_MATTER && alg === PSA_ALG_SPAKE2P_MATTER);
  if (HAS_SPAKE2P && (usesCmac || usesHmac)) {
    if (step === pake.PSA_PAKE_STEP_KEY_SHARE) return pointLength;
    if (step === pake.PSA_PAKE_STEP_CONFIRM) return usesCmac ? CMAC_LENGTH : hashLength(alg);
  }
  return 0;
}

/** The length of what `psa_pake_output` returns for this step. @when HAS_PAKE */
export function PSA_PAKE_OUTPUT_SIZE(alg: number, primitive: number, output_step: number): number {
  const bits = pake.PSA_PAKE_PRIMITIVE_GET_BITS(primitive);
  const length = stepLength(checkUint32(alg), bits, checkUint32(output_step));
  const isKnown =
    primitive === pake.eccPrimitive(PSA_ECC_FAMILY_SECP_R1, bits) && bitsToBytes(bits) <= MAX_COORDINATE_LENGTH;
  return isKnown ? length : 0;
}

/** The most that `psa_pake_input` takes for this step. @when HAS_PAKE */
export function PSA_PAKE_INPUT_SIZE(alg: number, primitive: number, input_step: number): number {
  return PSA_PAKE_OUTPUT_SIZE(alg, primitive, input_step);
}
