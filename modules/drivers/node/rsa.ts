/** RSA from `node:crypto`. For a bare hash, or a padding that it lacks, the library's padding runs on its raw RSA. */
import { Buffer } from 'node:buffer';
import { constants, generateKeyPairSync, privateDecrypt, publicEncrypt, type KeyObject } from 'node:crypto';
import { isRsaOaep, isRsaPss } from '../../api/algorithm-kinds.js';
import { hashLength } from '../../api/hash-sizes.js';
import { PSA_ERROR_INVALID_PADDING, PSA_ERROR_INVALID_SIGNATURE, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { copyOf, equalBytes, wipeOnFailure, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { WANT } from '../../config.js';
import { decodeIntegers, isRsaPair } from '../../mechanisms/rsa/encoding.js';
import { PKCS1_OVERHEAD, pkcs1MessageAt } from '../../mechanisms/rsa/encryption.js';
import { publicExponent } from '../../mechanisms/rsa/generate.js';
import { encodePkcs1Signature } from '../../mechanisms/rsa/pkcs1-signature.js';
import { encodePss, verifyPss } from '../../mechanisms/rsa/pss.js';
import { keyObject, nativesOf, publicObject } from './native-keys.js';
import { hashName, orDecline, orFail, type Attributes } from './support.js';

/** What the paddings take. They read only the size. */
function asKey({ type, bits }: Attributes, key: Uint8Array): Key {
  return { $id: 0, $lifetime: 0, $type: type, $bits: bits, $usage: 0, $alg: 0, $alg2: 0, $data: key };
}

/** The block is as long as the modulus. */
function ensureBelowModulus({ type }: Attributes, key: Uint8Array, block: Uint8Array, status?: number): void {
  const modulus = (nativesOf(key).modulus ??= copyOf(decodeIntegers(key, isRsaPair(type))[0]));
  ensure(Buffer.compare(block, modulus) < 0, status);
}

function rawPrivate(attributes: Attributes, key: Uint8Array, block: Uint8Array): Uint8Array {
  return privateDecrypt({ key: keyObject(attributes, key), padding: constants.RSA_NO_PADDING }, block);
}

export function signRsaHash(attributes: Attributes, key: Uint8Array, alg: number, hash: Uint8Array): Uint8Array {
  const encode = WANT.ALG_RSA_PSS && isRsaPss(alg) ? encodePss : encodePkcs1Signature;
  return rawPrivate(attributes, key, encode(asKey(attributes, key), alg, hash));
}

export function verifyRsaHash(
  attributes: Attributes,
  key: Uint8Array,
  alg: number,
  hash: Uint8Array,
  signature: Uint8Array,
): boolean {
  const open = (): Uint8Array => {
    ensureBelowModulus(attributes, key, signature, PSA_ERROR_INVALID_SIGNATURE);
    return publicEncrypt({ key: publicObject(attributes, key), padding: constants.RSA_NO_PADDING }, signature);
  };
  if (WANT.ALG_RSA_PSS && isRsaPss(alg)) return verifyPss(asKey(attributes, key), alg, hash, signature, open);
  const expected = encodePkcs1Signature(asKey(attributes, key), alg, hash);
  return signature.length === expected.length && equalBytes(open(), expected);
}

function oaepOptions(key: KeyObject, alg: number, label: Uint8Array): never {
  const options = { key, padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: hashName(alg) };
  return (label.length ? { ...options, oaepLabel: label } : options) as never;
}

/** The longest message. It is negative if the key is too small for the hash. */
function capacity({ bits }: Attributes, alg: number): number {
  return bits / 8 - (isRsaOaep(alg) ? 2 * hashLength(alg) + 2 : PKCS1_OVERHEAD);
}

export function encrypt(
  attributes: Attributes,
  key: Uint8Array,
  alg: number,
  input: Uint8Array,
  label: Uint8Array,
): Uint8Array {
  ensure(input.length <= capacity(attributes, alg));
  if (isRsaOaep(alg))
    return orDecline(() => publicEncrypt(oaepOptions(publicObject(attributes, key), alg, label), input));
  return publicEncrypt({ key: publicObject(attributes, key), padding: constants.RSA_PKCS1_PADDING }, input);
}

export function decrypt(
  attributes: Attributes,
  key: Uint8Array,
  alg: number,
  input: Uint8Array,
  label: Uint8Array,
): Uint8Array {
  ensure(capacity(attributes, alg) >= 0);
  ensureBelowModulus(attributes, key, input);
  if (isRsaOaep(alg)) {
    const options = oaepOptions(keyObject(attributes, key), alg, label);
    return orFail(PSA_ERROR_INVALID_PADDING, () => privateDecrypt(options, input));
  }
  // Node either refuses this padding or answers a bad one with a made-up message.
  return withSecret(rawPrivate(attributes, key, input), (block) => copyOf(block.subarray(pkcs1MessageAt(block))));
}

export function generateRsaKey(bits: number, customData: Uint8Array): Uint8Array {
  const options = { modulusLength: bits, publicExponent: Number(publicExponent(customData)) };
  const der = orDecline(() => generateKeyPairSync('rsa', options)).privateKey.export({ format: 'der', type: 'pkcs1' });
  // BoringSSL rounds the size down to a multiple of 128.
  wipeOnFailure(der, () => ensure(8 * decodeIntegers(der, true)[0].length === bits, PSA_ERROR_NOT_SUPPORTED));
  return der;
}
