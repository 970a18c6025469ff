/** Signatures by drivers. A context that is not empty goes only to the entry points that are declared to take one. */
import * as kinds from '../../api/algorithm-kinds.js';
import { PSA_ALG_EDDSA_CTX, PSA_ALG_PURE_EDDSA } from '../../api/algorithms.js';
import { isRsaKey } from '../../api/key-kinds.js';
import { PSA_SIGN_OUTPUT_SIZE } from '../../api/sign-sizes.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, copyOf } from '../../base/bytes.js';
import { ensure, fail } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { HAS_ECDSA, HAS_EDDSA, HAS_RSA_SIGN } from '../../features.js';
import { isEdwardsKey, isWeierstrassKey } from '../../mechanisms/ecc/families.js';
import type { MessagePlan } from '../../mechanisms/signature-scheme.js';
import { bytesFrom, callWithKey, isOpaque, noResult, serves, tryRoutes } from './call.js';
import type { Route } from './route.js';
import * as table from './table.js';

/** A key of the wrong kind is invalid, whoever provides the algorithm. */
function checkKind(key: Key, alg: number): void {
  if (HAS_ECDSA && kinds.isEcdsa(alg)) ensure(isWeierstrassKey(key.$type));
  if (HAS_EDDSA && (alg === PSA_ALG_PURE_EDDSA || alg === PSA_ALG_EDDSA_CTX || kinds.isHashEddsa(alg))) {
    ensure(isEdwardsKey(key.$type));
  }
  if (HAS_RSA_SIGN && (kinds.isRsaPss(alg) || kinds.isRsaPkcs1v15Sign(alg))) ensure(isRsaKey(key.$type));
}

function sign(routes: readonly Route[], key: Key, alg: number, inputs: Uint8Array[]): Uint8Array | undefined {
  checkKind(key, alg);
  return tryRoutes(routes, alg, key, (route) =>
    bytesFrom(callWithKey(route, key, [alg, ...inputs]), PSA_SIGN_OUTPUT_SIZE(key.$type, key.$bits, alg)),
  );
}

function verify(routes: readonly Route[], key: Key, alg: number, inputs: Uint8Array[]): true | undefined {
  checkKind(key, alg);
  return tryRoutes(routes, alg, key, (route) => noResult(callWithKey(route, key, [alg, ...inputs])));
}

export function signHashByDriver(
  key: Key,
  alg: number,
  hash: Uint8Array,
  context?: Uint8Array,
): Uint8Array | undefined {
  if (context?.length) return sign(table.sign_hash_with_context, key, alg, [hash, context]);
  return sign(table.sign_hash, key, alg, [hash]);
}

export function signMessageByDriver(
  key: Key,
  alg: number,
  message: Uint8Array,
  context?: Uint8Array,
): Uint8Array | undefined {
  if (context?.length) return sign(table.sign_message_with_context, key, alg, [message, context]);
  return sign(table.sign_message, key, alg, [message]);
}

/** Whether a driver has found the signature right. */
export function verifyHashByDriver(
  key: Key,
  alg: number,
  hash: Uint8Array,
  signature: Uint8Array,
  context?: Uint8Array,
): true | undefined {
  if (context?.length) return verify(table.verify_hash_with_context, key, alg, [hash, context, signature]);
  return verify(table.verify_hash, key, alg, [hash, signature]);
}

export function verifyMessageByDriver(
  key: Key,
  alg: number,
  message: Uint8Array,
  signature: Uint8Array,
  context?: Uint8Array,
): true | undefined {
  if (context?.length) return verify(table.verify_message_with_context, key, alg, [message, context, signature]);
  return verify(table.verify_message, key, alg, [message, signature]);
}

/** Whether only a driver can be counted on for a scheme that takes the message itself. */
export function needsWholeMessage(key: Key, alg: number, verifying: boolean): boolean {
  const routes = verifying ? table.verify_message : table.sign_message;
  return isOpaque(key) || routes.some((route) => !route.$fallback && serves(route, alg, key));
}

/** The driver interface has no multipart signature, so the message is gathered for the single-part entry point. */
export function gatheringPlan<Result>(complete: (message: Uint8Array) => Result): MessagePlan<Result> {
  const parts: Uint8Array[] = [];
  const refuse = (): never => fail(PSA_ERROR_NOT_SUPPORTED);
  return {
    $messageHash: {
      $digestLength: 0,
      $blockLength: 0,
      $stateSize: 0,
      $digest: refuse,
      $digestParts: refuse,
      $withPrefix: refuse,
      $startHash: () => {},
      $updateHash: (_hash, _state, part) => void parts.push(copyOf(part)),
      $finishHash: () => concat(parts),
    },
    $prefix: [],
    $complete: complete,
  };
}
