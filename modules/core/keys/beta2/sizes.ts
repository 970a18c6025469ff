/** The size macros of the API's drafts, which take other arguments than today's. What they do not know has size 0. */
import { encodedLength, isAead, isRsaOaep } from '../../../api/algorithm-kinds.js';
import { hashLength } from '../../../api/hash-sizes.js';
import { isEccKey, isRsaKey } from '../../../api/key-kinds.js';
import { bitsToBytes } from '../../../api/key-sizes.js';
import { checkUint32 } from '../../../base/arguments.js';

const PKCS1_PADDING_SIZE = 11;

export function aeadTagSize(alg: number): number {
  return isAead(checkUint32(alg)) ? encodedLength(alg) : 0;
}

export function aeadEncryptSize(alg: number, plaintextLength: number): number {
  checkUint32(plaintextLength);
  return aeadTagSize(alg) && plaintextLength + aeadTagSize(alg);
}

export function aeadDecryptSize(alg: number, ciphertextLength: number): number {
  checkUint32(ciphertextLength);
  return aeadTagSize(alg) && Math.max(ciphertextLength - aeadTagSize(alg), 0);
}

export function ecdsaSignatureSize(curveBits: number): number {
  return 2 * bitsToBytes(checkUint32(curveBits));
}

export function rsaPaddingSize(alg: number): number {
  return isRsaOaep(checkUint32(alg)) ? 2 * hashLength(alg) + 2 : PKCS1_PADDING_SIZE;
}

export function encryptSize(type: number, bits: number, alg: number): number {
  [type, bits, alg].forEach(checkUint32);
  return isRsaKey(type) ? bitsToBytes(bits) : 0;
}

export function decryptSize(type: number, bits: number, alg: number): number {
  return Math.max(encryptSize(type, bits, alg) - rsaPaddingSize(alg), 0);
}

export function signSize(type: number, bits: number, alg: number): number {
  // Ed448's signature is a byte longer in each half than its curve.
  const curveBits = bits === 448 ? bits + 1 : bits;
  return encryptSize(type, bits, alg) || (isEccKey(type) ? ecdsaSignatureSize(curveBits) : 0);
}
