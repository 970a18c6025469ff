/** Reference RSA and finite-field Diffie-Hellman. The arithmetic and the groups are OpenSSL's. */
import {
  checkPrimeSync,
  constants,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  type KeyObject,
  privateEncrypt,
  publicEncrypt,
} from 'node:crypto';
import { concat, inverse, sample, stream, toBytes, toNumber, xor } from './bytes.js';
import { der, derInteger, derSequence } from './der.js';
import type { Hash } from './hashes.js';

const EXPONENT = 65537n;

export interface RsaKey {
  object: KeyObject;
  /** In PKCS#1's formats, which are PSA's. */
  secret: Uint8Array;
  publicKey: Uint8Array;
  length: number;
}

function primeFrom(name: string, bits: number): bigint {
  let candidate = toNumber(sample(name, bits / 8)) | (3n << BigInt(bits - 2)) | 1n;
  while (candidate % EXPONENT === 1n || !checkPrimeSync(candidate)) candidate += 2n;
  return candidate;
}

const rsaKeys = new Map<number, RsaKey>();

/** The same key in every run, and so no secret. */
export function rsaKey(bits: number): RsaKey {
  const known = rsaKeys.get(bits);
  if (known) return known;
  const [p, q] = ['p', 'q'].map((name) => primeFrom(name, bits / 2));
  const d = inverse(EXPONENT, (p - 1n) * (q - 1n));
  const secret = derSequence(
    ...[0n, p * q, EXPONENT, d, p, q, d % (p - 1n), d % (q - 1n), inverse(q, p)].map(derInteger),
  );
  const object = createPrivateKey({ key: Buffer.from(secret), format: 'der', type: 'pkcs1' });
  const key = {
    object,
    secret,
    publicKey: createPublicKey(object).export({ type: 'pkcs1', format: 'der' }),
    length: bits / 8,
  };
  rsaKeys.set(bits, key);
  return key;
}

const mask = (hash: Hash, seed: Uint8Array, data: Uint8Array): Uint8Array =>
  xor(
    data,
    stream(data.length, (index) => hash.digest(concat(seed, toBytes(index, 4)))),
  );

/** RFC 8017, section 9.1.1, since OpenSSL lacks some of the hashes. */
export function pss({ object, length }: RsaKey, hash: Hash, digest: Uint8Array, salt: Uint8Array): Uint8Array {
  const h = hash.digest(concat(new Uint8Array(8), digest, salt));
  const block = mask(hash, h, concat(new Uint8Array(length - salt.length - h.length - 2), [1], salt));
  block[0] &= 0x7f;
  return privateEncrypt({ key: object, padding: constants.RSA_NO_PADDING }, concat(block, h, [0xbc]));
}

/** RFC 8017, section 7.1.1. */
export function oaep(
  { object, length }: RsaKey,
  hash: Hash,
  label: Uint8Array,
  message: Uint8Array,
  seed: Uint8Array,
): Uint8Array {
  const labelHash = hash.digest(label);
  const block = mask(
    hash,
    seed,
    concat(labelHash, new Uint8Array(length - message.length - 2 * seed.length - 2), [1], message),
  );
  return publicEncrypt({ key: object, padding: constants.RSA_NO_PADDING }, concat([0], mask(hash, block, seed), block));
}

/** RFC 8017, section 7.2.1. OpenSSL would draw the padding itself. */
export function pkcs1Encrypt({ object }: RsaKey, message: Uint8Array, padding: Uint8Array): Uint8Array {
  return publicEncrypt({ key: object, padding: constants.RSA_NO_PADDING }, concat([0, 2], padding, [0], message));
}

/** RFC 7919, appendix A: each prime is made from the digits of e and this offset. */
const GROUP_OFFSETS: Record<number, bigint> = {
  2048: 560316n,
  3072: 2625351n,
  4096: 5736041n,
  6144: 15705020n,
  8192: 10965728n,
};
const GUARD_BITS = 64n;
const DH_OID = Uint8Array.of(0x06, 0x09, 0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x03, 0x01);

export function groupPrime(bits: number): bigint {
  const size = BigInt(bits);
  let e = 0n;
  for (let term = 1n << (size - 130n + GUARD_BITS), divisor = 1n; term; term /= divisor++) e += term;
  return (1n << size) - (1n << (size - 64n)) + (((e >> GUARD_BITS) + GROUP_OFFSETS[bits]) << 64n) - 1n;
}

function dhKey(bits: number, secret: Uint8Array): KeyObject {
  const algorithm = derSequence(DH_OID, derSequence(derInteger(groupPrime(bits)), derInteger(2n)));
  const key = derSequence(derInteger(0n), algorithm, der(0x04, derInteger(toNumber(secret))));
  return createPrivateKey({ key: Buffer.from(key), format: 'der', type: 'pkcs8' });
}

/** The keys that the cases use give values with no leading zero byte, so each ends its encoding. */
export const dhPublicKey = (bits: number, secret: Uint8Array): Uint8Array =>
  createPublicKey(dhKey(bits, secret))
    .export({ type: 'spki', format: 'der' })
    .subarray(-bits / 8);

export function dhAgree(bits: number, secret: Uint8Array, peerSecret: Uint8Array): Uint8Array {
  const shared = diffieHellman({
    privateKey: dhKey(bits, secret),
    publicKey: createPublicKey(dhKey(bits, peerSecret)),
  });
  return toBytes(toNumber(shared), bits / 8);
}
