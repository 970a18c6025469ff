/** Curve25519 and Curve448 (RFC 7748, sections 4 and 5). */
import { fromHex, type Big } from '../bignum/bignum.js';

export interface MontgomeryParameters {
  readonly $fieldBits: number;
  readonly $uLength: number;
  readonly $prime: () => Big;
  readonly $a24: number;
  readonly $baseU: number;
  readonly $cofactor: number;
}

export const curve25519: MontgomeryParameters = {
  $fieldBits: 255,
  $uLength: 32,
  /** 2^255 - 19 */
  $prime: () => fromHex('7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed'),
  $a24: 121665,
  $baseU: 9,
  $cofactor: 8,
};

export const curve448: MontgomeryParameters = {
  $fieldBits: 448,
  $uLength: 56,
  /** 2^448 - 2^224 - 1 */
  $prime: () =>
    fromHex(
      'fffffffffffffffffffffffffffffffffffffffffffffffffffffffe' +
        'ffffffffffffffffffffffffffffffffffffffffffffffffffffffff',
    ),
  $a24: 39081,
  $baseU: 5,
  $cofactor: 4,
};

/** Clears the bit that Curve25519's little-endian numbers have to spare, in place. */
export function maskCoordinate(curve: MontgomeryParameters, bytes: Uint8Array): Uint8Array {
  if (curve.$fieldBits === 255) bytes[31] &= 0x7f;
  return bytes;
}

/** Makes a scalar a multiple of the cofactor with a fixed top bit, in place. */
export function clamp(curve: MontgomeryParameters, scalar: Uint8Array): Uint8Array {
  scalar[0] &= -curve.$cofactor;
  scalar[curve.$uLength - 1] |= 1 << (curve.$fieldBits - 1) % 8;
  return maskCoordinate(curve, scalar);
}
