/** The native objects of the keys that are in memory. Each is made at its first use, and dropped with its key. */
import { Buffer } from 'node:buffer';
import {
  createECDH,
  createPrivateKey,
  createPublicKey,
  type DiffieHellman,
  type ECDH,
  type KeyObject,
} from 'node:crypto';
import { isKeyPair, isRsaKey } from '../../api/key-kinds.js';
import { concat, withSecret } from '../../base/bytes.js';
import { WANT } from '../../config.js';
import { HAS_EDWARDS, HAS_MONTGOMERY } from '../../features.js';
import { OCTET_STRING, OID } from '../../mechanisms/der/tags.js';
import { derBitString, derElement, derSequence, derUnsigned, type Der } from '../../mechanisms/der/writer.js';
import { isEdwardsKey, isMontgomeryKey } from '../../mechanisms/ecc/families.js';
import { curveOf } from './curves.js';
import { orDecline, type Attributes } from './support.js';

interface Natives {
  object?: KeyObject;
  publicObject?: KeyObject;
  ecdh?: ECDH;
  dh?: DiffieHellman;
  modulus?: Uint8Array;
  isWeak?: boolean;
}

/** By the identity of the key's buffer, which is the same for as long as the key keeps its slot. */
const cache = /* @__PURE__ */ new WeakMap<Uint8Array, Natives>();

export function nativesOf(key: Uint8Array): Natives {
  let natives = cache.get(key);
  if (!natives) cache.set(key, (natives = {}));
  return natives;
}

export function releaseKey(_attributes: Attributes, key: Uint8Array): void {
  cache.delete(key);
}

const EC_PUBLIC_KEY = '2a8648ce3d0201';
const EC_PARAMETERS_TAG = 0xa0;
/** 1.3.101.110. X448, Ed25519 and Ed448 follow it (RFC 8410). */
const X25519_ARC = 110;

const oid = (hex: string): Der => derElement(OID, [Buffer.from(hex, 'hex')]);
const octets = (contents: Der): Der => derElement(OCTET_STRING, contents);
const version = (number: number): Der => derUnsigned(Uint8Array.of(number));

function fromDer(der: Der, type: 'pkcs1' | 'pkcs8' | 'sec1' | 'spki', isPrivate: boolean): KeyObject {
  return withSecret(concat(der), (bytes) => {
    const input = { key: Buffer.from(bytes.buffer), format: 'der', type } as never;
    return isPrivate ? createPrivateKey(input) : createPublicKey(input);
  });
}

/** A public key on a Montgomery or an Edwards curve. OpenSSL reads a JWK far quicker than DER. */
export function octetPublicKey({ type, bits }: Attributes, key: Uint8Array): KeyObject {
  const crv = (isEdwardsKey(type) ? 'Ed' : 'X') + (bits === 255 ? 25519 : 448);
  return createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv, x: Buffer.from(key).toString('base64url') } });
}

function makeObject(attributes: Attributes, key: Uint8Array): KeyObject {
  const { type, bits } = attributes;
  const isPrivate = isKeyPair(type);
  if (WANT.KEY_TYPE_RSA_PUBLIC_KEY && isRsaKey(type)) return fromDer([key], 'pkcs1', isPrivate);
  if ((HAS_EDWARDS || HAS_MONTGOMERY) && (isEdwardsKey(type) || isMontgomeryKey(type))) {
    if (!isPrivate) return octetPublicKey(attributes, key);
    const arc = X25519_ARC + 2 * +isEdwardsKey(type) + +(bits === 448);
    const algorithm = derSequence([oid('2b65' + arc.toString(16))]);
    return fromDer(derSequence([version(0), algorithm, octets(octets([key]))]), 'pkcs8', true);
  }
  const curve = oid(curveOf(attributes).oid);
  if (!isPrivate)
    return fromDer(derSequence([derSequence([oid(EC_PUBLIC_KEY), curve]), derBitString(key)]), 'spki', false);
  return fromDer(derSequence([version(1), octets([key]), derElement(EC_PARAMETERS_TAG, curve)]), 'sec1', true);
}

export function keyObject(attributes: Attributes, key: Uint8Array): KeyObject {
  return (nativesOf(key).object ??= orDecline(() => makeObject(attributes, key)));
}

/** workerd does not take a private key where a public one will do. */
export function publicObject(attributes: Attributes, key: Uint8Array): KeyObject {
  const object = keyObject(attributes, key);
  return isKeyPair(attributes.type) ? (nativesOf(key).publicObject ??= createPublicKey(object)) : object;
}

/** A scalar in [1, n) with its multiple of the generator, or a random one. */
export function ecdhWith(name: string, scalar?: Uint8Array): ECDH {
  const ecdh = orDecline(() => createECDH(name));
  if (scalar) ecdh.setPrivateKey(scalar);
  else ecdh.generateKeys();
  return ecdh;
}

/** For a key pair on a Weierstrass curve. */
export function ecdhOf(attributes: Attributes, key: Uint8Array): ECDH {
  return (nativesOf(key).ecdh ??= ecdhWith(curveOf(attributes).name, key));
}
