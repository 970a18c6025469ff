/** Moves persistent keys between the slots and storage. A key's uid in storage is its id. */
import { locationOf, PSA_KEY_ID_VENDOR_MIN } from '../../api/key-attributes.js';
import { cipherBlockLength, isDhKey, isEccKey, isUnstructured } from '../../api/key-kinds.js';
import { bitsToBytes } from '../../api/key-sizes.js';
import { PSA_ERROR_ALREADY_EXISTS, PSA_ERROR_DATA_INVALID, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { wipeOnFailure } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { DRIVER } from '../../config.js';
import { isDriverFault } from '../../dispatch/drivers/call.js';
import { hasOpaqueDriver } from '../../dispatch/drivers/opaque.js';
import { checkKey } from '../../dispatch/keys.js';
import { decodeRecord, encodeRecord } from './record.js';
import { dropKey, ensureRoomFor, isLocked, keyInMemory, takeSlot, VOLATILE_IDS_END, type SlottedKey } from './slots.js';
import { createRecord, readRecord } from './storage.js';

/** XTS's two keys in one, which import takes only with that mode in the config and in the policy. */
function isDoubleKey(key: Key): boolean {
  return cipherBlockLength(key.$type) === 16 && (key.$bits === 384 || key.$bits === 512);
}

/** A format takes an odd length for a size that it lacks, so such damage has to be told from the header. */
function lengthFitsSize({ $type: type, $bits: bits, $data: data }: Key): boolean {
  if (isUnstructured(type) || isDhKey(type)) return bits === 8 * data.length;
  // A scalar or one coordinate; the same with Edwards curves' extra bit; or a whole point.
  const eccLengths = [bitsToBytes(bits), bitsToBytes(bits + 1), 2 * bitsToBytes(bits) + 1];
  return !isEccKey(type) || eccLengths.indexOf(data.length) >= 0;
}

/**
 * Mechanisms trust a key's material, so a stored key is validated as an imported one is. One that another build wrote,
 * with a type, size or location that this one lacks, is not damaged: it is only of no use here.
 */
function refusalOf(key: Key): number {
  if (DRIVER.opaque && hasOpaqueDriver(key.$lifetime)) return 0;
  if (locationOf(key.$lifetime)) return PSA_ERROR_NOT_SUPPORTED;
  ensure(lengthFitsSize(key), PSA_ERROR_DATA_INVALID);
  try {
    checkKey(key, key.$data);
    return 0;
  } catch (error) {
    // A driver that has failed says nothing about the record.
    if (DRIVER.import_key && isDriverFault(error)) throw error;
    const isLeftOut = (error as { status?: number }).status === PSA_ERROR_NOT_SUPPORTED || isDoubleKey(key);
    ensure(isLeftOut, PSA_ERROR_DATA_INVALID);
    return PSA_ERROR_NOT_SUPPORTED;
  }
}

/** Reads a key that is not in memory into a slot, if storage has it. */
export function loadKey(id: number): SlottedKey | undefined {
  if (id >= PSA_KEY_ID_VENDOR_MIN && id < VOLATILE_IDS_END) return undefined;
  const record = readRecord(id);
  // The host may have used the same key meanwhile.
  if (record && !keyInMemory(id)) {
    const key = decodeRecord(id, record);
    wipeOnFailure(key.$data, () => {
      const refusal = refusalOf(key);
      ensureRoomFor(key);
      takeSlot(key, refusal);
    });
  }
  return keyInMemory(id);
}

export function writeKey(key: Key): void {
  createRecord(key.$id, encodeRecord(key));
}

/** Writes a new key. Storage decides whether its id is free: another process may have destroyed the key in memory. */
export function saveKey(key: Key): void {
  const before = keyInMemory(key.$id);
  ensure(!before || !isLocked(before), PSA_ERROR_ALREADY_EXISTS);
  writeKey(key);
  const stale = keyInMemory(key.$id);
  if (stale) dropKey(stale);
}
