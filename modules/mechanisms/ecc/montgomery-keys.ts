/** Keys on Montgomery curves (RFC 7748, sections 5 and 6): their format, and X25519 and X448. */
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { copyOf, newBytes } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { clamp, maskCoordinate } from '../../primitives/curve/montgomery-parameters.js';
import { ladder, montgomeryCurve } from '../../primitives/curve/montgomery.js';
import type { KeyFormat } from '../key-format.js';
import { deriveWith, generateWith, holdsSecret, importsSecret, type Draw } from './families.js';

/** Refuses a peer's point of small order, as Mbed TLS does. */
export function agreeMontgomery(key: Key, peerKey: Uint8Array): Uint8Array {
  const curve = montgomeryCurve(key.$bits);
  ensure(peerKey.length === curve.$uLength);
  return ladder(curve, key.$data, maskCoordinate(curve, copyOf(peerKey)));
}

function drawKey(draft: KeyDraft, draw: Draw): Uint8Array {
  const curve = montgomeryCurve(draft.$bits);
  return clamp(curve, draw(curve.$uLength));
}

export const montgomeryKeys: KeyFormat = {
  $checkKey(draft, data) {
    ensure(data.length === 32 || data.length === 56);
    const curve = montgomeryCurve(data.length === 32 ? 255 : 448);
    if (importsSecret(draft)) clamp(curve, data);
    else ladder(curve, copyOf([curve.$cofactor]), maskCoordinate(curve, data));
    return curve.$fieldBits;
  },
  $generateKey: (draft) => generateWith(drawKey, draft),
  $deriveKey: (draft, draw) => deriveWith(drawKey, draft, draw),
  $publicKey(key) {
    ensure(holdsSecret(key), PSA_ERROR_NOT_SUPPORTED);
    const curve = montgomeryCurve(key.$bits);
    const base = newBytes(curve.$uLength);
    base[0] = curve.$baseU;
    return ladder(curve, key.$data, base);
  },
};
