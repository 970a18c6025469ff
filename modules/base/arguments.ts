/** The checks that C's types would make. Every public function applies them to all that it is given. */
import { PSA_ERROR_INVALID_ARGUMENT } from '../api/status.js';
import { BUILD } from '../config.js';
import { ensure, fail } from './errors.js';

export function checkUint32(value: number): number {
  ensure(typeof value === 'number' && value >>> 0 === value);
  return value;
}

/** Goes by the tag, since `instanceof` would refuse another realm's arrays. */
export function isBytes(value: unknown): value is Uint8Array {
  if (BUILD.es5) return Object.prototype.toString.call(value) === '[object Uint8Array]';
  return (value as Uint8Array | undefined)?.[Symbol.toStringTag] === 'Uint8Array';
}

export function checkBytes(value: Uint8Array): Uint8Array {
  ensure(isBytes(value));
  return value;
}

/** For a parameter that is a struct in C. */
export function checkObject<Struct extends object>(value: Struct): Struct {
  ensure(Object(value) === value);
  return value;
}

/** For a parameter that has 64 bits in C. */
export function checkUint64(value: number): number {
  ensure(typeof value === 'number' && value >= 0 && value % 1 === 0 && value <= 2 ** 64);
  return value;
}

/** Changes a caller's struct, which may be frozen. */
export function change(struct: object, edit: () => unknown): void {
  checkObject(struct);
  try {
    edit();
  } catch {
    fail(PSA_ERROR_INVALID_ARGUMENT);
  }
}
