/** Mbed TLS's key record: a header of little-endian fields, then the key in its export format. */
import { persistenceOf, withImpliedUsage } from '../../api/key-attributes.js';
import { MAX_KEY_BITS } from '../../api/key-kinds.js';
import { PSA_ERROR_DATA_INVALID, PSA_ERROR_INSUFFICIENT_STORAGE } from '../../api/status.js';
import { copyOf, dataView, newBytes, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';

/** "PSA\0" and "KEY\0". */
const MAGIC_PSA = 0x00415350;
const MAGIC_KEY = 0x0059454b;
const VERSION = 0;
const HEADER_SIZE = 36;
const MAX_MATERIAL_SIZE = MAX_KEY_BITS / 8;

export function encodeRecord(key: Key): Uint8Array {
  const length = key.$data.length;
  ensure(length <= MAX_MATERIAL_SIZE, PSA_ERROR_INSUFFICIENT_STORAGE);
  const record = newBytes(HEADER_SIZE + length);
  const typeAndBits = key.$type | (key.$bits << 16);
  [MAGIC_PSA, MAGIC_KEY, VERSION, key.$lifetime, typeAndBits, key.$usage, key.$alg, key.$alg2, length].forEach(
    (word, index) => dataView(record).setUint32(4 * index, word, true),
  );
  record.set(key.$data, HEADER_SIZE);
  return record;
}

/** Checks the header alone, and copies the material. As in Mbed TLS, bytes after the material are ignored. */
export function decodeRecord(id: number, record: Uint8Array): Key {
  ensure(record.length >= HEADER_SIZE, PSA_ERROR_DATA_INVALID);
  const words: number[] = [];
  for (let at = 0; at < HEADER_SIZE; at += 4) words.push(dataView(record).getUint32(at, true));
  const [magicPsa, magicKey, version, lifetime, typeAndBits, usage, alg, alg2, length] = words;
  const bits = typeAndBits >>> 16;
  ensure(magicPsa === MAGIC_PSA && magicKey === MAGIC_KEY && version === VERSION, PSA_ERROR_DATA_INVALID);
  ensure(length && length <= Math.min(record.length - HEADER_SIZE, MAX_MATERIAL_SIZE), PSA_ERROR_DATA_INVALID);
  ensure(persistenceOf(lifetime) && bits, PSA_ERROR_DATA_INVALID);
  return {
    $id: id,
    $lifetime: lifetime,
    $type: typeAndBits & 0xffff,
    $bits: bits,
    $usage: withImpliedUsage(usage) >>> 0,
    $alg: alg,
    $alg2: alg2,
    $data: copyOf(range(record, HEADER_SIZE, HEADER_SIZE + length)),
  };
}
