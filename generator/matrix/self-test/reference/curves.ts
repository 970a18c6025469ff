/** Reference elliptic curves. Their constants and their multiplications are OpenSSL's. */
import {
  createECDH,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  type KeyObject,
  sign,
} from 'node:crypto';
import { bitLength, concat, EMPTY, fromHex, inverse, stream, toBytes, toNumber } from './bytes.js';
import { der, derInteger, derSequence, elementsOf } from './der.js';
import { type Hash, hmac } from './hashes.js';

const OPENSSL_NAMES: Record<string, string> = { ECC_SECP_R1_192: 'prime192v1', ECC_SECP_R1_256: 'prime256v1' };

export interface Curve {
  order: bigint;
  /** The bytes of a private key. */
  scalarLength: number;
  publicKey(secret: Uint8Array): Uint8Array;
  agree(secret: Uint8Array, peer: Uint8Array): Uint8Array;
}

/** Node shows a curve's order only in a key that spells out its parameters (SEC 1, appendix C.2). */
function orderOf(namedCurve: string): bigint {
  const { publicKey } = generateKeyPairSync('ec', { namedCurve, paramEncoding: 'explicit' });
  const [info] = elementsOf(publicKey.export({ type: 'spki', format: 'der' }));
  const [, parameters] = elementsOf(elementsOf(info)[0]);
  return toNumber(elementsOf(parameters)[4]);
}

const curves = new Map<string, Curve>();

function opensslName(id: string): string {
  const [, family, kind, bits] = /^ECC_(SECP|BRAINPOOL_P)_(\w1)_(\d+)$/.exec(id) ?? [];
  return OPENSSL_NAMES[id] ?? `${family === 'SECP' ? 'secp' : 'brainpoolP'}${bits}${kind.toLowerCase()}`;
}

/** A private key on a short Weierstrass curve. It borrows the curve's identifier from a new key's file (RFC 5915). */
export function weierstrassKey(id: string, secret: Uint8Array): KeyObject {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: opensslName(id) });
  const [, , parameters] = elementsOf(elementsOf(privateKey.export({ type: 'sec1', format: 'der' }))[0]);
  const point = der(0xa1, der(0x03, concat([0], curveOf(id).publicKey(secret))));
  const file = derSequence(derInteger(1n), der(0x04, secret), der(0xa0, parameters), point);
  return createPrivateKey({ key: Buffer.from(file), format: 'der', type: 'sec1' });
}

/** A short Weierstrass curve, by its row's id. */
export function curveOf(id: string): Curve {
  const name = opensslName(id);
  const known = curves.get(name);
  if (known) return known;
  const withSecret = (secret: Uint8Array): ReturnType<typeof createECDH> => {
    const exchange = createECDH(name);
    exchange.setPrivateKey(secret);
    return exchange;
  };
  const order = orderOf(name);
  const curve: Curve = {
    order,
    scalarLength: Math.ceil(bitLength(order) / 8),
    publicKey: (secret) => withSecret(secret).getPublicKey(),
    agree: (secret, peer) => withSecret(secret).computeSecret(peer),
  };
  curves.set(name, curve);
  return curve;
}

/** ECDSA with the nonce of RFC 6979, section 3.2, as r and s. */
export function ecdsa(curve: Curve, secret: Uint8Array, digest: Uint8Array, hash: Hash): Uint8Array {
  const { order, scalarLength } = curve;
  const leadingBits = (bytes: Uint8Array): bigint =>
    toNumber(bytes) >> BigInt(Math.max(0, 8 * bytes.length - bitLength(order)));
  const e = leadingBits(digest) % order;
  let v: Uint8Array = new Uint8Array(hash.digest(EMPTY).length).fill(1);
  let k: Uint8Array = new Uint8Array(v.length);
  const reseed = (...parts: (Uint8Array | number[])[]): void => {
    k = hmac(hash, k, v, ...parts);
    v = hmac(hash, k, v);
  };
  for (const separator of [0, 1]) reseed([separator], secret, toBytes(e, scalarLength));
  for (; ; reseed([0])) {
    const nonce = leadingBits(stream(scalarLength, () => (v = hmac(hash, k, v))));
    if (nonce === 0n || nonce >= order) continue;
    const point = curve.publicKey(toBytes(nonce, scalarLength));
    const r = toNumber(point.subarray(1, (point.length + 1) / 2)) % order;
    const s = (inverse(nonce, order) * (e + r * toNumber(secret))) % order;
    return concat(toBytes(r, scalarLength), toBytes(s, scalarLength));
  }
}

/** The start of a PKCS#8 file for each curve of RFC 8410. The raw private key follows it. */
const PKCS8_PREFIXES: Record<string, string> = {
  ECC_MONTGOMERY_255: '302e020100300506032b656e04220420',
  ECC_MONTGOMERY_448: '3046020100300506032b656f043a0438',
  ECC_TWISTED_EDWARDS_255: '302e020100300506032b657004220420',
  ECC_TWISTED_EDWARDS_448: '3047020100300506032b6571043b0439',
};

const rawKey = (id: string, secret: Uint8Array): KeyObject =>
  createPrivateKey({ key: Buffer.from(concat(fromHex(PKCS8_PREFIXES[id]), secret)), format: 'der', type: 'pkcs8' });

/** For a Montgomery or Edwards curve. */
export const rawPublicKey = (id: string, secret: Uint8Array): Uint8Array =>
  createPublicKey(rawKey(id, secret)).export({ type: 'spki', format: 'der' }).subarray(-secret.length);

export const montgomeryAgree = (id: string, secret: Uint8Array, peerSecret: Uint8Array): Uint8Array =>
  diffieHellman({ privateKey: rawKey(id, secret), publicKey: createPublicKey(rawKey(id, peerSecret)) });

export const pureEddsa = (id: string, secret: Uint8Array, message: Uint8Array): Uint8Array =>
  sign(null, message, rawKey(id, secret));
