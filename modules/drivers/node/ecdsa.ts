/**
 * ECDSA over a bare hash (SEC 1, section 4.1), which `node:crypto` lacks. Its ECDH does every scalar multiplication,
 * and only the arithmetic around them is done here.
 */
import { createHmac, randomBytes } from 'node:crypto';
import { isDeterministicEcdsa } from '../../api/algorithm-kinds.js';
import { hashLength } from '../../api/hash-sizes.js';
import { isKeyPair } from '../../api/key-kinds.js';
import { concat, newBytes, wipe, withSecret } from '../../base/bytes.js';
import { WANT } from '../../config.js';
import { UNCOMPRESSED } from '../../primitives/curve/weierstrass-types.js';
import { curveOf, type NamedCurve } from './curves.js';
import { ecdhOf, ecdhWith } from './native-keys.js';
import { fromBytes, invert, reduce, toBytes } from './numbers.js';
import { hashName, orDecline, type Attributes } from './support.js';

type Point = [x: bigint, y: bigint];

/** So many bytes beyond a scalar's make its remainder as good as uniform. */
const SURPLUS = 16;

function leadingBits({ bits, length }: NamedCurve, bytes: Uint8Array): bigint {
  const head = bytes.subarray(0, length);
  return fromBytes(head) >> BigInt(Math.max(0, 8 * head.length - bits));
}

function decodePoint({ length }: NamedCurve, bytes: Uint8Array): Point {
  return [fromBytes(bytes.subarray(1, 1 + length)), fromBytes(bytes.subarray(1 + length))];
}

/** The scalar is in [1, n). */
function multipleOfGenerator(curve: NamedCurve, scalar: bigint): Point {
  return decodePoint(
    curve,
    withSecret(toBytes(scalar, curve.length), (k) => ecdhWith(curve.name, k).getPublicKey()),
  );
}

export function randomScalar({ order, length }: NamedCurve): bigint {
  return (withSecret(randomBytes(length + SURPLUS), fromBytes) % (order - 1n)) + 1n;
}

/** Gives `attempt` the nonces of RFC 6979, section 3.2, until one makes a signature. */
function withDeterministicNonces(
  curve: NamedCurve,
  alg: number,
  seed: Uint8Array[],
  attempt: (k: bigint) => Uint8Array | undefined,
): Uint8Array {
  const K = newBytes(hashLength(alg));
  const V = newBytes(K.length).fill(1);
  const T = newBytes(curve.length + K.length);
  const update = (target: Uint8Array, parts: Uint8Array[]): void => {
    const mac = orDecline(() => createHmac(hashName(alg), K));
    for (const part of [V, ...parts]) mac.update(part);
    withSecret(mac.digest(), (digest) => target.set(digest));
  };
  const reseed = (separator: number, parts: Uint8Array[]): void => {
    update(K, [Uint8Array.of(separator), ...parts]);
    update(V, []);
  };
  try {
    reseed(0, seed);
    for (reseed(1, seed); ; reseed(0, [])) {
      for (let at = 0; at < curve.length; at += V.length) {
        update(V, []);
        T.set(V, at);
      }
      const k = leadingBits(curve, T);
      const signature = k > 0n && k < curve.order && attempt(k);
      if (signature) return signature;
    }
  } finally {
    [K, V, T].forEach(wipe);
  }
}

/** Timing: the nonce is inverted, and the key multiplied, only under a fresh random factor. */
export function signEcdsaHash(attributes: Attributes, key: Uint8Array, alg: number, hash: Uint8Array): Uint8Array {
  const curve = curveOf(attributes);
  const { order: n, length } = curve;
  const e = leadingBits(curve, hash) % n;
  const attempt = (k: bigint): Uint8Array | undefined => {
    const r = multipleOfGenerator(curve, k)[0] % n;
    const blinding = randomScalar(curve);
    const blindedSum = (blinding * e + ((blinding * fromBytes(key)) % n) * r) % n;
    const s = (invert(blinding * k, n) * blindedSum) % n;
    return r && s ? concat([toBytes(r, length), toBytes(s, length)]) : undefined;
  };
  if (WANT.ALG_DETERMINISTIC_ECDSA && isDeterministicEcdsa(alg)) {
    return withDeterministicNonces(curve, alg, [key, toBytes(e, length)], attempt);
  }
  for (;;) {
    const signature = attempt(randomScalar(curve));
    if (signature) return signature;
  }
}

const fieldPrimes: Record<string, bigint> = {};

/** A point and its negative have y coordinates that add up to the prime. */
function fieldPrime(curve: NamedCurve): bigint {
  return (fieldPrimes[curve.name] ??=
    multipleOfGenerator(curve, 1n)[1] + multipleOfGenerator(curve, curve.order - 1n)[1]);
}

/** Q + t G, or nothing if that is infinity. */
function shifted(curve: NamedCurve, [qx, qy]: Point, t: bigint): Point | undefined {
  if (!t) return [qx, qy];
  const [tx, ty] = multipleOfGenerator(curve, t);
  if (tx === qx) return ty === qy ? multipleOfGenerator(curve, (2n * t) % curve.order) : undefined;
  const p = fieldPrime(curve);
  const slope = reduce((ty - qy) * invert(tx - qx, p), p);
  const x = reduce(slope * slope - qx - tx, p);
  return [x, reduce(slope * (qx - x) - qy, p)];
}

/**
 * The point (e/s) G + (r/s) Q is (r/s) (Q + (e/r) G). Only its x coordinate is wanted, and that is what ECDH gives.
 * The signature has the right length.
 */
export function verifyEcdsaHash(
  attributes: Attributes,
  key: Uint8Array,
  hash: Uint8Array,
  signature: Uint8Array,
): boolean {
  const curve = curveOf(attributes);
  const { order: n, length } = curve;
  const r = fromBytes(signature.subarray(0, length));
  const s = fromBytes(signature.subarray(length));
  if (!r || !s || r >= n || s >= n) return false;
  const publicKey = isKeyPair(attributes.type) ? ecdhOf(attributes, key).getPublicKey() : key;
  const inverse = invert(r * s, n);
  const base = shifted(curve, decodePoint(curve, publicKey), (leadingBits(curve, hash) * s * inverse) % n);
  if (!base) return false;
  const point = concat([[UNCOMPRESSED], toBytes(base[0], length), toBytes(base[1], length)]);
  return fromBytes(ecdhWith(curve.name, toBytes((r * r * inverse) % n, length)).computeSecret(point)) % n === r;
}
