/** Keys that a driver holds. The library has only a reference to each, in the key's `$data`. */
import { locationOf, persistenceOf } from '../../api/key-attributes.js';
import { isPublicKey, publicTypeOf } from '../../api/key-kinds.js';
import { PSA_ERROR_DOES_NOT_EXIST, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { DRIVER } from '../../config.js';
import { checkKey } from '../keys.js';
import * as calls from './call.js';
import { materialFrom, publicKeyByDriver, referenceFrom, releaseKey } from './keys.js';
import type { Route } from './route.js';
import * as table from './table.js';

/** The volatile keys whose material is not the library's to destroy: those that are attached, or destroyed already. */
const disowned: KeyDraft[] = [];

export function hasOpaqueDriver(lifetime: number): boolean {
  return DRIVER.opaque && table.opaqueLocations.indexOf(locationOf(lifetime)) >= 0;
}

function ask(routes: readonly Route[], key: KeyDraft, attempt: (route: Route) => Uint8Array): Uint8Array {
  return calls.beforeBuiltin(routes, 0, key, attempt) as Uint8Array;
}

/** Hands over material that has been validated, and returns the reference. */
export function importOpaque(draft: KeyDraft, material: Uint8Array): Uint8Array {
  return ask(table.import_key, draft, ({ $entryPoint }) =>
    referenceFrom(calls.fieldsOf(calls.callDriver($entryPoint, [calls.attributesOf(draft), material])).key_buffer),
  );
}

/** The copy is in the same location. */
export function copyOpaque(source: Key, draft: KeyDraft): Uint8Array {
  return ask(table.copy_key, source, (route) =>
    referenceFrom(calls.callWithKey(route, source, [calls.attributesOf(draft)])),
  );
}

export function exportOpaque(key: Key): Uint8Array {
  if (isPublicKey(key.$type)) return publicKeyByDriver(key) as Uint8Array;
  return ask(table.export_key, key, (route) => materialFrom(calls.callWithKey(route, key, []), key.$type, key.$bits));
}

/** The public half as a local key, for verifying or encrypting where the driver does not. */
export function localPublicKey(key: Key): Key {
  const data = publicKeyByDriver(key) as Uint8Array;
  const local = { ...key, $id: 0, $lifetime: 0, $type: publicTypeOf(key.$type), $data: data };
  checkKey(local, data);
  return local;
}

/** Asks the location's driver for a key that was made outside the API. Returns its answer, unchecked. */
export function findProvidedKey(draft: KeyDraft, label: Uint8Array): Record<string, unknown> {
  const [route] = table.attach_key.filter(({ $location }) => $location === locationOf(draft.$lifetime));
  ensure(route && (!draft.$type || canAttach({ ...draft, $bits: 0 })), PSA_ERROR_NOT_SUPPORTED);
  return calls.fieldsOf(calls.callDriver(route.$entryPoint, [calls.attributesOf(draft), label]));
}

/** Whether both the config and the driver have keys of this type and size. */
export function canAttach(draft: KeyDraft): boolean {
  return table.attach_key.some((route) => calls.takesKey(route, draft));
}

export function disown(key: KeyDraft): void {
  if (disowned.indexOf(key) < 0) disowned.push(key);
}

/** Destroys the material, unless the key is attached. A driver that only wraps keys has nothing to destroy. */
export function destroyOpaque(key: Key): void {
  if (disowned.indexOf(key) >= 0) return;
  try {
    calls.tryRoutes(table.destroy_key, 0, key, (route) => calls.noResult(calls.callWithKey(route, key, [])));
  } catch (error) {
    if (calls.statusOf(error) !== PSA_ERROR_DOES_NOT_EXIST) throw error;
  }
}

/** For a key that is lost either way. */
export function destroyQuietly(key: Key): void {
  try {
    destroyOpaque(key);
  } catch {
    // The caller has a failure of its own to report, or nobody to report to.
  }
}

/** For a key that leaves its slot. A volatile one ends there, in its driver too. */
export function retireKey(key: Key): void {
  if (calls.isOpaque(key)) {
    if (!persistenceOf(key.$lifetime)) destroyQuietly(key);
    const index = disowned.indexOf(key);
    if (index >= 0) disowned.splice(index, 1);
  }
  releaseKey(key);
}
