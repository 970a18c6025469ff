/** Bytes and numbers for the reference code, and the fixed inputs that the cases use. */
import { createHash } from 'node:crypto';

export const EMPTY: Uint8Array = new Uint8Array(0);

export const fromHex = (hex: string): Uint8Array => Buffer.from(hex, 'hex');
export const utf8 = (text: string): Uint8Array => Buffer.from(text);
export const concat = (...parts: (Uint8Array | number[])[]): Uint8Array =>
  Buffer.concat(parts.map((part) => Uint8Array.from(part)));
export const xor = (bytes: Uint8Array, mask: Uint8Array): Uint8Array =>
  Uint8Array.from(bytes, (byte, index) => byte ^ (mask[index] ?? 0));
export const reversed = (bytes: Uint8Array): Uint8Array => Uint8Array.from(bytes).reverse();

/** Big-endian. */
export const toNumber = (bytes: Uint8Array): bigint => BigInt(`0x0${Buffer.from(bytes).toString('hex')}`);
export const bitLength = (value: bigint): number => value.toString(2).length;

/** Big-endian, and by default as short as it can be. */
export function toBytes(value: bigint | number, length = Math.ceil(bitLength(BigInt(value)) / 8)): Uint8Array {
  return fromHex(value.toString(16).padStart(2 * length, '0'));
}

export function blocksOf(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

/** With zeros after it, up to a multiple of `size`. */
export const padded = (bytes: Uint8Array, size: number): Uint8Array =>
  concat(bytes, new Uint8Array((size - (bytes.length % size)) % size));

/** The first `length` bytes of the blocks that `next` makes, given each one's index and the block before it. */
export function stream(length: number, next: (index: number, previous: Uint8Array) => Uint8Array): Uint8Array {
  const blocks = [EMPTY];
  for (let made = 0; made < length; made += blocks[blocks.length - 1].length) {
    blocks.push(next(blocks.length - 1, blocks[blocks.length - 1]));
  }
  return concat(...blocks).subarray(0, length);
}

/** The inverse of a number modulo one that is prime to it. */
export function inverse(value: bigint, modulus: bigint): bigint {
  let [a, b, x, y] = [value % modulus, modulus, 1n, 0n];
  while (b) [a, b, x, y] = [b, a % b, y, x - (a / b) * y];
  return (x + modulus) % modulus;
}

/** Arbitrary bytes that are the same in every run. */
export const sample = (name: string, length: number): Uint8Array =>
  createHash('shake256', { outputLength: length }).update(name).digest();

/** Longer than any hash's block, and not a whole number of any block. */
export const MESSAGE = sample('message', 203);
export const CONTEXT = utf8('self-test context');
