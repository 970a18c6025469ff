/** Picks a short Weierstrass curve and its implementation, and encodes its scalars and points. */
import { PSA_ECC_FAMILY_BRAINPOOL_P_R1, PSA_ECC_FAMILY_SECP_K1, PSA_ECC_FAMILY_SECP_R1 } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, range } from '../../base/bytes.js';
import { fail } from '../../base/errors.js';
import { BUILD, BUILTIN, OPTION } from '../../config.js';
import { fromBytes, shiftRight, toBytes, type Big } from '../bignum/bignum.js';
import { compactWeierstrass } from './weierstrass-compact.js';
import { nobleWeierstrass } from './weierstrass-noble.js';
import * as curves from './weierstrass-parameters.js';
import { UNCOMPRESSED, type Curve, type Point } from './weierstrass-types.js';

export type { Curve, Point };

const makeCurve = BUILD.size ? compactWeierstrass : nobleWeierstrass;
const makeP256 = OPTION.MBEDTLS_PSA_P256M_DRIVER_ENABLED ? compactWeierstrass : makeCurve;

/** P-256, whether or not it is built in for keys. */
export function p256(): Curve {
  return makeP256(curves.secp256r1);
}

/** The built-in curve of this `PSA_ECC_FAMILY_*` and size. */
export function weierstrassCurve(family: number, bits: number): Curve {
  const is = (wantedFamily: number, wantedBits: number): boolean => family === wantedFamily && bits === wantedBits;
  if (BUILTIN.ECC_SECP_R1_192 && is(PSA_ECC_FAMILY_SECP_R1, 192)) return makeCurve(curves.secp192r1);
  if (BUILTIN.ECC_SECP_R1_224 && is(PSA_ECC_FAMILY_SECP_R1, 224)) return makeCurve(curves.secp224r1);
  if (BUILTIN.ECC_SECP_R1_256 && is(PSA_ECC_FAMILY_SECP_R1, 256)) return p256();
  if (BUILTIN.ECC_SECP_R1_384 && is(PSA_ECC_FAMILY_SECP_R1, 384)) return makeCurve(curves.secp384r1);
  if (BUILTIN.ECC_SECP_R1_521 && is(PSA_ECC_FAMILY_SECP_R1, 521)) return makeCurve(curves.secp521r1);
  if (BUILTIN.ECC_SECP_K1_192 && is(PSA_ECC_FAMILY_SECP_K1, 192)) return makeCurve(curves.secp192k1);
  if (BUILTIN.ECC_SECP_K1_224 && is(PSA_ECC_FAMILY_SECP_K1, 225)) return makeCurve(curves.secp224k1);
  if (BUILTIN.ECC_SECP_K1_256 && is(PSA_ECC_FAMILY_SECP_K1, 256)) return makeCurve(curves.secp256k1);
  const brainpool = PSA_ECC_FAMILY_BRAINPOOL_P_R1;
  if (BUILTIN.ECC_BRAINPOOL_P_R1_256 && is(brainpool, 256)) return makeCurve(curves.brainpoolP256r1);
  if (BUILTIN.ECC_BRAINPOOL_P_R1_384 && is(brainpool, 384)) return makeCurve(curves.brainpoolP384r1);
  if (BUILTIN.ECC_BRAINPOOL_P_R1_512 && is(brainpool, 512)) return makeCurve(curves.brainpoolP512r1);
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** The bytes that a scalar takes. */
export function scalarLength(curve: Curve): number {
  return (curve.$curveBits + 7) >> 3;
}

/** The number in as many of the first bits as the order has: RFC 6979's bits2int. */
export function leadingBits(curve: Curve, bytes: Uint8Array): Big {
  const head = range(bytes, 0, scalarLength(curve));
  const spare = curve.$curveBits % 8 && 8 * head.length - curve.$curveBits;
  return spare > 0 ? shiftRight(fromBytes(head), spare) : fromBytes(head);
}

export function encodeScalar(curve: Curve, scalar: Big): Uint8Array {
  return toBytes(scalar, scalarLength(curve));
}

/** SEC 1's uncompressed form. Infinity comes out as (0, 0), which does not decode. */
export function encodePoint(curve: Curve, point: Point): Uint8Array {
  const [x, y] = curve.$affine(point);
  return concat([[UNCOMPRESSED], toBytes(x, curve.$coordinateLength), toBytes(y, curve.$coordinateLength)]);
}
