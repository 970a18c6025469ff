/** The nonces of deterministic ECDSA (RFC 6979, section 3.2), with the RFC's names. */
import { hashLength } from '../../api/hash-sizes.js';
import { copyOf, newBytes, wipe, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { hmac } from '../../dispatch/hmac.js';
import { modulo, type Big } from '../../primitives/bignum/bignum.js';
import { encodeScalar, leadingBits, scalarLength, type Curve } from '../../primitives/curve/weierstrass.js';
import { isScalar } from './weierstrass-keys.js';

/** The nonce that comes after `skip` others. */
export function deterministicNonce(curve: Curve, key: Key, alg: number, hash: Uint8Array, skip: number): Big {
  const hlen = hashLength(alg);
  ensure(hlen);
  const K = newBytes(hlen);
  const V = newBytes(hlen);
  const T = newBytes(scalarLength(curve) + hlen);
  const update = (target: Uint8Array, parts: Uint8Array[]): void =>
    withSecret(hmac(alg, K, [V, ...parts]), (mac) => target.set(mac));
  const reseed = (separator: number, seed: Uint8Array[]): void => {
    update(K, [copyOf([separator]), ...seed]);
    update(V, []);
  };
  try {
    const seed = [key.$data, encodeScalar(curve, modulo(leadingBits(curve, hash), curve.$order))];
    for (let i = 0; i < hlen; i++) V[i] = 1;
    reseed(0, seed);
    reseed(1, seed);
    for (let found = 0; ; reseed(0, [])) {
      for (let tlen = 0; tlen < scalarLength(curve); tlen += hlen) {
        update(V, []);
        T.set(V, tlen);
      }
      const k = leadingBits(curve, T);
      if (isScalar(curve, k) && found++ === skip) return k;
    }
  } finally {
    [K, V, T].forEach(wipe);
  }
}
