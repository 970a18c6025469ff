/** The checks on an EdDSA public key that the library makes and OpenSSL does not (RFC 8032, sections 5.1.3, 5.2.3). */
import { copyOf } from '../../base/bytes.js';
import { fromBytes, isSquare } from './numbers.js';

interface Decoded {
  /** The curve is a x^2 + y^2 = 1 + d x^2 y^2, with both sides multiplied by `scale` to keep d whole. */
  a: bigint;
  d: bigint;
  scale: bigint;
  p: bigint;
  y: bigint;
  isOdd: boolean;
}

function decode(key: Uint8Array): Decoded {
  const bytes = copyOf(key).reverse();
  const isOdd = bytes[0] >= 0x80;
  bytes[0] &= 0x7f;
  const y = fromBytes(bytes);
  if (key.length === 32) return { a: -121666n, d: -121665n, scale: 121666n, p: (1n << 255n) - 19n, y, isOdd };
  return { a: 1n, d: -39081n, scale: 1n, p: (1n << 448n) - (1n << 224n) - 1n, y, isOdd };
}

/** Whether it is the one encoding of a point: x^2 = scale (y^2 - 1) / (d y^2 - a) must have a root of that sign. */
export function isEdwardsPoint(key: Uint8Array): boolean {
  const { a, d, scale, p, y, isOdd } = decode(key);
  const numerator = (scale * (y * y - 1n)) % p;
  return y < p && (numerator ? isSquare(numerator * (d * y * y - a), p) : !isOdd);
}

/** Anyone can sign for such a key. Its order divides 4 if y is 0, 1 or -1, and is 8 if a x^2 = y^2. */
export function hasSmallOrder(key: Uint8Array): boolean {
  const { a, d, p, y } = decode(key);
  const yy = (y * y) % p;
  return (yy * (yy - 1n) * (d * yy * yy - 2n * a * yy + a)) % p === 0n;
}
