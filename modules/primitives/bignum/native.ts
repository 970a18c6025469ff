/** The BigInt backend of `bignum.ts`, which says what each function does. */
import { newBytes } from '../../base/bytes.js';

export const add = (a: bigint, b: bigint): bigint => a + b;
export const subtract = (a: bigint, b: bigint): bigint => a - b;
export const multiply = (a: bigint, b: bigint): bigint => a * b;
export const divide = (a: bigint, divisor: bigint): bigint => a / divisor;
export const reduce = (a: bigint, modulus: bigint): bigint => a % modulus;
export const modulo = (a: bigint, modulus: bigint): bigint => ((a % modulus) + modulus) % modulus;
export const less = (a: bigint, b: bigint): boolean => a < b;
export const equal = (a: bigint, b: bigint): boolean => a === b;
export const isZero = (a: bigint): boolean => !a;
export const bitAt = (a: bigint, index: number): number => Number((a >> BigInt(index)) & 1n);
export const bitLength = (a: bigint): number => a.toString(2).length;
export const shiftRight = (a: bigint, bits: number): bigint => a >> BigInt(bits);
export const fromNumber = (value: number): bigint => BigInt(value);
export const fromHex = (digits: string): bigint => BigInt('0x' + digits);
export const fromBytes = (bytes: Uint8Array): bigint => bytes.reduce((a, byte) => (a << 8n) | BigInt(byte), 0n);
export const fromBytesLE = (bytes: Uint8Array): bigint => bytes.reduceRight((a, byte) => (a << 8n) | BigInt(byte), 0n);

export function toBytesLE(a: bigint, length: number): Uint8Array {
  return newBytes(length).map((_, i) => Number((a >> BigInt(8 * i)) & 0xffn));
}

export function toBytes(a: bigint, length: number): Uint8Array {
  return toBytesLE(a, length).reverse();
}
