/** Finds the drivers for a call, calls them, and checks what comes back. */
import { locationOf } from '../../api/key-attributes.js';
import * as statuses from '../../api/status.js';
import { isBytes } from '../../base/arguments.js';
import { concat } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { callHost } from '../../base/platform.js';
import { DRIVER } from '../../config.js';
import { keyCode, type EntryPoint, type Route } from './route.js';

/** Whether a driver holds the key, so that `$data` is a reference and not the key. */
export function isOpaque(key: KeyDraft): boolean {
  return DRIVER.opaque && !!locationOf(key.$lifetime);
}

export function ensureLocal(key: KeyDraft): void {
  ensure(!isOpaque(key), statuses.PSA_ERROR_NOT_SUPPORTED);
}

export function statusOf(error: unknown): unknown {
  return (Object(error) as { status?: unknown }).status;
}

/** Whether a failed validation is the driver's own trouble, rather than its verdict on the key. */
export function isDriverFault(error: unknown): boolean {
  const status = statusOf(error);
  return status !== statuses.PSA_ERROR_INVALID_ARGUMENT && status !== statuses.PSA_ERROR_NOT_SUPPORTED;
}

function failureFrom(cause: unknown): Error {
  const given = statusOf(cause) as number;
  const isPsaError =
    (given | 0) === given && given <= statuses.PSA_ERROR_PROGRAMMER_ERROR && given >= statuses.PSA_ERROR_DATA_INVALID;
  const status = isPsaError ? given : statuses.PSA_ERROR_GENERIC_ERROR;
  return Object.assign(Error('PSA error ' + status), { status, cause });
}

/** Whatever the driver throws comes out as a PSA error. */
export function callDriver(entryPoint: EntryPoint | undefined, parameters: unknown[]): unknown {
  ensure(entryPoint, statuses.PSA_ERROR_NOT_SUPPORTED);
  return callHost(() => {
    try {
      return entryPoint(...parameters);
    } catch (error) {
      throw failureFrom(error);
    }
  });
}

/** For cleaning up, which must go on whatever the driver does. */
export function callQuietly(entryPoint: EntryPoint, parameters: unknown[]): void {
  try {
    callDriver(entryPoint, parameters);
  } catch {
    // There is nobody to tell.
  }
}

/** For what a driver has returned. */
export function ensureSound(condition: unknown): asserts condition {
  ensure(condition, statuses.PSA_ERROR_CORRUPTION_DETECTED);
}

/** For an entry point with no output. A `false`, a C status or a promise must not pass for success. */
export function noResult(result: unknown): true {
  ensureSound(result === undefined);
  return true;
}

/** A driver gives up an `ArrayBuffer` that it returns. */
function isHandedOver(result: unknown): result is ArrayBuffer {
  return Object.prototype.toString.call(result) === '[object ArrayBuffer]';
}

/** The pieces of an output, which is bytes, an array of them, or an `ArrayBuffer`. */
export function piecesOf(result: unknown): Uint8Array[] {
  if (isHandedOver(result)) return [new Uint8Array(result)];
  const pieces: unknown[] = Array.isArray(result) ? result : [result];
  for (const piece of pieces) ensureSound(isBytes(piece));
  return pieces as Uint8Array[];
}

/** An output in a buffer of its own. */
export function bytesFrom(result: unknown, least: number, most: number = least): Uint8Array {
  const pieces = piecesOf(result);
  const bytes = isHandedOver(result) ? pieces[0] : concat(pieces);
  ensureSound(bytes.length >= least && bytes.length <= most);
  return bytes;
}

/** For an entry point with several outputs. */
export function fieldsOf(result: unknown): Record<string, unknown> {
  ensureSound(Object(result) === result);
  return result as Record<string, unknown>;
}

export function attributesOf({ $type, $bits, $usage, $alg, $alg2, $lifetime, $id }: KeyDraft): object {
  return { type: $type, bits: $bits, usage: $usage, alg: $alg, alg2: $alg2, lifetime: $lifetime, id: $id };
}

/** Calls a route's entry point with the key's attributes and buffer, and then these parameters. */
export function callWithKey(route: Route, key: Key, parameters: unknown[]): unknown {
  return callDriver(route.$entryPoint, [attributesOf(key), key.$data, ...parameters]);
}

/** A key whose size is not known yet matches every size of its type. */
export function takesKey({ $location, $keyCodes }: Route, key: KeyDraft): boolean {
  if ($location !== locationOf(key.$lifetime)) return false;
  if (!key.$bits) return $keyCodes.some((code) => code % 0x10000 === key.$type);
  return $keyCodes.indexOf(keyCode(key.$type, key.$bits)) >= 0 || $keyCodes.indexOf(key.$type) >= 0;
}

export function serves(route: Route, alg: number, key: KeyDraft | undefined): boolean {
  return route.$algorithms.indexOf(alg) >= 0 && (!key || takesKey(route, key));
}

/** The result of the first route that serves the call and does not decline it, if there is one. */
export function tryRoutes<Result>(
  routes: readonly Route[],
  alg: number,
  key: KeyDraft | undefined,
  attempt: (route: Route) => Result,
): Result | undefined {
  for (const route of routes) {
    if (!serves(route, alg, key)) continue;
    try {
      return attempt(route);
    } catch (error) {
      if (!route.$fallback || statusOf(error) !== statuses.PSA_ERROR_NOT_SUPPORTED) throw error;
    }
  }
  return undefined;
}

/** The same, where built-in code comes next. That is never given an opaque key. */
export function beforeBuiltin<Result>(
  routes: readonly Route[],
  alg: number,
  key: KeyDraft,
  attempt: (route: Route) => Result,
): Result | undefined {
  const result = tryRoutes(routes, alg, key, attempt);
  if (!result) ensureLocal(key);
  return result;
}
