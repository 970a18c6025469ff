/** The inputs of a key derivation. */
import {
  agreementBase,
  isKeyAgreement,
  isKeyDerivationStretching,
  isSp800108CounterHmac,
} from '../../api/algorithm-kinds.js';
import { PSA_ALG_SP800_108_COUNTER_CMAC } from '../../api/algorithms.js';
import {
  isSecretStep,
  PSA_KEY_DERIVATION_INPUT_PASSWORD,
  PSA_KEY_DERIVATION_INPUT_SALT,
  PSA_KEY_DERIVATION_INPUT_SECRET,
} from '../../api/derivation-steps.js';
import { PSA_KEY_USAGE_DERIVE, PSA_KEY_USAGE_VERIFY_DERIVATION } from '../../api/key-attributes.js';
import * as types from '../../api/key-types.js';
import { PSA_ERROR_BAD_STATE } from '../../api/status.js';
import { checkBytes, checkUint32, checkUint64 } from '../../base/arguments.js';
import { withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { DRIVER, WANT } from '../../config.js';
import { agree } from '../../dispatch/agreement.js';
import { inputInteger, kdfOf } from '../../dispatch/derivation.js';
import { ensureLocal } from '../../dispatch/drivers/call.js';
import { HAS_PBKDF2 } from '../../features.js';
import { PERMISSIONS_AT } from '../../mechanisms/derivation/kdf.js';
import { keyFor, keyWithUsage } from '../keys/use.js';
import { abortOnFailure, algorithmOf, DERIVATION_OPERATION, proceed, stateOf, type Operation } from '../operation.js';
import { kdfPart, MAY_ONLY_VERIFY, MAY_OUTPUT_KEY, type psa_key_derivation_operation_t } from './operation.js';

const EITHER_USAGE = PSA_KEY_USAGE_DERIVE | PSA_KEY_USAGE_VERIFY_DERIVATION;

function feed(operation: Operation, kdfAlg: number, step: number, data: Uint8Array, keyType: number): void {
  kdfOf(kdfAlg).$input(operation.$state, operation.$inputs, kdfAlg, step, data, keyType);
}

function stepTakes(kdfAlg: number, step: number, keyType: number): boolean {
  if (WANT.KEY_TYPE_PEPPER && keyType === types.PSA_KEY_TYPE_PEPPER) {
    return step === PSA_KEY_DERIVATION_INPUT_SALT && isKeyDerivationStretching(kdfAlg);
  }
  if (!isSecretStep(step)) return keyType === types.PSA_KEY_TYPE_RAW_DATA;
  return (
    keyType === types.PSA_KEY_TYPE_DERIVE ||
    (HAS_PBKDF2 && keyType === types.PSA_KEY_TYPE_PASSWORD && step === PSA_KEY_DERIVATION_INPUT_PASSWORD) ||
    (WANT.ALG_SP800_108_COUNTER_HMAC && keyType === types.PSA_KEY_TYPE_HMAC && isSp800108CounterHmac(kdfAlg)) ||
    // This one checks its cipher's key itself.
    (WANT.ALG_SP800_108_COUNTER_CMAC && kdfAlg === PSA_ALG_SP800_108_COUNTER_CMAC)
  );
}

/** Feeds material that the caller cannot see. */
function feedKey(operation: Operation, alg: number, step: number, data: Uint8Array, keyType: number): void {
  ensure(stepTakes(kdfPart(alg), checkUint32(step), keyType));
  feed(operation, kdfPart(alg), step, data, keyType);
  if (step === PSA_KEY_DERIVATION_INPUT_SECRET || (HAS_PBKDF2 && step === PSA_KEY_DERIVATION_INPUT_PASSWORD)) {
    operation.$state[PERMISSIONS_AT] |= MAY_OUTPUT_KEY;
  }
}

/** Gives an input as bytes. If it is the secret or the password, no key can be derived. @when HAS_KDF */
export function psa_key_derivation_input_bytes(
  operation: psa_key_derivation_operation_t,
  step: number,
  data: Uint8Array,
): void {
  proceed(operation, DERIVATION_OPERATION, (_, alg) =>
    feed(operation, kdfPart(alg), step, checkBytes(data), types.PSA_KEY_TYPE_NONE),
  );
}

/** Gives an input that is a number. @when HAS_KDF */
export function psa_key_derivation_input_integer(
  operation: psa_key_derivation_operation_t,
  step: number,
  value: number,
): void {
  proceed(operation, DERIVATION_OPERATION, (state, alg) => inputInteger(state, kdfPart(alg), step, checkUint64(value)));
}

/**
 * Gives an input from a key that has `PSA_KEY_USAGE_DERIVE`. With `PSA_KEY_USAGE_VERIFY_DERIVATION` alone, the output
 * can be verified but not read.
 * @when HAS_KDF
 */
export function psa_key_derivation_input_key(
  operation: psa_key_derivation_operation_t,
  step: number,
  key: number,
): void {
  abortOnFailure(operation, DERIVATION_OPERATION, (state, alg) => {
    // As in Mbed TLS, a fault in the key is reported before an inactive operation.
    const found = alg ? keyFor(key, EITHER_USAGE, alg) : keyWithUsage(key, EITHER_USAGE);
    ensure(alg, PSA_ERROR_BAD_STATE);
    if (DRIVER.opaque) ensureLocal(found);
    feedKey(operation, alg, step, found.$data, found.$type);
    if (!(found.$usage & PSA_KEY_USAGE_DERIVE)) state[PERMISSIONS_AT] |= MAY_ONLY_VERIFY;
  });
}

/** Gives a key agreement's shared secret as an input. @when HAS_KDF && HAS_AGREEMENT */
export function psa_key_derivation_key_agreement(
  operation: psa_key_derivation_operation_t,
  step: number,
  private_key: number,
  peer_key: Uint8Array,
): void {
  const alg = algorithmOf(stateOf(operation, DERIVATION_OPERATION));
  ensure(isKeyAgreement(alg));
  const key = keyFor(private_key, PSA_KEY_USAGE_DERIVE, alg);
  proceed(operation, DERIVATION_OPERATION, () =>
    withSecret(agree(key, agreementBase(alg), checkBytes(peer_key)), (secret) =>
      feedKey(operation, alg, step, secret, types.PSA_KEY_TYPE_DERIVE),
    ),
  );
}
