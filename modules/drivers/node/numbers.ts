/** The little arithmetic that `node:crypto` leaves to the driver. Timing: BigInt's depends on its values. */
import { Buffer } from 'node:buffer';

export function fromBytes(bytes: Uint8Array): bigint {
  return BigInt('0x0' + Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex'));
}

export function toBytes(value: bigint, length: number): Uint8Array {
  // Not `Buffer.from`, which would leave a secret in a pool that other buffers share.
  return Buffer.alloc(length, value.toString(16).padStart(2 * length, '0'), 'hex');
}

export function reduce(value: bigint, modulus: bigint): bigint {
  return ((value % modulus) + modulus) % modulus;
}

/** By Euclid's algorithm, for a value that is public or blinded, and is no multiple of the prime. */
export function invert(value: bigint, prime: bigint): bigint {
  let [a, b, x, y] = [reduce(value, prime), prime, 1n, 0n];
  while (a > 1n) {
    const quotient = b / a;
    [a, b, x, y] = [b - quotient * a, a, y - quotient * x, x];
  }
  return reduce(x, prime);
}

/** Whether a public value is a square modulo a prime, by its Jacobi symbol. */
export function isSquare(value: bigint, prime: bigint): boolean {
  let [a, n, isPositive] = [reduce(value, prime), prime, true];
  while (a) {
    for (; !(a & 1n); a >>= 1n) if ((n & 7n) === 3n || (n & 7n) === 5n) isPositive = !isPositive;
    if (a & n & 2n) isPositive = !isPositive;
    [a, n] = [n % a, a];
  }
  return isPositive;
}
