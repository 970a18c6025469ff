/** A PAKE operation: setting it up, and ending it. */
import { isJpake, isPake } from '../../api/algorithm-kinds.js';
import { PSA_KEY_USAGE_DERIVE, PSA_KEY_USAGE_DERIVE_PUBLIC } from '../../api/key-attributes.js';
import { familyOf, isKeyPair } from '../../api/key-kinds.js';
import { PSA_ECC_FAMILY_SECP_R1 } from '../../api/key-types.js';
import * as pake from '../../api/pake.js';
import { PSA_ERROR_BAD_STATE, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { checkBytes, checkUint32 } from '../../base/arguments.js';
import { copyOf, equalBytes, wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { WANT } from '../../config.js';
import { pakeSetup } from '../../dispatch/pake.js';
import { HAS_SPAKE2P } from '../../features.js';
import type { Exchange } from '../../mechanisms/pake/protocol.js';
import { pakeCapability } from '../keys/capability/asymmetric.js';
import { keyFor } from '../keys/use.js';
import { PAKE_OPERATION } from '../operation.js';
import * as suites from './cipher-suite.js';
import type { psa_pake_cipher_suite_t } from './cipher-suite.js';

const JPAKE_BITS = 256;

/** A password-authenticated key exchange. @opaque */
export interface psa_pake_operation_t {
  readonly $kind: number;
  $exchange: Exchange | undefined;
}

/** Otherwise it is SPAKE2+, since the algorithm has passed `psa_pake_setup`. */
export function runsJpake(alg: number): boolean {
  return WANT.ALG_JPAKE && (!HAS_SPAKE2P || isJpake(alg));
}

function exchangeOf(operation: psa_pake_operation_t): Exchange | undefined {
  ensure(operation && operation.$kind === PAKE_OPERATION);
  return operation.$exchange;
}

function wipeExchange(exchange: Exchange | undefined): void {
  if (exchange) [exchange.$password.$data, ...exchange.$kept].forEach((bytes) => bytes && wipe(bytes));
}

/** An inactive operation. @when HAS_PAKE */
export function psa_pake_operation_init(): psa_pake_operation_t {
  return { $kind: PAKE_OPERATION, $exchange: undefined };
}

/** Wipes the operation's secrets, and makes it inactive. @when HAS_PAKE */
export function psa_pake_abort(operation: psa_pake_operation_t): void {
  wipeExchange(exchangeOf(operation));
  operation.$exchange = undefined;
}

/** Runs one call of an active operation, and aborts the operation if the call fails. */
export function withExchange<Result>(operation: psa_pake_operation_t, call: (exchange: Exchange) => Result): Result {
  const exchange = exchangeOf(operation);
  ensure(exchange, PSA_ERROR_BAD_STATE);
  try {
    const result = call(exchange);
    // The host's entropy source may have aborted the operation, and so wiped the password that the call was using.
    ensure(operation.$exchange === exchange, PSA_ERROR_BAD_STATE);
    return result;
  } catch (error) {
    wipeExchange(exchange);
    psa_pake_abort(operation);
    throw error;
  }
}

/**
 * Starts an exchange with a copy of the key: a password for J-PAKE, a SPAKE2+ key for SPAKE2+. A failure leaves the
 * operation as it was. A failure of any later call aborts it.
 * @when HAS_PAKE
 */
export function psa_pake_setup(
  operation: psa_pake_operation_t,
  password_key: number,
  cipher_suite: psa_pake_cipher_suite_t,
): void {
  ensure(!exchangeOf(operation), PSA_ERROR_BAD_STATE);
  const alg = suites.psa_pake_cs_get_algorithm(cipher_suite);
  const primitive = suites.psa_pake_cs_get_primitive(cipher_suite);
  const confirmation = suites.psa_pake_cs_get_key_confirmation(cipher_suite);
  ensure(isPake(alg) && confirmation <= pake.PSA_PAKE_UNCONFIRMED_KEY);
  const key = keyFor(password_key, PSA_KEY_USAGE_DERIVE, alg);
  // The role is not known yet, so the key need only suit the less demanding one.
  ensure(pakeCapability(alg).$suits(key, PSA_KEY_USAGE_DERIVE_PUBLIC));
  if (runsJpake(alg)) {
    ensure(primitive === pake.eccPrimitive(PSA_ECC_FAMILY_SECP_R1, JPAKE_BITS), PSA_ERROR_NOT_SUPPORTED);
    ensure(confirmation === pake.PSA_PAKE_UNCONFIRMED_KEY);
  } else {
    ensure(primitive === pake.eccPrimitive(familyOf(key.$type), key.$bits));
    // RFC 9383 lets no key be used before it is confirmed.
    ensure(confirmation === pake.PSA_PAKE_CONFIRMED_KEY, PSA_ERROR_NOT_SUPPORTED);
  }
  pakeSetup(key, alg);
  operation.$exchange = {
    $pakeAlg: alg,
    $groupBits: pake.PSA_PAKE_PRIMITIVE_GET_BITS(primitive),
    $password: { ...key, $data: copyOf(key.$data) },
    $role: undefined,
    $userId: undefined,
    $peerId: undefined,
    $pakeContext: undefined,
    $stepsDone: 0,
    $isSending: false,
    $kept: [],
  };
}

/** Each setting is given at most once, and before any step. */
function ensureUnset(exchange: Exchange, setting: unknown): void {
  ensure(!exchange.$stepsDone && setting === undefined, PSA_ERROR_BAD_STATE);
}

/** SPAKE2+ needs `PSA_PAKE_ROLE_CLIENT`, with a key pair, or `PSA_PAKE_ROLE_SERVER`. J-PAKE has none. @when HAS_PAKE */
export function psa_pake_set_role(operation: psa_pake_operation_t, role: number): void {
  withExchange(operation, (exchange) => {
    ensureUnset(exchange, exchange.$role);
    checkUint32(role);
    ensure(
      runsJpake(exchange.$pakeAlg)
        ? role === pake.PSA_PAKE_ROLE_NONE
        : role === pake.PSA_PAKE_ROLE_SERVER ||
            (role === pake.PSA_PAKE_ROLE_CLIENT && isKeyPair(exchange.$password.$type)),
    );
    exchange.$role = role;
  });
}

function identity(exchange: Exchange, given: Uint8Array, other: Uint8Array | undefined): Uint8Array {
  const id = copyOf(checkBytes(given));
  // With equal identities, our own proofs could be sent back to us as the peer's (RFC 8236, section 2.2).
  if (runsJpake(exchange.$pakeAlg)) ensure(id.length && !(other && equalBytes(id, other)));
  return id;
}

/** Sets this side's identity. J-PAKE needs one; TLS and Thread use "client" and "server". @when HAS_PAKE */
export function psa_pake_set_user(operation: psa_pake_operation_t, user_id: Uint8Array): void {
  withExchange(operation, (exchange) => {
    ensureUnset(exchange, exchange.$userId);
    exchange.$userId = identity(exchange, user_id, exchange.$peerId);
  });
}

/** Sets the other side's identity. J-PAKE needs one, that differs from the user's. @when HAS_PAKE */
export function psa_pake_set_peer(operation: psa_pake_operation_t, peer_id: Uint8Array): void {
  withExchange(operation, (exchange) => {
    ensureUnset(exchange, exchange.$peerId);
    exchange.$peerId = identity(exchange, peer_id, exchange.$userId);
  });
}

/** Sets SPAKE2+'s context. An empty one is not the same as none. J-PAKE takes none. @when HAS_PAKE */
export function psa_pake_set_context(operation: psa_pake_operation_t, context: Uint8Array): void {
  withExchange(operation, (exchange) => {
    ensureUnset(exchange, exchange.$pakeContext);
    ensure(!runsJpake(exchange.$pakeAlg), PSA_ERROR_BAD_STATE);
    exchange.$pakeContext = copyOf(checkBytes(context));
  });
}
