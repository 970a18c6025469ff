/** Converts between PSA's key types and formats, and the attributes of PKCS#11's objects. */
import { ECC_PUBLIC_KEY_BASE, isRsaKey, KEY_PAIR_FLAG } from '../../api/key-kinds.js';
import { bitsToBytes } from '../../api/key-sizes.js';
import * as types from '../../api/key-types.js';
import { PSA_ERROR_CORRUPTION_DETECTED, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, newBytes, range, wipe, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { WANT } from '../../config.js';
import { checkRsaSize } from '../../dispatch/drivers/keys.js';
import { exportPublicKey } from '../../dispatch/keys.js';
import { readAll, readElement } from '../../mechanisms/der/reader.js';
import { OCTET_STRING, OID } from '../../mechanisms/der/tags.js';
import { derElement } from '../../mechanisms/der/writer.js';
import { isEdwardsKey } from '../../mechanisms/ecc/families.js';
import { curveNamed, namedCurveOf } from '../../mechanisms/key-files/named-curves.js';
import { decodeIntegers, encodeIntegers } from '../../mechanisms/rsa/encoding.js';
import { pkcs11js, type Handle, type Template } from './binding.js';
import { refuse } from './errors.js';
import { attribute, read } from './objects.js';
import { ulongsOf } from './session.js';

// From PKCS#11 3.0, which pkcs11js has no names for.
const CKK_EC_EDWARDS = 0x40;
const CKM_EC_EDWARDS_KEY_PAIR_GEN = 0x1055;

/** Edwards curves may go by name: this is a PrintableString of 12 characters. */
const ED25519_BY_NAME = '\x13\x0cedwards25519';

export interface KeyKind {
  type: number;
  bits: number;
}

export interface Attributes extends KeyKind {
  usage: number;
  alg: number;
  alg2: number;
  lifetime: number;
  id: number;
}

export interface PairTemplates {
  ofPublic: Template;
  ofPrivate: Template;
}

export function isRsa({ type }: KeyKind): boolean {
  return WANT.KEY_TYPE_RSA_KEY_PAIR_BASIC && isRsaKey(type);
}

/** A key of this kind in no slot, for the library's own code. */
export function localDraft({ type, bits }: KeyKind): KeyDraft {
  return { $id: 0, $lifetime: 0, $type: type, $bits: bits, $usage: 0, $alg: 0, $alg2: 0 };
}

/** In the order of RSAPrivateKey. The first two are the public key. */
function rsaAttributes(): number[] {
  return [
    pkcs11js.CKA_MODULUS,
    pkcs11js.CKA_PUBLIC_EXPONENT,
    pkcs11js.CKA_PRIVATE_EXPONENT,
    pkcs11js.CKA_PRIME_1,
    pkcs11js.CKA_PRIME_2,
    pkcs11js.CKA_EXPONENT_1,
    pkcs11js.CKA_EXPONENT_2,
    pkcs11js.CKA_COEFFICIENT,
  ];
}

function curveAttribute(kind: KeyKind): Template[number] {
  return attribute(pkcs11js.CKA_EC_PARAMS, concat(derElement(OID, [namedCurveOf(localDraft(kind)).$oid])));
}

export function keyTypeFor(kind: KeyKind): number {
  return isRsa(kind) ? pkcs11js.CKK_RSA : isEdwardsKey(kind.type) ? CKK_EC_EDWARDS : pkcs11js.CKK_EC;
}

/** The mechanism that makes such a pair, and what it needs in the public key's template. */
export function generationOf(kind: KeyKind): { mechanism: number; template: Template } {
  if (isRsa(kind)) {
    const exponent = attribute(pkcs11js.CKA_PUBLIC_EXPONENT, Uint8Array.of(1, 0, 1));
    const template = [attribute(pkcs11js.CKA_MODULUS_BITS, kind.bits), exponent];
    return { mechanism: pkcs11js.CKM_RSA_PKCS_KEY_PAIR_GEN, template };
  }
  const mechanism = isEdwardsKey(kind.type) ? CKM_EC_EDWARDS_KEY_PAIR_GEN : pkcs11js.CKM_EC_KEY_PAIR_GEN;
  return { mechanism, template: [curveAttribute(kind)] };
}

/** The secret values are views of `data`, not copies. */
export function materialTemplates(kind: KeyKind, data: Uint8Array): PairTemplates {
  if (isRsa(kind)) {
    const names = rsaAttributes();
    const integers = decodeIntegers(data, true).map((value, index) => attribute(names[index], value));
    return { ofPublic: integers.slice(0, 2), ofPrivate: integers };
  }
  // A token does not work out the public key of one that it is given.
  const key: Key = { ...localDraft(kind), $data: data };
  const point = concat(derElement(OCTET_STRING, [exportPublicKey(key)]));
  const curve = curveAttribute(kind);
  return {
    ofPublic: [curve, attribute(pkcs11js.CKA_EC_POINT, point)],
    ofPrivate: [curve, attribute(pkcs11js.CKA_VALUE, data)],
  };
}

/** An integer in exactly this many bytes. Tokens drop leading zeros, or add one. The input is wiped. */
export function toLength(integer: Uint8Array, length: number): Uint8Array {
  return withSecret(integer, () => {
    const excess = Math.max(integer.length - length, 0);
    ensure(!range(integer, 0, excess).some(Boolean), PSA_ERROR_CORRUPTION_DETECTED);
    const padded = newBytes(length);
    padded.set(range(integer, excess), length + excess - integer.length);
    return padded;
  });
}

export function privateMaterial(kind: KeyKind, privateKey: Handle): Uint8Array {
  if (!isRsa(kind)) return toLength(read(privateKey, pkcs11js.CKA_VALUE), bitsToBytes(kind.bits));
  const version = newBytes(0);
  const integers: Uint8Array[] = [version];
  try {
    for (const type of rsaAttributes()) integers.push(read(privateKey, type));
    return encodeIntegers(integers);
  } finally {
    integers.forEach((integer) => wipe(integer));
  }
}

/** The object is either half of the pair. */
export function rsaPublicMaterial(object: Handle): Uint8Array {
  return encodeIntegers([read(object, pkcs11js.CKA_MODULUS), read(object, pkcs11js.CKA_PUBLIC_EXPONENT)]);
}

/** From CKA_EC_POINT, which some tokens wrap in an octet string and some do not. */
export function barePoint({ type, bits }: KeyKind, point: Uint8Array): Uint8Array {
  const length = isEdwardsKey(type) ? bitsToBytes(bits) : 1 + 2 * bitsToBytes(bits);
  return point.length === length ? point : readAll(point, (reader) => readElement(reader, OCTET_STRING));
}

function curveKind(parameters: Uint8Array): KeyKind {
  const pairOf = (family: number): number => ECC_PUBLIC_KEY_BASE | KEY_PAIR_FLAG | family;
  if (Buffer.from(parameters).toString('latin1') === ED25519_BY_NAME) {
    return { type: pairOf(types.PSA_ECC_FAMILY_TWISTED_EDWARDS), bits: 255 };
  }
  if (parameters[0] !== OID) refuse(PSA_ERROR_NOT_SUPPORTED, 'the key is not on a named curve');
  const curve = curveNamed(readAll(parameters, (reader) => readElement(reader, OID)));
  return { type: pairOf(curve.$family), bits: curve.$keyBits };
}

export function kindOf(privateKey: Handle): KeyKind {
  const [keyType] = ulongsOf(read(privateKey, pkcs11js.CKA_KEY_TYPE));
  if (keyType === pkcs11js.CKK_EC || keyType === CKK_EC_EDWARDS) {
    return curveKind(read(privateKey, pkcs11js.CKA_EC_PARAMS));
  }
  if (keyType !== pkcs11js.CKK_RSA) refuse(PSA_ERROR_NOT_SUPPORTED, 'the key is neither an RSA nor an ECC key');
  const modulus = read(privateKey, pkcs11js.CKA_MODULUS);
  const start = modulus.findIndex(Boolean);
  const bits = 8 * (modulus.length - start - 1) + 32 - Math.clz32(modulus[start]);
  const kind = { type: types.PSA_KEY_TYPE_RSA_KEY_PAIR, bits };
  checkRsaSize(localDraft(kind), 1);
  return kind;
}
