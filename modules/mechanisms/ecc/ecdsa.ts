/** ECDSA (SEC 1, section 4.1), with signatures as r and s side by side. Either of the two values of s is accepted. */
import { isDeterministicEcdsa } from '../../api/algorithm-kinds.js';
import { PSA_ERROR_INSUFFICIENT_ENTROPY, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, copyOf, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { BUILD, BUILTIN } from '../../config.js';
import { add, equal, fromBytes, isZero, modulo, multiply, type Big } from '../../primitives/bignum/bignum.js';
import { multiplyMod, primeInverse, publicInverse } from '../../primitives/bignum/modular.js';
import { encodeScalar, leadingBits, scalarLength } from '../../primitives/curve/weierstrass.js';
import type { Curve, Point } from '../../primitives/curve/weierstrass.js';
import type { SignatureScheme } from '../signature-scheme.js';
import { deterministicNonce } from './rfc6979.js';
import { curveOf, drawScalar, isScalar, publicPoint } from './weierstrass-keys.js';

/** A nonce makes r or s zero with a chance of about 1/n, so a source that does so this often is broken. */
const MAX_NONCES = 10;

/** A nonce in [1, n), after `tries` others that gave no signature. */
export function nonceFor(curve: Curve, key: Key, alg: number, hash: Uint8Array, tries: number): Big {
  ensure(tries < MAX_NONCES, PSA_ERROR_INSUFFICIENT_ENTROPY);
  if (BUILTIN.ALG_DETERMINISTIC_ECDSA && isDeterministicEcdsa(alg)) {
    return deterministicNonce(curve, key, alg, hash, tries);
  }
  ensure(BUILTIN.ALG_ECDSA && !isDeterministicEcdsa(alg), PSA_ERROR_NOT_SUPPORTED);
  return drawScalar(curve, randomBytes);
}

/** The r that a point stands for. Infinity gives 0, which no signature has. */
function rOf(curve: Curve, point: Point): Big {
  return modulo(curve.$affine(point)[0], curve.$order);
}

/**
 * The signature for the nonce whose inverse is w, and whose multiple of the generator gave r. Missing if it takes
 * another nonce. Timing: a fixed sequence of operations.
 */
export function signWithInverse(curve: Curve, key: Key, hash: Uint8Array, w: Big, r: Big): Uint8Array | undefined {
  const s = multiplyMod(w, add(leadingBits(curve, hash), multiply(r, fromBytes(key.$data))), curve.$order);
  return isZero(r) || isZero(s) ? undefined : concat([encodeScalar(curve, r), encodeScalar(curve, s)]);
}

export const ecdsa: SignatureScheme = {
  $sign(key, alg, input) {
    // The hash is read twice. Were it to change in between, as shared memory can, the signature would show the key.
    const hash = copyOf(input);
    const curve = curveOf(key);
    for (let tries = 0; ; tries++) {
      const k = nonceFor(curve, key, alg, hash, tries);
      const r = rOf(curve, curve.$multiplySecret(curve.$generator, k));
      const signature = signWithInverse(curve, key, hash, primeInverse(k, curve.$order), r);
      if (signature) return signature;
    }
  },

  $verify(key, _alg, hash, signature) {
    const curve = curveOf(key);
    const n = curve.$order;
    const length = scalarLength(curve);
    if (signature.length !== 2 * length) return false;
    const r = fromBytes(range(signature, 0, length));
    const s = fromBytes(range(signature, length));
    // The same result; the one is smaller, since the curve uses it too, and the other quicker.
    const w = BUILD.size && !BUILD.es5 ? primeInverse(s, n) : publicInverse(s, n);
    const u1 = multiplyMod(leadingBits(curve, hash), w, n);
    const u2 = multiplyMod(r, w, n);
    return (
      isScalar(curve, r) &&
      isScalar(curve, s) &&
      equal(r, rOf(curve, curve.$combinePublic(curve.$generator, u1, publicPoint(curve, key), u2)))
    );
  },
};
