/** MACs by drivers. They compute the whole MAC, and core truncates it. */
import { encodedLength, withLength } from '../../api/algorithm-kinds.js';
import { fullMacLength } from '../../api/hash-sizes.js';
import { PSA_KEY_USAGE_SIGN_MESSAGE } from '../../api/key-attributes.js';
import { PSA_ERROR_INVALID_SIGNATURE } from '../../api/status.js';
import { newBytes } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import type { State } from '../../base/state.js';
import { DRIVER } from '../../config.js';
import { beforeBuiltin, bytesFrom, callWithKey, noResult, tryRoutes } from './call.js';
import { withMessage } from './hash.js';
import { absorbAll, finishSession, sessionAt, setUpSession, withSession, type Session } from './session.js';
import * as table from './table.js';

export function finishMacIn(session: Session, alg: number): Uint8Array {
  return bytesFrom(finishSession(session, []), fullMacLength(session.$sessionKeyType, alg));
}

export function macByDriver(key: Key, macAlg: number, parts: readonly Uint8Array[]): Uint8Array | undefined {
  const alg = withLength(macAlg, 0);
  return beforeBuiltin(table.mac_compute, alg, key, (route) =>
    DRIVER.multipart && route.$steps
      ? withSession(route, key, alg, (session) => finishMacIn(absorbAll(session, parts), alg))
      : withMessage(parts, (input) => bytesFrom(callWithKey(route, key, [alg, input]), fullMacLength(key.$type, alg))),
  );
}

/** For a key that is in no slot, such as a derivation's. An empty HMAC key gives the same MACs as one zero byte. */
export function macOfBytes(
  type: number,
  bytes: Uint8Array,
  alg: number,
  parts: readonly Uint8Array[],
): Uint8Array | undefined {
  const data = bytes.length ? bytes : newBytes(1);
  const policy = { $usage: PSA_KEY_USAGE_SIGN_MESSAGE, $alg: alg, $alg2: 0 };
  return macByDriver({ ...policy, $id: 0, $lifetime: 0, $type: type, $bits: 8 * data.length, $data: data }, alg, parts);
}

/** A driver that compares a MAC is never asked about one that is shorter than the algorithm says. */
function ensureMacLength(keyType: number, alg: number, mac: Uint8Array): void {
  ensure(mac.length === (encodedLength(alg) || fullMacLength(keyType, alg)), PSA_ERROR_INVALID_SIGNATURE);
}

/** Whether a driver has verified the MAC without showing it. */
export function verifyMacByDriver(key: Key, alg: number, input: Uint8Array, mac: Uint8Array): true | undefined {
  return tryRoutes(table.mac_verify, withLength(alg, 0), key, (route) => {
    ensureMacLength(key.$type, alg, mac);
    return noResult(
      DRIVER.multipart && route.$steps
        ? withSession(route, key, alg, (session) => finishSession(absorbAll(session, [input]), [mac]))
        : callWithKey(route, key, [alg, input, mac]),
    );
  });
}

export function startMacByDriver(state: State, key: Key, macAlg: number): Session | undefined {
  const alg = withLength(macAlg, 0);
  return beforeBuiltin(table.mac_sign_setup, alg, key, (route) => setUpSession(route, state, key, alg));
}

/** Whether a driver has started an operation that it will end by comparing. */
export function startMacCheckByDriver(state: State, key: Key, alg: number): true | undefined {
  return tryRoutes(
    table.mac_verify_setup,
    withLength(alg, 0),
    key,
    (route) => (setUpSession(route, state, key, alg).$reverses = true),
  );
}

/** Whether the operation is such a one, and the MAC is right. */
export function finishMacCheckByDriver(state: State, alg: number, mac: Uint8Array): boolean {
  const session = sessionAt(state);
  if (!session?.$reverses) return false;
  ensureMacLength(session.$sessionKeyType, alg, mac);
  return noResult(finishSession(session, [mac]));
}
