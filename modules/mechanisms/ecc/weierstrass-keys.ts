/** Keys on short Weierstrass curves (SEC 1, sections 3.2 and 3.3): their format, and ECDH. */
import { familyOf } from '../../api/key-kinds.js';
import { PSA_ECC_FAMILY_SECP_K1 } from '../../api/key-types.js';
import { PSA_ERROR_INSUFFICIENT_ENTROPY, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { BUILTIN } from '../../config.js';
import { add, fromBytes, isZero, less, ONE, toBytes, type Big } from '../../primitives/bignum/bignum.js';
import { encodePoint, encodeScalar, scalarLength, weierstrassCurve } from '../../primitives/curve/weierstrass.js';
import type { Curve, Point } from '../../primitives/curve/weierstrass.js';
import type { KeyFormat } from '../key-format.js';
import { deriveWith, generateWith, holdsSecret, importsSecret, type Draw } from './families.js';

/** About half of all draws at least are in range, so a source that misses this often is broken. */
const MAX_DRAWS = 250;

/** A key of another length is malformed. One of these lengths may be for a curve that the config leaves out. */
export const KEY_LENGTHS = [24, 28, 29, 32, 48, 64, 66];

export function curveOf(key: KeyDraft): Curve {
  return weierstrassCurve(familyOf(key.$type), key.$bits);
}

/** Whether a number that is not negative is in [1, n). */
export function isScalar(curve: Curve, value: Big): boolean {
  return !isZero(value) && less(value, curve.$order);
}

/** A uniform scalar in [1, n), by testing candidates (FIPS 186-4, appendix B.4.2). */
export function drawScalar(curve: Curve, draw: Draw): Big {
  for (let draws = 0; ; draws++) {
    ensure(draws < MAX_DRAWS, PSA_ERROR_INSUFFICIENT_ENTROPY);
    const scalar = withSecret(draw(scalarLength(curve)), (candidate) => {
      candidate[0] &= 0xff >> (-curve.$curveBits & 7);
      return add(fromBytes(candidate), ONE);
    });
    if (less(scalar, curve.$order)) return scalar;
  }
}

/** The point of a public key or of a key pair. */
export function publicPoint(curve: Curve, key: Key): Point {
  return holdsSecret(key)
    ? curve.$multiplySecret(curve.$generator, fromBytes(key.$data))
    : curve.$decodePoint(key.$data);
}

/** The x coordinate of the peer's point times our scalar. That is never infinity, since the order is prime. */
export function agreeWeierstrass(key: Key, peerKey: Uint8Array): Uint8Array {
  const curve = curveOf(key);
  const shared = curve.$multiplySecret(curve.$decodePoint(peerKey), fromBytes(key.$data));
  return toBytes(curve.$affine(shared)[0], curve.$coordinateLength);
}

/** The size of the key whose scalar, or one coordinate, takes this many bytes. */
function bitsOf(length: number, secret: boolean, family: number): number {
  ensure(KEY_LENGTHS.indexOf(length) >= 0);
  if (BUILTIN.ECC_SECP_R1_521 && length === 66) return 521;
  if (BUILTIN.ECC_SECP_K1_224 && family === PSA_ECC_FAMILY_SECP_K1 && length === (secret ? 29 : 28)) return 225;
  return 8 * length;
}

function drawKey(draft: KeyDraft, draw: Draw): Uint8Array {
  const curve = curveOf(draft);
  return encodeScalar(curve, drawScalar(curve, draw));
}

export const weierstrassKeys: KeyFormat = {
  $checkKey(draft, data) {
    const secret = importsSecret(draft);
    const family = familyOf(draft.$type);
    ensure(secret || data.length & 1);
    const curve = weierstrassCurve(family, bitsOf(secret ? data.length : data.length >> 1, secret, family));
    if (secret) ensure(isScalar(curve, fromBytes(data)));
    else curve.$decodePoint(data);
    return curve.$curveBits;
  },
  $generateKey: (draft) => generateWith(drawKey, draft),
  $deriveKey: (draft, draw) => deriveWith(drawKey, draft, draw),
  $publicKey(key) {
    ensure(holdsSecret(key), PSA_ERROR_NOT_SUPPORTED);
    const curve = curveOf(key);
    return encodePoint(curve, publicPoint(curve, key));
  },
};
