/**
 * The backend of `bignum.ts` for engines without BigInt.
 *
 * A number is an array of limbs in base 2^24, the least significant first. Every limb is in [0, 2^24) but the last,
 * which carries the sign and is in [-2^24, 2^24). Leading zero limbs stay, so that a residue's length is that of its
 * modulus whatever its value. Limbs are doubles, exact below 2^53: each loop notes its bounds.
 */
import { newBytes } from '../../base/bytes.js';

export type Limbs = number[];

const LIMB_BITS = 24;
const BASE = 0x1000000;
const LIMB_MASK = 0xffffff;
/** A limb can take this many products of two limbs, and stay under 2^52 + 2^24. */
const PRODUCTS_PER_CARRY = 16;

/** Brings all limbs but the last into [0, 2^24), in place. `&` is exact on any integer below 2^53. */
function carry(a: Limbs): Limbs {
  const last = a.length - 1;
  let carried = 0;
  for (let i = 0; i < last; i++) {
    carried += a[i];
    carried = (carried - (a[i] = carried & LIMB_MASK)) / BASE;
  }
  a[last] += carried;
  return a;
}

/** Carries, and adds limbs while the last one is too large. */
function normalize(a: Limbs): Limbs {
  for (let top; (top = carry(a)[a.length - 1]) >= BASE || top < -BASE; ) a.push(0);
  return a;
}

/** `a + factor * b`, for a factor under 2^24 in size: no sum passes 2^49. */
function addMultiple(a: Limbs, b: Limbs, factor: number): Limbs {
  const sum = a.slice();
  const length = b.length;
  while (sum.length < length) sum.push(0);
  for (let i = 0; i < length; i++) sum[i] += factor * b[i];
  return normalize(sum);
}

export const add = (a: Limbs, b: Limbs): Limbs => addMultiple(a, b, 1);
export const subtract = (a: Limbs, b: Limbs): Limbs => addMultiple(a, b, -1);

/** Column by column, which writes each limb once: an interpreter's writes to arrays cost more than its reads. */
export function multiply(a: Limbs, b: Limbs): Limbs {
  const product: Limbs = [];
  const lastA = a.length - 1;
  const lastB = b.length - 1;
  let low = 0;
  for (let column = 0; column <= lastA + lastB; column++) {
    let high = 0;
    let j = column < lastB ? column : lastB;
    for (let i = column - j, end = column < lastA ? column : lastA; i <= end; ) {
      const pause = i + PRODUCTS_PER_CARRY > end ? end : i + PRODUCTS_PER_CARRY - 1;
      while (i <= pause) low += a[i++] * b[j--];
      high += (low - (low & LIMB_MASK)) / BASE;
      low &= LIMB_MASK;
    }
    product[column] = low;
    low = high;
  }
  // What is left is in [-2^24, 2^24]. If it is no more than a sign, the last limb takes it.
  if (low === 0 || low === -1) product[lastA + lastB] += low * BASE;
  else product.push(low);
  return low < BASE ? product : normalize(product);
}

/** The index of the highest limb that is not zero, or 0. */
function topIndex(a: Limbs): number {
  let top = a.length - 1;
  while (top && !a[top]) top--;
  return top;
}

/** About `a / BASE^top`. What it leaves out is under 2^-19, even between carries. */
function leading(a: Limbs, top: number): number {
  return a[top] + ((a[top - 1] || 0) + (a[top - 2] || 0) / BASE) / BASE;
}

/**
 * Long division in which each digit is an estimate, rounded to the nearest, that the next digit makes up for. So the
 * remainder is signed, and barely over half the modulus at most, and a digit is at most 2^24 in size.
 */
export function reduce(a: Limbs, modulus: Limbs, quotient?: Limbs): Limbs {
  const top = topIndex(modulus);
  const divisor = leading(modulus, top);
  const rest = a.slice();
  while (rest.length <= top) rest.push(0);
  for (let shift = rest.length - 1 - top; ; shift--) {
    const digit = Math.round(leading(rest, shift + top) / divisor);
    for (let j = 0, at = shift; j <= top; j++) rest[at++] -= digit * modulus[j];
    quotient?.unshift(digit);
    if (!shift) return carry(rest);
    // The top limb is now under 2^29 in size, and all but cancels the next, which ends under 2^48.
    rest[shift + top - 1] += (rest.pop() as number) * BASE;
    if (shift % PRODUCTS_PER_CARRY === 0) carry(rest);
  }
}

/** 1 if it is negative, else 0. */
const signBit = (a: Limbs): number => a[a.length - 1] >>> 31;

export function modulo(a: Limbs, modulus: Limbs): Limbs {
  const rest = reduce(a, modulus);
  return addMultiple(rest, modulus.slice(0, rest.length), signBit(rest));
}

export function divide(a: Limbs, divisor: Limbs): Limbs {
  const quotient: Limbs = [];
  const floor = addMultiple(quotient, [1], -signBit(reduce(a, divisor, quotient)));
  return floor.slice(0, topIndex(floor) + 1);
}

export const isZero = (a: Limbs): boolean => !a.reduce((bits, limb) => bits | limb);
export const less = (a: Limbs, b: Limbs): boolean => !!signBit(subtract(a, b));
export const equal = (a: Limbs, b: Limbs): boolean => isZero(subtract(a, b));

/** The bits from `index` to the end of their limb. */
const bitsFrom = (a: Limbs, index: number): number => a[(index / LIMB_BITS) | 0] >> index % LIMB_BITS;

export const bitAt = (a: Limbs, index: number): number => bitsFrom(a, index) & 1;

export function bitLength(a: Limbs): number {
  const top = topIndex(a);
  return top * LIMB_BITS + a[top].toString(2).length;
}

export function shiftRight(a: Limbs, bits: number): Limbs {
  const dropped = Math.ceil(bits / LIMB_BITS);
  return multiply([1 << (dropped * LIMB_BITS - bits)], a).slice(dropped).concat(0);
}

export const fromNumber = (value: number): Limbs => normalize([value]);

/** From digits of `width` bits, where `digitAt(0)` is the least significant. */
function fromDigits(count: number, width: number, digitAt: (index: number) => number): Limbs {
  const a = [0];
  for (let i = 0; i < count; i++) a[((i * width) / LIMB_BITS) | 0] |= digitAt(i) << (i * width) % LIMB_BITS;
  return a;
}

export const fromHex = (digits: string): Limbs =>
  fromDigits(digits.length, 4, (i) => parseInt(digits[digits.length - 1 - i], 16));
export const fromBytes = (bytes: Uint8Array): Limbs => fromDigits(bytes.length, 8, (i) => bytes[bytes.length - 1 - i]);
export const fromBytesLE = (bytes: Uint8Array): Limbs => fromDigits(bytes.length, 8, (i) => bytes[i]);

export function toBytes(a: Limbs, length: number): Uint8Array {
  const bytes = newBytes(length);
  for (let i = 0; i < length; i++) bytes[length - 1 - i] = bitsFrom(a, 8 * i);
  return bytes;
}

export function toBytesLE(a: Limbs, length: number): Uint8Array {
  const bytes = newBytes(length);
  for (let i = 0; i < length; i++) bytes[i] = bitsFrom(a, 8 * i);
  return bytes;
}
