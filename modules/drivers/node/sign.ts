/** Signatures from `node:crypto`: whole messages natively, and bare hashes on its raw operations. */
import { constants, sign, verify, type KeyObject, type SignKeyObjectInput } from 'node:crypto';
import { isEcdsa, isRsaPss, isRsaPssAnySalt, usesHash } from '../../api/algorithm-kinds.js';
import { PSA_ALG_PURE_EDDSA, PSA_ALG_SHA_1 } from '../../api/algorithms.js';
import { hashLength } from '../../api/hash-sizes.js';
import { isKeyPair, isRsaKey } from '../../api/key-kinds.js';
import { PSA_SIGN_OUTPUT_SIZE } from '../../api/sign-sizes.js';
import { PSA_ERROR_INVALID_SIGNATURE, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure } from '../../base/errors.js';
import { WANT } from '../../config.js';
import { HAS_ECDSA, HAS_RSA_SIGN } from '../../features.js';
import { signEcdsaHash, verifyEcdsaHash } from './ecdsa.js';
import { hasSmallOrder } from './edwards.js';
import { keyObject, nativesOf, publicObject } from './native-keys.js';
import { signRsaHash, verifyRsaHash } from './rsa.js';
import { hashName, orDecline, type Attributes } from './support.js';

/** Room for either padding beside a hash and a full salt. */
const RSA_PADDING_ROOM = 32;

const isEddsa = (alg: number): boolean => WANT.ALG_PURE_EDDSA && alg === PSA_ALG_PURE_EDDSA;
const digestOf = (alg: number): string | null => (isEddsa(alg) ? null : hashName(alg));

function optionsFor(
  attributes: Attributes,
  buffer: Uint8Array,
  alg: number,
  verifying: boolean,
): KeyObject | SignKeyObjectInput {
  const key = (verifying ? publicObject : keyObject)(attributes, buffer);
  // Deno's ECDSA refuses a hash that is less than half as long as the curve.
  if (HAS_ECDSA && isEcdsa(alg))
    ensure(attributes.bits <= 256 || !usesHash(alg, PSA_ALG_SHA_1), PSA_ERROR_NOT_SUPPORTED);
  if (!HAS_RSA_SIGN || !isRsaKey(attributes.type)) return isEddsa(alg) ? key : { key, dsaEncoding: 'ieee-p1363' };
  // The library's paddings know what to do with a key that is barely large enough.
  ensure(attributes.bits / 8 >= 2 * hashLength(alg) + RSA_PADDING_ROOM, PSA_ERROR_NOT_SUPPORTED);
  if (!isRsaPss(alg)) return key;
  const saltLength = verifying && isRsaPssAnySalt(alg) ? constants.RSA_PSS_SALTLEN_AUTO : hashLength(alg);
  return { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength };
}

function hasItsLength({ type, bits }: Attributes, alg: number, signature: Uint8Array): boolean {
  return signature.length === PSA_SIGN_OUTPUT_SIZE(type, bits, alg);
}

export function signMessage(attributes: Attributes, key: Uint8Array, alg: number, message: Uint8Array): Uint8Array {
  return orDecline(() => sign(digestOf(alg), message, optionsFor(attributes, key, alg, false)));
}

export function verifyMessage(
  attributes: Attributes,
  key: Uint8Array,
  alg: number,
  message: Uint8Array,
  signature: Uint8Array,
): void {
  const options = optionsFor(attributes, key, alg, true);
  const isWeak = isEddsa(alg) && !isKeyPair(attributes.type) && (nativesOf(key).isWeak ??= hasSmallOrder(key));
  ensure(
    !isWeak &&
      hasItsLength(attributes, alg, signature) &&
      orDecline(() => verify(digestOf(alg), message, options, signature)),
    PSA_ERROR_INVALID_SIGNATURE,
  );
}

export function signHash(attributes: Attributes, key: Uint8Array, alg: number, hash: Uint8Array): Uint8Array {
  if (HAS_RSA_SIGN && (!HAS_ECDSA || !isEcdsa(alg))) return signRsaHash(attributes, key, alg, hash);
  return signEcdsaHash(attributes, key, alg, hash);
}

function isValidForHash(
  attributes: Attributes,
  key: Uint8Array,
  alg: number,
  hash: Uint8Array,
  signature: Uint8Array,
): boolean {
  if (HAS_RSA_SIGN && (!HAS_ECDSA || !isEcdsa(alg))) return verifyRsaHash(attributes, key, alg, hash, signature);
  return hasItsLength(attributes, alg, signature) && verifyEcdsaHash(attributes, key, hash, signature);
}

export function verifyHash(
  attributes: Attributes,
  key: Uint8Array,
  alg: number,
  hash: Uint8Array,
  signature: Uint8Array,
): void {
  ensure(isValidForHash(attributes, key, alg, hash, signature), PSA_ERROR_INVALID_SIGNATURE);
}
