/** Points that are given by x and the parity of y (SEC 1, sections 2.3.3 and 2.3.4): files hold them, PSA does not. */
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { add, bitAt, fromBytes, multiply, ONE, shiftRight, subtract } from '../../primitives/bignum/bignum.js';
import { toBytes } from '../../primitives/bignum/bignum.js';
import { multiplyMod, publicPower } from '../../primitives/bignum/modular.js';
import type { WeierstrassParameters } from '../../primitives/curve/weierstrass-parameters.js';
import { UNCOMPRESSED } from '../../primitives/curve/weierstrass-types.js';

const COMPRESSED_EVEN = 2;

export function isCompressed(point: Uint8Array): boolean {
  return (point[0] & ~1) === COMPRESSED_EVEN;
}

export function compress(point: Uint8Array): Uint8Array {
  return concat([[COMPRESSED_EVEN | (point[point.length - 1] & 1)], range(point, 1, (point.length + 1) / 2)]);
}

/**
 * The uncompressed form, which is not on the curve if x is not: importing it checks that. As in Mbed TLS, the prime
 * must be 3 modulo 4, so that the square root is one power. That leaves out the two curves of 224 bits.
 */
export function decompress(curve: WeierstrassParameters, point: Uint8Array): Uint8Array {
  const { $p: p, $a: a, $b: b, $fieldLength } = curve;
  ensure(bitAt(p, 1), PSA_ERROR_NOT_SUPPORTED);
  ensure(point.length === 1 + $fieldLength);
  const x = fromBytes(range(point, 1));
  const root = publicPower(add(multiplyMod(add(multiply(x, x), a), x, p), b), shiftRight(add(p, ONE), 2), p);
  const y = bitAt(root, 0) === (point[0] & 1) ? root : subtract(p, root);
  return concat([[UNCOMPRESSED], range(point, 1), toBytes(y, $fieldLength)]);
}
