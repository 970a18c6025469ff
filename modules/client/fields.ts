/** The fields of a client's messages (docs/service.md). A writer checks its argument as the library itself would. */
import { change, checkBytes, checkObject, checkUint32, checkUint64 } from '../base/arguments.js';
import { concat, copyOf, dataView, newBytes, range } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import type { psa_key_attributes_t, psa_key_production_parameters_t } from '../core/keys/create.js';

/** A piece of a request. */
export type Part = ArrayLike<number>;

/** A response, and how much of it has been read. */
export interface Reply {
  readonly $message: Uint8Array;
  $read: number;
}

const WORD_RANGE = 2 ** 32;
const MAX_SAFE_INTEGER = 2 ** 53 - 1;

export function uint32(value: number): Part {
  // They are cut to bytes when the request is put together.
  return [checkUint32(value), value >> 8, value >> 16, value >> 24];
}

/** No number is 2^64 - 1, so 2^64 stands for it. */
export function uint64(value: number): Part {
  const isMax = checkUint64(value) === WORD_RANGE * WORD_RANGE;
  return concat((isMax ? [-1, -1] : [value, value / WORD_RANGE]).map((word) => uint32(word >>> 0)));
}

/** The bytes themselves follow as a part of their own, so that the request is their only copy. */
export function lengthOf(bytes: Uint8Array): Part {
  return uint32(checkBytes(bytes).length);
}

export function orEmpty(bytes?: Uint8Array | null): Uint8Array {
  return bytes ?? newBytes(0);
}

export function attributes(given: psa_key_attributes_t): Part {
  const { type = 0, bits = 0, usage = 0, alg = 0, alg2 = 0, id = 0, lifetime = id && 1 } = checkObject(given);
  return concat([type, bits, usage, alg, alg2, lifetime, id].map(uint32));
}

/** A struct of numbers, in which a field that is left out is 0. */
export function struct(given: Record<string, number | undefined>, names: string[]): Part {
  checkObject(given);
  return concat(names.map((name) => given[name]).map((value = 0) => uint32(value)));
}

export function productionParameters(given: psa_key_production_parameters_t): Part {
  const { flags = 0, data = newBytes(0) } = checkObject(given);
  return concat([uint32(flags), lengthOf(data), data]);
}

/** Like every reader, it throws if the response is not what it should be. */
export function readUint32(reply: Reply): number {
  return dataView(reply.$message).getUint32((reply.$read += 4) - 4, true);
}

export function readUint64(reply: Reply): number {
  const low = readUint32(reply);
  return Math.min(low + readUint32(reply) * WORD_RANGE, MAX_SAFE_INTEGER);
}

export function readKey(reply: Reply): number {
  const id = readUint32(reply);
  ensure(id);
  return id;
}

export function readBoolean(reply: Reply): boolean {
  const value = readUint32(reply);
  ensure(value < 2);
  return value === 1;
}

/** A length that runs past the end is caught when the response turns out not to have been read exactly. */
export function readBytes(reply: Reply): Uint8Array {
  const length = readUint32(reply);
  const start = reply.$read;
  reply.$read += length;
  return copyOf(range(reply.$message, start, reply.$read));
}

export function readExactly(reply: Reply, length: number): Uint8Array {
  const bytes = readBytes(reply);
  ensure(bytes.length === length);
  return bytes;
}

export function readText(reply: Reply): string {
  return String.fromCharCode.apply(null, readBytes(reply) as unknown as number[]);
}

/** For `mbedtls_pk_get_psa_attributes`, which leaves the id and the lifetime of its caller's attributes alone. */
export function withPolicy(found: psa_key_attributes_t, target: psa_key_attributes_t = {}): psa_key_attributes_t {
  const { type, bits, usage, alg, alg2 } = found;
  change(target, () => Object.assign(target, { type, bits, usage, alg, alg2 }));
  return target;
}
