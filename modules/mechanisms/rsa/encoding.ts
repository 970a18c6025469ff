/** RSAPublicKey and RSAPrivateKey (RFC 8017, appendix A.1), which are PSA's formats for RSA keys. */
import { isKeyPair } from '../../api/key-kinds.js';
import { concat } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { WANT } from '../../config.js';
import { parseSequence, readUnsigned } from '../der/reader.js';
import { derSequence, derUnsigned } from '../der/writer.js';

const PUBLIC_INTEGERS = 2;
const PRIVATE_INTEGERS = 8;

/** The bytes of the modulus. Its top bit is always set. */
export function blockLength(key: Key): number {
  return key.$bits / 8;
}

export function isRsaPair(type: number): boolean {
  return WANT.KEY_TYPE_RSA_KEY_PAIR_BASIC && isKeyPair(type);
}

/** Views of n and e; for a key pair, then of d, p, q, dP, dQ and qInv. None has a leading zero. */
export function decodeIntegers(der: Uint8Array, isPair: boolean): Uint8Array[] {
  return parseSequence(der, (reader) => {
    // Version 0 has two primes.
    if (isPair) ensure(!readUnsigned(reader).length);
    const integers = [];
    while (integers.length < (isPair ? PRIVATE_INTEGERS : PUBLIC_INTEGERS)) integers.push(readUnsigned(reader));
    return integers;
  });
}

export function integersOf(key: Key): Uint8Array[] {
  return decodeIntegers(key.$data, isRsaPair(key.$type));
}

export function encodeIntegers(integers: Uint8Array[]): Uint8Array {
  return concat(derSequence(integers.map(derUnsigned)));
}
