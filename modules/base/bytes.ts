/**
 * Byte arrays. Use these, not the arrays' own `fill` and `slice`: Duktape has neither, and the `slice` of a Node
 * Buffer does not copy.
 */
import { BUILD } from '../config.js';

export function newBytes(length: number): Uint8Array {
  return new Uint8Array(length);
}

/** A copy in a buffer of its own. */
export function copyOf(bytes: ArrayLike<number>): Uint8Array {
  return new Uint8Array(bytes);
}

/** A view of the same memory. */
export function range(bytes: Uint8Array, start: number, end?: number): Uint8Array {
  return bytes.subarray(start, end);
}

/** For words in either byte order, at any alignment. */
export function dataView(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function wipe(array: Uint8Array | Int32Array | Uint32Array | Float64Array | number[]): void {
  if (BUILD.es5) for (let i = 0; i < array.length; i++) array[i] = 0;
  else array.fill(0);
}

export function concat(parts: readonly ArrayLike<number>[]): Uint8Array {
  let length = 0;
  for (const part of parts) length += part.length;
  const joined = newBytes(length);
  length = 0;
  for (const part of parts) {
    joined.set(part, length);
    length += part.length;
  }
  return joined;
}

/** Timing: depends on the lengths alone. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  let difference = a.length ^ b.length;
  for (let i = 0; i < a.length; i++) difference |= a[i] ^ b[i];
  return !difference;
}

/** Runs `use`, then wipes the secret, even if it throws. */
export function withSecret<Result>(secret: Uint8Array, use: (secret: Uint8Array) => Result): Result {
  try {
    return use(secret);
  } finally {
    wipe(secret);
  }
}

/** Runs `use`, and wipes the secret only if it throws. */
export function wipeOnFailure<Result>(secret: Uint8Array, use: () => Result): Result {
  try {
    return use();
  } catch (error) {
    wipe(secret);
    throw error;
  }
}

/** The first bytes of a secret, in a buffer of their own. The secret is wiped. */
export function truncate(secret: Uint8Array, length: number): Uint8Array {
  const head = copyOf(range(secret, 0, length));
  wipe(secret);
  return head;
}
