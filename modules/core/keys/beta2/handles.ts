/**
 * The key functions of the API's beta 2, where a slot is allocated, then given a policy, then filled. A handle is the
 * key's id, so every other call takes it. Each open handle of a persistent key is a lock on its slot.
 */
import { persistenceOf, POLICY_USAGES, withImpliedUsage } from '../../../api/key-attributes.js';
import {
  PSA_ERROR_ALREADY_EXISTS,
  PSA_ERROR_DOES_NOT_EXIST,
  PSA_ERROR_INVALID_HANDLE,
  PSA_ERROR_NOT_SUPPORTED,
} from '../../../api/status.js';
import { change, checkBytes, checkObject, checkUint32 } from '../../../base/arguments.js';
import { newBytes, wipeOnFailure } from '../../../base/bytes.js';
import { ensure } from '../../../base/errors.js';
import type { Key, KeyDraft } from '../../../base/key.js';
import { DRIVER } from '../../../config.js';
import { ensureLocal } from '../../../dispatch/drivers/call.js';
import { generateKey, importKey } from '../../../dispatch/keys.js';
import { HAS_STORAGE } from '../../../features.js';
import { checkCustomParameters, checkDraft, readAttributes } from '../create.js';
import { ensureGeneratable, isEmptySlot, psa_destroy_key } from '../management.js';
import { writeKey } from '../persistent.js';
import {
  dropKey,
  ensureNotInUse,
  ensureRoomFor,
  isPersistent,
  keyInMemory,
  takeSlot,
  type SlottedKey,
} from '../slots.js';
import { readRecord } from '../storage.js';
import { isKeyId, loadedKey, lookUpKey } from '../store.js';

/** A key's policy, in beta 2. A field that is left out is 0. */
export interface psa_key_policy_t {
  usage?: number;
  alg?: number;
}

function slotOf(handle: number): SlottedKey {
  const slot = loadedKey(handle);
  ensure(slot && (slot.$locks || !isPersistent(slot)), PSA_ERROR_INVALID_HANDLE);
  return slot;
}

function emptySlotOf(handle: number): SlottedKey {
  const slot = slotOf(handle);
  ensure(isEmptySlot(slot), PSA_ERROR_ALREADY_EXISTS);
  ensureNotInUse(slot);
  return slot;
}

function takeEmptySlot(draft: KeyDraft): number {
  const slot = draft as SlottedKey;
  slot.$data = newBytes(0);
  ensureRoomFor(slot);
  const handle = takeSlot(slot, PSA_ERROR_DOES_NOT_EXIST);
  if (isPersistent(slot)) slot.$locks++;
  return handle;
}

function persistentDraft(lifetime: number, id: number): KeyDraft {
  ensure(persistenceOf(checkUint32(lifetime)) && isKeyId(checkUint32(id)));
  ensure(HAS_STORAGE, PSA_ERROR_NOT_SUPPORTED);
  return readAttributes({ lifetime, id });
}

export function allocateKey(): number {
  return takeEmptySlot(readAttributes({}));
}

export function createSlot(lifetime: number, id: number): number {
  const draft = persistentDraft(lifetime, id);
  checkDraft(draft);
  if (DRIVER.opaque) ensureLocal(draft);
  ensure(!readRecord(id) && !keyInMemory(id), PSA_ERROR_ALREADY_EXISTS);
  return takeEmptySlot(draft);
}

export function openKey(lifetime: number, id: number): number {
  persistentDraft(lifetime, id);
  const key = lookUpKey(id, PSA_ERROR_DOES_NOT_EXIST);
  ensure(key.$lifetime === lifetime && !isEmptySlot(key), PSA_ERROR_DOES_NOT_EXIST);
  key.$locks++;
  return id;
}

export function closeKey(handle: number): void {
  const slot = slotOf(handle);
  if (slot.$locks > 1) slot.$locks--;
  else dropKey(slot);
}

export function destroyKey(handle: number): void {
  psa_destroy_key(slotOf(handle).$id);
}

export function getLifetime(handle: number): number {
  return slotOf(handle).$lifetime;
}

export function getInformation(handle: number): { type: number; bits: number } {
  const slot = slotOf(handle);
  ensure(!isEmptySlot(slot), PSA_ERROR_DOES_NOT_EXIST);
  return { type: slot.$type, bits: slot.$bits };
}

export function readPolicy(policy: psa_key_policy_t): Required<psa_key_policy_t> {
  const { usage = 0, alg = 0 } = checkObject(policy);
  return { usage: checkUint32(usage), alg: checkUint32(alg) };
}

export function setPolicyUsage(policy: psa_key_policy_t, usage: number, alg: number): void {
  const fields = { usage: checkUint32(usage), alg: checkUint32(alg) };
  change(policy, () => Object.assign(policy, fields));
}

export function setPolicy(handle: number, policy: psa_key_policy_t): void {
  const { usage, alg } = readPolicy(policy);
  const slot = emptySlotOf(handle);
  ensure(!(usage & ~POLICY_USAGES));
  slot.$usage = withImpliedUsage(usage);
  slot.$alg = alg;
}

export function getPolicy(handle: number): Required<psa_key_policy_t> {
  const slot = slotOf(handle);
  return { usage: slot.$usage, alg: slot.$alg };
}

/** The slot stays empty unless every step succeeds. */
function fill(handle: number, type: number, bits: number, material: (draft: KeyDraft) => Uint8Array): void {
  const slot = emptySlotOf(handle);
  const key = readAttributes({
    type: checkUint32(type),
    bits: checkUint32(bits),
    usage: slot.$usage,
    alg: slot.$alg,
    lifetime: slot.$lifetime,
    id: isPersistent(slot) ? slot.$id : 0,
  }) as Key;
  key.$data = material(key);
  if (isPersistent(key)) wipeOnFailure(key.$data, () => writeKey(key));
  slot.$type = key.$type;
  slot.$bits = key.$bits;
  slot.$data = key.$data;
  slot.$refusal = 0;
}

export function importIntoSlot(handle: number, type: number, data: Uint8Array): void {
  ensure(checkBytes(data).length);
  fill(handle, type, 0, (draft) => importKey(draft, data));
}

export function generateIntoSlot(handle: number, type: number, bits: number, extra: Uint8Array = newBytes(0)): void {
  fill(handle, type, bits, (draft) => {
    ensureGeneratable(draft);
    checkCustomParameters(draft, {}, extra);
    return generateKey(draft, extra);
  });
}
