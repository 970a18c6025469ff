/** SPAKE2+ keys: the prover's pair is w0 and w1, and the verifier's public key is w0 and L (RFC 9383, section 3.2). */
import { familyOf, isKeyPair } from '../../api/key-kinds.js';
import { PSA_ECC_FAMILY_SECP_R1 } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, range, wipe, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { BUILTIN } from '../../config.js';
import { fromBytes, modulo, type Big } from '../../primitives/bignum/bignum.js';
import { encodePoint, encodeScalar, scalarLength, weierstrassCurve } from '../../primitives/curve/weierstrass.js';
import type { Curve, Point } from '../../primitives/curve/weierstrass.js';
import { drawScalar, isScalar } from '../ecc/weierstrass-keys.js';
import type { KeyFormat } from '../key-format.js';

/** A derived scalar is reduced from this many more bytes than it has, which leaves a bias under 2^-64. */
const SPARE_BYTES = 8;

export function spake2pCurve(bits: number): Curve {
  ensure(bits === 256 || bits === 384 || bits === 521, PSA_ERROR_NOT_SUPPORTED);
  return weierstrassCurve(PSA_ECC_FAMILY_SECP_R1, bits);
}

function checkFamily(draft: KeyDraft): void {
  ensure(familyOf(draft.$type) === PSA_ECC_FAMILY_SECP_R1, PSA_ERROR_NOT_SUPPORTED);
}

/** A view of w0. */
export function firstPart(curve: Curve, data: Uint8Array): Uint8Array {
  return range(data, 0, scalarLength(curve));
}

/** A view of w1 or L. */
export function secondPart(curve: Curve, data: Uint8Array): Uint8Array {
  return range(data, scalarLength(curve));
}

/** L, from either kind of key. */
export function verifierPoint(curve: Curve, key: Key): Point {
  const part = secondPart(curve, key.$data);
  return isKeyPair(key.$type) ? curve.$multiplySecret(curve.$generator, fromBytes(part)) : curve.$decodePoint(part);
}

function makePair(draft: KeyDraft, next: (curve: Curve) => Big): Uint8Array {
  checkFamily(draft);
  const curve = spake2pCurve(draft.$bits);
  const scalars = [next(curve), next(curve)];
  ensure(scalars.every((scalar) => isScalar(curve, scalar)));
  const parts = scalars.map((scalar) => encodeScalar(curve, scalar));
  const pair = concat(parts);
  parts.forEach(wipe);
  return pair;
}

export const spake2pKeys: KeyFormat = {
  $checkKey(draft, data) {
    const isPair = isKeyPair(draft.$type);
    ensure(!isPair || BUILTIN.KEY_TYPE_SPAKE2P_KEY_PAIR_IMPORT, PSA_ERROR_NOT_SUPPORTED);
    checkFamily(draft);
    const length = isPair ? data.length / 2 : (data.length - 1) / 3;
    ensure(length === 32 || length === 48 || length === 66);
    const curve = spake2pCurve(length === 66 ? 521 : 8 * length);
    ensure(isScalar(curve, fromBytes(firstPart(curve, data))));
    if (isPair) ensure(isScalar(curve, fromBytes(secondPart(curve, data))));
    else curve.$decodePoint(secondPart(curve, data));
    return curve.$curveBits;
  },
  $generateKey(draft) {
    ensure(BUILTIN.KEY_TYPE_SPAKE2P_KEY_PAIR_GENERATE && isKeyPair(draft.$type), PSA_ERROR_NOT_SUPPORTED);
    return makePair(draft, (curve) => drawScalar(curve, randomBytes));
  },
  $deriveKey(draft, draw) {
    ensure(BUILTIN.KEY_TYPE_SPAKE2P_KEY_PAIR_DERIVE && isKeyPair(draft.$type), PSA_ERROR_NOT_SUPPORTED);
    return makePair(draft, (curve) =>
      modulo(withSecret(draw(scalarLength(curve) + SPARE_BYTES), fromBytes), curve.$order),
    );
  },
  $publicKey(key) {
    const curve = spake2pCurve(key.$bits);
    return concat([firstPart(curve, key.$data), encodePoint(curve, verifierPoint(curve, key))]);
  },
};
