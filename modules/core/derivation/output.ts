/** The output of a key derivation: bytes, keys and comparisons. */
import { PSA_KEY_DERIVATION_UNLIMITED_CAPACITY } from '../../api/derivation-sizes.js';
import { PSA_KEY_USAGE_VERIFY_DERIVATION } from '../../api/key-attributes.js';
import { isPublicKey } from '../../api/key-kinds.js';
import { PSA_KEY_TYPE_PASSWORD_HASH } from '../../api/key-types.js';
import { PSA_ERROR_INSUFFICIENT_DATA, PSA_ERROR_NOT_PERMITTED } from '../../api/status.js';
import { checkBytes, checkObject, checkUint32 } from '../../base/arguments.js';
import { dataView, newBytes, wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { KeyDraft } from '../../base/key.js';
import { DRIVER, USES, WANT } from '../../config.js';
import { kdfOf } from '../../dispatch/derivation.js';
import { ensureLocal } from '../../dispatch/drivers/call.js';
import { deriveKey } from '../../dispatch/keys.js';
import { CAPACITY_AT, COUNTER_AT, PERMISSIONS_AT, SECRET_AT, UNREAD_AT } from '../../mechanisms/derivation/kdf.js';
import { ensureMatch } from '../compare.js';
import {
  checkCustomParameters,
  createKey,
  readAttributes,
  type psa_custom_key_parameters_t,
  type psa_key_attributes_t,
  type psa_key_production_parameters_t,
} from '../keys/create.js';
import { keyFor } from '../keys/use.js';
import { algorithmOf, DERIVATION_OPERATION, proceed, resetOperation, type Operation } from '../operation.js';
import {
  activeState,
  kdfPart,
  MAY_ONLY_VERIFY,
  MAY_OUTPUT_KEY,
  type psa_key_derivation_operation_t,
} from './operation.js';

/** The next bytes of the stream. As in Mbed TLS, a failure wipes the operation but leaves it active, and used up. */
function read(operation: Operation, length: number): Uint8Array {
  const state = activeState(operation);
  const header = dataView(state);
  const alg = algorithmOf(state);
  const capacity = header.getFloat64(CAPACITY_AT);
  const kdfAlg = kdfPart(alg);
  const kdf = kdfOf(kdfAlg);
  ensure(checkUint32(length) || capacity, PSA_ERROR_INSUFFICIENT_DATA);
  try {
    ensure(length <= capacity, PSA_ERROR_INSUFFICIENT_DATA);
    kdf.$beginRead(state, operation.$inputs, kdfAlg, length);
    if (!WANT.ALG_TLS12_PRF || capacity < PSA_KEY_DERIVATION_UNLIMITED_CAPACITY) {
      header.setFloat64(CAPACITY_AT, capacity - length);
    }
    const output = newBytes(length);
    for (let i = 0; i < length; i++) {
      if (!state[UNREAD_AT]) {
        const counter = header.getFloat64(COUNTER_AT) + 1;
        const block = kdf.$outputBlock(state, operation.$inputs, kdfAlg, counter);
        header.setFloat64(COUNTER_AT, counter);
        state.set(block, SECRET_AT - (state[UNREAD_AT] = block.length));
        wipe(block);
      }
      output[i] = state[SECRET_AT - state[UNREAD_AT]--];
    }
    return output;
  } catch (error) {
    resetOperation(operation, DERIVATION_OPERATION);
    header.setUint32(0, alg);
    throw error;
  }
}

/** Reads the next bytes. Asking for more than the capacity uses all of it up. @when HAS_KDF */
export function psa_key_derivation_output_bytes(
  operation: psa_key_derivation_operation_t,
  output_length: number,
): Uint8Array {
  if (USES.psa_key_derivation_input_key) {
    ensure(!(activeState(operation)[PERMISSIONS_AT] & MAY_ONLY_VERIFY), PSA_ERROR_NOT_PERMITTED);
  }
  return read(operation, output_length);
}

function outputKey(draft: KeyDraft, operation: Operation): number {
  ensure(draft.$bits);
  ensure(activeState(operation)[PERMISSIONS_AT] === MAY_OUTPUT_KEY, PSA_ERROR_NOT_PERMITTED);
  return createKey(draft, () => {
    ensure(!isPublicKey(draft.$type));
    return deriveKey(draft, (length) => read(operation, length));
  });
}

/** Makes a key from the next bytes, and returns its id. The secret or password must have been a key. @when HAS_KDF */
export function psa_key_derivation_output_key(
  attributes: psa_key_attributes_t,
  operation: psa_key_derivation_operation_t,
): number {
  return outputKey(readAttributes(attributes), operation);
}

/** The same with custom parameters, of which there are none: pass `{}` and no bytes. @when HAS_KDF */
export function psa_key_derivation_output_key_custom(
  attributes: psa_key_attributes_t,
  operation: psa_key_derivation_operation_t,
  custom: psa_custom_key_parameters_t,
  custom_data: Uint8Array,
): number {
  const draft = readAttributes(attributes);
  checkCustomParameters(draft, custom, custom_data);
  ensure(!custom_data.length);
  return outputKey(draft, operation);
}

/** Mbed TLS's older form of `psa_key_derivation_output_key_custom`. @when HAS_KDF */
export function psa_key_derivation_output_key_ext(
  attributes: psa_key_attributes_t,
  operation: psa_key_derivation_operation_t,
  params: psa_key_production_parameters_t,
): number {
  const { data = newBytes(0) } = checkObject(params);
  return psa_key_derivation_output_key_custom(attributes, operation, params, data);
}

/**
 * Throws `PSA_ERROR_INVALID_SIGNATURE` unless the next bytes are these. That aborts the operation.
 * @when HAS_KDF
 */
export function psa_key_derivation_verify_bytes(
  operation: psa_key_derivation_operation_t,
  expected_output: Uint8Array,
): void {
  const output = read(operation, checkBytes(expected_output).length);
  proceed(operation, DERIVATION_OPERATION, () => ensureMatch(output, expected_output));
}

/** The same, for the bytes of a `PASSWORD_HASH` key that has `PSA_KEY_USAGE_VERIFY_DERIVATION`. @when HAS_KDF */
export function psa_key_derivation_verify_key(operation: psa_key_derivation_operation_t, expected: number): void {
  const material = proceed(operation, DERIVATION_OPERATION, (_, alg) => {
    const key = keyFor(expected, PSA_KEY_USAGE_VERIFY_DERIVATION, alg);
    ensure(key.$type === PSA_KEY_TYPE_PASSWORD_HASH);
    if (DRIVER.opaque) ensureLocal(key);
    return key.$data;
  });
  psa_key_derivation_verify_bytes(operation, material);
}
