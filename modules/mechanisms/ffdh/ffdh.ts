/**
 * Finite-field Diffie-Hellman (RFC 7919, section 5): its keys, and the agreement. Every value is as long as the prime.
 * @primitive FFDH
 */
import { familyOf, isKeyPair } from '../../api/key-kinds.js';
import { PSA_DH_FAMILY_RFC7919 } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure, fail } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { BUILTIN, WANT } from '../../config.js';
import { add, fromBytes, less, ONE, subtract, THREE, toBytes, TWO } from '../../primitives/bignum/bignum.js';
import type { Big } from '../../primitives/bignum/bignum.js';
import { secretPower } from '../../primitives/bignum/modular.js';
import type { KeyFormat } from '../key-format.js';
import { randomBelow } from '../random-numbers.js';
import { groupOffset, groupPrime } from './groups.js';

const GENERATOR = TWO;

function ensureSupported({ $type }: KeyDraft, takesPairs: boolean): void {
  ensure(familyOf($type) === PSA_DH_FAMILY_RFC7919 && (takesPairs || !isKeyPair($type)), PSA_ERROR_NOT_SUPPORTED);
}

function raise(base: Big, key: Key, prime: Big): Uint8Array {
  const { length } = key.$data;
  return toBytes(secretPower(base, fromBytes(key.$data), length, prime), length);
}

/** Refuses a peer's key unless it is in [2, p - 2], which leaves out the only small subgroup. */
export function agreeFfdh(key: Key, peerKey: Uint8Array): Uint8Array {
  ensure(peerKey.length === key.$data.length);
  const prime = groupPrime(key.$bits);
  const peer = fromBytes(peerKey);
  ensure(less(ONE, peer) && less(add(peer, ONE), prime));
  return raise(peer, key, prime);
}

export const ffdhKeys: KeyFormat = {
  // As in Mbed TLS, only the length is checked here: a peer's key is checked when it is used.
  $checkKey(draft, data) {
    const bits = 8 * data.length;
    ensureSupported(draft, BUILTIN.KEY_TYPE_DH_KEY_PAIR_IMPORT);
    groupOffset(bits);
    return bits;
  },
  $generateKey(draft) {
    ensure(BUILTIN.KEY_TYPE_DH_KEY_PAIR_GENERATE && isKeyPair(draft.$type), PSA_ERROR_NOT_SUPPORTED);
    ensureSupported(draft, true);
    return toBytes(add(randomBelow(subtract(groupPrime(draft.$bits), THREE)), TWO), draft.$bits / 8);
  },
  $deriveKey: () => fail(PSA_ERROR_NOT_SUPPORTED),
  $publicKey(key) {
    ensure(WANT.KEY_TYPE_DH_KEY_PAIR_BASIC, PSA_ERROR_NOT_SUPPORTED);
    return raise(GENERATOR, key, groupPrime(key.$bits));
  },
};
