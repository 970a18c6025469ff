/** Validating, generating and exporting asymmetric keys with `node:crypto`. */
import { Buffer } from 'node:buffer';
import { ECDH, randomBytes } from 'node:crypto';
import { isDhKey, isKeyPair, isRsaKey } from '../../api/key-kinds.js';
import { PSA_ERROR_INVALID_ARGUMENT } from '../../api/status.js';
import { copyOf, newBytes } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { WANT } from '../../config.js';
import { HAS_EDWARDS, HAS_MONTGOMERY } from '../../features.js';
import { isEdwardsKey, isMontgomeryKey } from '../../mechanisms/ecc/families.js';
import { decodeIntegers, encodeIntegers } from '../../mechanisms/rsa/encoding.js';
import { checkRsaKey } from '../../mechanisms/rsa/keys.js';
import { UNCOMPRESSED } from '../../primitives/curve/weierstrass-types.js';
import { raiseInGroup } from './agreement.js';
import { curveOf } from './curves.js';
import { randomScalar } from './ecdsa.js';
import { isEdwardsPoint } from './edwards.js';
import { ecdhOf, publicObject } from './native-keys.js';
import { fromBytes, toBytes } from './numbers.js';
import { generateRsaKey } from './rsa.js';
import { orFail, type Attributes } from './support.js';

const DH_GENERATOR = 2;

/** RFC 7748, section 5, in place. */
function clamp(scalar: Uint8Array): Uint8Array {
  const is25519 = scalar.length === 32;
  scalar[0] &= is25519 ? 0xf8 : 0xfc;
  scalar[scalar.length - 1] = is25519 ? (scalar[31] & 0x7f) | 0x40 : scalar[55] | 0x80;
  return scalar;
}

/** The order is 2 or 4 if u is 0, 1 or -1, and 8 if doubling gives u = 1 or -1: (u^2 - 1)^2 = 4 u (u^2 + A u + 1). */
function isSmallMontgomeryPoint(key: Uint8Array): boolean {
  const is25519 = key.length === 32;
  const u = fromBytes(copyOf(key).reverse());
  const square = (u * u - 1n) * (u * u - 1n);
  if (!is25519) return (u * square) % ((1n << 448n) - (1n << 224n) - 1n) === 0n;
  const other = 4n * u * (u * u + 486662n * u + 1n);
  return (u * square * (square - other) * (square + other)) % ((1n << 255n) - 19n) === 0n;
}

function canonicalEccKey(attributes: Attributes, data: Uint8Array): Uint8Array {
  const { type, bits } = attributes;
  if (HAS_MONTGOMERY && isMontgomeryKey(type)) {
    if (isKeyPair(type)) return clamp(data);
    if (bits === 255) data[31] &= 0x7f;
    ensure(!isSmallMontgomeryPoint(data));
  } else if (HAS_EDWARDS && isEdwardsKey(type)) ensure(isKeyPair(type) || isEdwardsPoint(data));
  else if (isKeyPair(type)) ensure(fromBytes(data) > 0n && fromBytes(data) < curveOf(attributes).order);
  else {
    ensure(data[0] === UNCOMPRESSED);
    orFail(PSA_ERROR_INVALID_ARGUMENT, () => ECDH.convertKey(data, curveOf(attributes).name));
  }
  return data;
}

/** `data` is the library's own copy, so it may be put in its canonical form in place. */
export function importKey(attributes: Attributes, data: Uint8Array): { key_buffer: Uint8Array; bits: number } {
  const { type, bits } = attributes;
  if (WANT.KEY_TYPE_RSA_PUBLIC_KEY && isRsaKey(type))
    return { key_buffer: data, bits: checkRsaKey(data, isKeyPair(type)) };
  return { key_buffer: canonicalEccKey(attributes, data), bits };
}

export function generateKey(attributes: Attributes, _custom?: object, customData = newBytes(0)): Uint8Array {
  const { type, bits } = attributes;
  if (WANT.KEY_TYPE_RSA_KEY_PAIR_GENERATE && isRsaKey(type)) return generateRsaKey(bits, customData);
  if (HAS_MONTGOMERY && isMontgomeryKey(type)) return clamp(randomBytes(bits === 255 ? 32 : 56));
  if (HAS_EDWARDS && isEdwardsKey(type)) return randomBytes(bits === 255 ? 32 : 57);
  const curve = curveOf(attributes);
  return toBytes(randomScalar(curve), curve.length);
}

export function exportPublicKey(attributes: Attributes, key: Uint8Array): Uint8Array {
  const { type } = attributes;
  if (WANT.KEY_TYPE_RSA_KEY_PAIR_BASIC && isRsaKey(type)) return encodeIntegers(decodeIntegers(key, true).slice(0, 2));
  if (WANT.KEY_TYPE_DH_KEY_PAIR_BASIC && isDhKey(type))
    return raiseInGroup(attributes, key, Uint8Array.of(DH_GENERATOR));
  if ((HAS_MONTGOMERY || HAS_EDWARDS) && (isMontgomeryKey(type) || isEdwardsKey(type))) {
    return Buffer.from(String(publicObject(attributes, key).export({ format: 'jwk' }).x), 'base64url');
  }
  return ecdhOf(attributes, key).getPublicKey();
}
