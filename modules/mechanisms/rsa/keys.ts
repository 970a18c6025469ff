/** RSA keys, with the checks and limits of Mbed TLS. */
import { isKeyPair } from '../../api/key-kinds.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure, fail } from '../../base/errors.js';
import { BUILTIN, VALUE } from '../../config.js';
import { fromBytes, less, ONE } from '../../primitives/bignum/bignum.js';
import type { KeyFormat } from '../key-format.js';
import { decodeIntegers, encodeIntegers, integersOf, isRsaPair } from './encoding.js';
import { generateRsaKey } from './generate.js';

const MIN_MODULUS_LENGTH = 16;

const isOdd = (integer: Uint8Array): number => integer[integer.length - 1] & 1;

/** Returns the size. As in Mbed TLS, a pair's numbers are not compared: every private operation checks its result. */
export function checkRsaKey(data: Uint8Array, isPair: boolean): number {
  const integers = decodeIntegers(data, isPair);
  const [n, e] = integers;
  const bits = 8 * n.length;
  ensure(n.length >= MIN_MODULUS_LENGTH && isOdd(n) && isOdd(e));
  ensure(bits <= VALUE.PSA_VENDOR_RSA_MAX_KEY_BITS && n[0] >> 7, PSA_ERROR_NOT_SUPPORTED);
  ensure(e.length <= n.length && less(ONE, fromBytes(e)) && less(fromBytes(e), fromBytes(n)));
  if (isPair) {
    const [, , , p, q] = integers;
    ensure(isOdd(p) && isOdd(q) && integers.every(({ length }) => length && length <= n.length));
  }
  return bits;
}

export const rsaKeys: KeyFormat = {
  $checkKey(draft, data) {
    const isPair = BUILTIN.KEY_TYPE_RSA_KEY_PAIR_IMPORT && isKeyPair(draft.$type);
    ensure(isPair || !isKeyPair(draft.$type), PSA_ERROR_NOT_SUPPORTED);
    return checkRsaKey(data, isPair);
  },
  $generateKey(draft, customData) {
    ensure(BUILTIN.KEY_TYPE_RSA_KEY_PAIR_GENERATE && isKeyPair(draft.$type), PSA_ERROR_NOT_SUPPORTED);
    return generateRsaKey(draft.$bits, customData);
  },
  $deriveKey: () => fail(PSA_ERROR_NOT_SUPPORTED),
  $publicKey(key) {
    ensure(isRsaPair(key.$type), PSA_ERROR_NOT_SUPPORTED);
    const [n, e] = integersOf(key);
    return encodeIntegers([n, e]);
  },
};
