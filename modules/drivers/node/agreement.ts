/** ECDH, X25519, X448 and finite-field Diffie-Hellman from `node:crypto`. */
import { createDiffieHellman, diffieHellman } from 'node:crypto';
import { isDhKey } from '../../api/key-kinds.js';
import { PSA_ERROR_INVALID_ARGUMENT, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, newBytes, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { WANT } from '../../config.js';
import { HAS_MONTGOMERY } from '../../features.js';
import { isMontgomeryKey } from '../../mechanisms/ecc/families.js';
import { groupPrime } from '../../mechanisms/ffdh/groups.js';
import { toBytes } from '../../primitives/bignum/bignum.js';
import { UNCOMPRESSED } from '../../primitives/curve/weierstrass-types.js';
import { ecdhOf, keyObject, nativesOf, octetPublicKey } from './native-keys.js';
import { fromBytes } from './numbers.js';
import { orDecline, orFail, type Attributes } from './support.js';

const primes: Record<number, Uint8Array> = {};

/** Node has no name for these groups, so their primes are the library's. What OpenSSL refuses is left to it too. */
export function raiseInGroup({ bits }: Attributes, key: Uint8Array, base: Uint8Array): Uint8Array {
  const prime = (primes[bits] ??= toBytes(groupPrime(bits), key.length));
  // OpenSSL would reduce a value that is out of range.
  ensure(fromBytes(base) > 1n && fromBytes(base) < fromBytes(prime) - 1n);
  const power = orDecline(() => {
    const natives = nativesOf(key);
    if (!natives.dh) {
      const dh = createDiffieHellman(prime);
      dh.setPrivateKey(key);
      natives.dh = dh;
    }
    return natives.dh.computeSecret(base);
  });
  ensure(power.length, PSA_ERROR_NOT_SUPPORTED);
  return withSecret(power, () => concat([newBytes(key.length - power.length), power]));
}

/** Fails for a peer's point of small order, which makes the secret zero. */
function multiplyMontgomery(attributes: Attributes, key: Uint8Array, peerKey: Uint8Array): Uint8Array {
  const keys = { privateKey: keyObject(attributes, key), publicKey: octetPublicKey(attributes, peerKey) };
  const secret = orFail(PSA_ERROR_INVALID_ARGUMENT, () => diffieHellman(keys));
  ensure(secret.reduce((bits, byte) => bits | byte));
  return secret;
}

export function keyAgreement(attributes: Attributes, key: Uint8Array, _alg: number, peerKey: Uint8Array): Uint8Array {
  if (WANT.ALG_FFDH && isDhKey(attributes.type)) return raiseInGroup(attributes, key, peerKey);
  if (HAS_MONTGOMERY && isMontgomeryKey(attributes.type)) return multiplyMontgomery(attributes, key, peerKey);
  const ecdh = ecdhOf(attributes, key);
  ensure(peerKey[0] === UNCOMPRESSED);
  return orFail(PSA_ERROR_INVALID_ARGUMENT, () => ecdh.computeSecret(peerKey));
}
