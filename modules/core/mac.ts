/** The MAC functions of the API. */
import { encodedLength, isHmac, withLength } from '../api/algorithm-kinds.js';
import { PSA_ALG_CMAC } from '../api/algorithms.js';
import { fullMacLength } from '../api/hash-sizes.js';
import { PSA_KEY_USAGE_SIGN_MESSAGE, PSA_KEY_USAGE_VERIFY_MESSAGE } from '../api/key-attributes.js';
import { cipherBlockLength } from '../api/key-kinds.js';
import { PSA_KEY_TYPE_HMAC } from '../api/key-types.js';
import { PSA_ERROR_BAD_STATE, PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { checkBytes } from '../base/arguments.js';
import { dataView, truncate } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { innerState, type State } from '../base/state.js';
import { DRIVER, WANT } from '../config.js';
import { finishMacCheckByDriver, startMacCheckByDriver, verifyMacByDriver } from '../dispatch/drivers/mac.js';
import { computeMac, finishMac, MAC_STATE_SIZE, startMac, updateMac } from '../dispatch/mac.js';
import { ensureMatch } from './compare.js';
import { keyFor } from './keys/use.js';
import {
  conclude,
  HEADER_FIELDS,
  MAC_OPERATION,
  newOperation,
  proceed,
  resetOperation,
  setUp,
  type Operation,
} from './operation.js';

/** A multipart MAC. @opaque */
export interface psa_mac_operation_t extends Operation {
  readonly $kind: number;
}

/** Mbed TLS's limit: anything shorter is too easy to guess. */
const SHORTEST_MAC = 4;

const USAGE_AT = HEADER_FIELDS;
const KEY_TYPE_AT = HEADER_FIELDS + 2;
const MAC_AT = 8;

/** The bytes that a MAC operation's state takes. @when HAS_MAC */
export const PSA_MAC_OPERATION_SIZE: number = MAC_AT + MAC_STATE_SIZE;

/** The key, if it suits the algorithm and the MAC's length is one that they can give. */
function macKey(id: number, usage: number, alg: number): Key {
  const key = keyFor(id, usage, alg);
  if (WANT.ALG_HMAC && isHmac(alg)) ensure(key.$type === PSA_KEY_TYPE_HMAC);
  else {
    ensure(WANT.ALG_CMAC && withLength(alg, 0) === PSA_ALG_CMAC, PSA_ERROR_NOT_SUPPORTED);
    ensure(cipherBlockLength(key.$type) > 1);
  }
  const fullLength = fullMacLength(key.$type, alg);
  const length = encodedLength(alg) || fullLength;
  ensure(fullLength && length >= SHORTEST_MAC, PSA_ERROR_NOT_SUPPORTED);
  ensure(length <= fullLength);
  return key;
}

function shorten(mac: Uint8Array, alg: number): Uint8Array {
  return encodedLength(alg) ? truncate(mac, encodedLength(alg)) : mac;
}

function compute(id: number, usage: number, alg: number, input: Uint8Array): Uint8Array {
  return shorten(computeMac(macKey(id, usage, alg), alg, checkBytes(input)), alg);
}

/** The MAC of a message. @when HAS_MAC */
export function psa_mac_compute(key: number, alg: number, input: Uint8Array): Uint8Array {
  return compute(key, PSA_KEY_USAGE_SIGN_MESSAGE, alg, input);
}

/** Throws `PSA_ERROR_INVALID_SIGNATURE` unless the message has this MAC. @when HAS_MAC */
export function psa_mac_verify(key: number, alg: number, input: Uint8Array, mac: Uint8Array): void {
  if (DRIVER.mac_verify) {
    const found = macKey(key, PSA_KEY_USAGE_VERIFY_MESSAGE, alg);
    if (verifyMacByDriver(found, alg, checkBytes(input), checkBytes(mac))) return;
  }
  ensureMatch(compute(key, PSA_KEY_USAGE_VERIFY_MESSAGE, alg, input), mac);
}

/** An inactive operation, in `memory` if that is given: enough bytes, at an offset divisible by 8. @when HAS_MAC */
export function psa_mac_operation_init(memory?: Uint8Array): psa_mac_operation_t {
  return newOperation(MAC_OPERATION, PSA_MAC_OPERATION_SIZE, memory);
}

function start(operation: Operation, id: number, usage: number, alg: number): void {
  setUp(operation, MAC_OPERATION, alg, (state) => {
    const key = macKey(id, usage, alg);
    const header = dataView(state);
    header.setUint16(USAGE_AT, usage);
    header.setUint16(KEY_TYPE_AT, key.$type);
    if (DRIVER.mac_verify_setup && usage === PSA_KEY_USAGE_VERIFY_MESSAGE) {
      if (startMacCheckByDriver(innerState(state, MAC_AT), key, alg)) return;
    }
    startMac(innerState(state, MAC_AT), key, alg);
  });
}

function keyTypeIn(state: State): number {
  return dataView(state).getUint16(KEY_TYPE_AT);
}

function finish(operation: Operation, usage: number): Uint8Array {
  return conclude(operation, MAC_OPERATION, (state, alg) => {
    ensure(dataView(state).getUint16(USAGE_AT) === usage, PSA_ERROR_BAD_STATE);
    return shorten(finishMac(innerState(state, MAC_AT), keyTypeIn(state), alg), alg);
  });
}

/** Starts to compute a MAC in parts. @when HAS_MAC */
export function psa_mac_sign_setup(operation: psa_mac_operation_t, key: number, alg: number): void {
  start(operation, key, PSA_KEY_USAGE_SIGN_MESSAGE, alg);
}

/** Starts to verify a MAC in parts. @when HAS_MAC */
export function psa_mac_verify_setup(operation: psa_mac_operation_t, key: number, alg: number): void {
  start(operation, key, PSA_KEY_USAGE_VERIFY_MESSAGE, alg);
}

/** Adds a part of the message. @when HAS_MAC */
export function psa_mac_update(operation: psa_mac_operation_t, input: Uint8Array): void {
  proceed(operation, MAC_OPERATION, (state, alg) =>
    updateMac(innerState(state, MAC_AT), keyTypeIn(state), alg, checkBytes(input)),
  );
}

/** Ends the operation, and returns the MAC. @when HAS_MAC */
export function psa_mac_sign_finish(operation: psa_mac_operation_t): Uint8Array {
  return finish(operation, PSA_KEY_USAGE_SIGN_MESSAGE);
}

/** Ends the operation, and throws `PSA_ERROR_INVALID_SIGNATURE` unless the MAC is this one. @when HAS_MAC */
export function psa_mac_verify_finish(operation: psa_mac_operation_t, mac: Uint8Array): void {
  if (DRIVER.mac_verify_setup) {
    const isDone = proceed(operation, MAC_OPERATION, (state, alg) =>
      finishMacCheckByDriver(innerState(state, MAC_AT), alg, checkBytes(mac)),
    );
    if (isDone) return psa_mac_abort(operation);
  }
  ensureMatch(finish(operation, PSA_KEY_USAGE_VERIFY_MESSAGE), mac);
}

/** Makes the operation inactive, and zeroes its state. @when HAS_MAC */
export function psa_mac_abort(operation: psa_mac_operation_t): void {
  resetOperation(operation, MAC_OPERATION);
}
