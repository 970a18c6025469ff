/** A hash that drivers provide, in the shape that the mechanisms built on it expect. */
import { hashPart } from '../../api/algorithm-kinds.js';
import { hashBlockLength, hashLength } from '../../api/hash-sizes.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { releaseHandles, type State } from '../../base/state.js';
import { DRIVER } from '../../config.js';
import {
  digestParts,
  finishHash,
  startHash,
  updateHash,
  withRepeatedPrefix,
  type Hash,
} from '../../primitives/hash/hash.js';
import { builtinHashOf, HASH_STATE_SIZE } from '../hash.js';
import { bytesFrom, callDriver, serves, tryRoutes } from './call.js';
import {
  absorbAll,
  absorbInto,
  finishSession,
  openSession,
  sessionAt,
  setUpSession,
  withSession,
  type Session,
} from './session.js';
import * as table from './table.js';

/** Lends `use` the parts as one message. They may be secret. */
export function withMessage<Result>(parts: readonly Uint8Array[], use: (message: Uint8Array) => Result): Result {
  return parts.length === 1 ? use(parts[0]) : withSecret(concat(parts), use);
}

function digestOf(alg: number, parts: readonly Uint8Array[]): Uint8Array {
  const length = hashLength(alg);
  const digest = tryRoutes(table.hash_compute, alg, undefined, (route) =>
    DRIVER.multipart && route.$steps
      ? withSession(route, undefined, alg, (session) => bytesFrom(finishSession(absorbAll(session, parts), []), length))
      : withMessage(parts, (message) => bytesFrom(callDriver(route.$entryPoint, [alg, message]), length)),
  );
  return digest || digestParts(builtinHashOf(alg), parts);
}

function start(alg: number, state: State): void {
  if (DRIVER.hash_setup) {
    releaseHandles(state);
    if (tryRoutes(table.hash_setup, alg, undefined, (route) => setUpSession(route, state, undefined, alg))) return;
  }
  startHash(builtinHashOf(alg), state);
}

function update(alg: number, state: State, data: Uint8Array): void {
  const session = DRIVER.hash_setup && sessionAt(state);
  if (session) absorbInto(session, data);
  else updateHash(builtinHashOf(alg), state, data);
}

function finish(alg: number, state: State): Uint8Array {
  const session = DRIVER.hash_setup && sessionAt(state);
  if (!session) return finishHash(builtinHashOf(alg), state);
  try {
    return bytesFrom(finishSession(session, []), hashLength(alg));
  } finally {
    releaseHandles(state);
  }
}

/** The hash that `scheme` is, or is built on, if some driver offers it. */
export function drivenHash(scheme: number): Hash | undefined {
  const alg = hashPart(scheme);
  if (!table.hash_compute.some((route) => serves(route, alg, undefined))) return undefined;
  return {
    $digestLength: hashLength(alg),
    $blockLength: hashBlockLength(alg),
    $stateSize: HASH_STATE_SIZE,
    $digest: (_hash, message) => digestOf(alg, [message]),
    $digestParts: (_hash, parts) => digestOf(alg, parts),
    $withPrefix: withRepeatedPrefix,
    $startHash: (_hash, state) => start(alg, state),
    $updateHash: (_hash, state, data) => update(alg, state, data),
    $finishHash: (_hash, state) => finish(alg, state),
  };
}

/** Gives `target` a driver's operation like that of `source`. Only a driver can copy its handle. */
export function cloneSession(source: State, target: State): void {
  const { $sessionSteps: steps, $driverOperation: original } = sessionAt(source) as Session;
  openSession(steps, target, 0, (copy) => {
    copy.context.set(original.context);
    if (steps.$driverClone) return callDriver(steps.$driverClone, [original, copy]);
    return ensure(original.handle === undefined, PSA_ERROR_NOT_SUPPORTED);
  });
}
