/** Reference hashes and XOFs: OpenSSL's, and Ascon as NIST SP 800-232 gives it. */
import { createHash, createHmac, hkdfSync, pbkdf2Sync } from 'node:crypto';
import { blocksOf, concat, EMPTY, fromHex, padded, reversed, stream, toBytes, toNumber } from './bytes.js';

export interface Hash {
  digest(data: Uint8Array): Uint8Array;
  /** OpenSSL's name, if it has this hash at this length. */
  name?: string;
  /** Absent for the hashes for which the PSA API defines no HMAC. */
  hmac?(key: Uint8Array, data: Uint8Array): Uint8Array;
  /** Whether RSA PKCS#1 v1.5 has a DigestInfo for it. */
  hasDigestInfo?: boolean;
  /** Its identifier in DER, if HashML-DSA and HashSLH-DSA take it. */
  oid?: Uint8Array;
}

const WORD = 2n ** 64n - 1n;
const ASCON_ROTATIONS = [
  [19n, 28n],
  [61n, 39n],
  [1n, 6n],
  [10n, 17n],
  [7n, 41n],
];
const rotate = (word: bigint, by: bigint): bigint => ((word >> by) | (word << (64n - by))) & WORD;

/** Section 3: twelve rounds. */
function permute(start: bigint[]): bigint[] {
  let state = start;
  for (let round = 0; round < 12; round++) {
    const [a, b, unmixed, d, e] = state;
    const c = unmixed ^ BigInt(0xf0 - 0x0f * round);
    state = [
      (e & b) ^ d ^ (c & b) ^ c ^ (b & a) ^ b ^ a,
      e ^ (d & c) ^ (d & b) ^ d ^ (c & b) ^ c ^ b ^ a,
      (e & d) ^ e ^ c ^ b ^ WORD,
      (e & a) ^ e ^ (d & a) ^ d ^ c ^ b ^ a,
      (e & b) ^ e ^ d ^ (b & a) ^ b,
    ].map((word, index) => word ^ rotate(word, ASCON_ROTATIONS[index][0]) ^ rotate(word, ASCON_ROTATIONS[index][1]));
  }
  return state;
}

/** Section 5. */
function ascon(iv: bigint, data: Uint8Array, length: number, context?: Uint8Array): Uint8Array {
  const pad = (bytes: Uint8Array): Uint8Array => padded(concat(bytes, [1]), 8);
  const prefix = context ? concat(reversed(toBytes(8 * context.length, 8)), pad(context)) : EMPTY;
  let state = permute([iv, 0n, 0n, 0n, 0n]);
  for (const block of blocksOf(concat(prefix, pad(data)), 8)) {
    state = permute([state[0] ^ toNumber(reversed(block)), ...state.slice(1)]);
  }
  return stream(length, (index) => {
    if (index > 0) state = permute(state);
    return reversed(toBytes(state[0], 8));
  });
}

const shake =
  (name: string) =>
  (data: Uint8Array, length: number): Uint8Array =>
    createHash(name, { outputLength: length }).update(data).digest();

export const XOFS: Record<string, (data: Uint8Array, length: number, context: Uint8Array) => Uint8Array> = {
  ALG_SHAKE128: shake('shake128'),
  ALG_SHAKE256: shake('shake256'),
  ALG_ASCON_XOF128: (data, length) => ascon(0x0000080000cc0003n, data, length),
  ALG_ASCON_CXOF128: (data, length, context) => ascon(0x0000080000cc0004n, data, length, context),
};

const nistOid = (arc: number): Uint8Array => concat(fromHex('06096086480165030402'), [arc]);

function openssl(name: string, details: Partial<Hash> = {}): Hash {
  return {
    name,
    digest: (data) => createHash(name).update(data).digest(),
    hmac: (key, data) => createHmac(name, key).update(data).digest(),
    hasDigestInfo: true,
    ...details,
  };
}

const sha256_192 = (data: Uint8Array): Uint8Array => createHash('sha256').update(data).digest().subarray(0, 24);

/** RFC 2104, which OpenSSL has only for hashes that it names. */
function hmacSha256_192(key: Uint8Array, data: Uint8Array): Uint8Array {
  const block = concat(key.length > 64 ? sha256_192(key) : key, new Uint8Array(64)).subarray(0, 64);
  const masked = (mask: number): Uint8Array => block.map((byte) => byte ^ mask);
  return sha256_192(concat(masked(0x5c), sha256_192(concat(masked(0x36), data))));
}

export const HASHES: Record<string, Hash> = {
  ALG_MD5: openssl('md5'),
  ALG_RIPEMD160: openssl('ripemd160'),
  ALG_SHA_1: openssl('sha1'),
  ALG_SHA_224: openssl('sha224'),
  ALG_SHA_256: openssl('sha256', { oid: nistOid(1) }),
  ALG_SHA_384: openssl('sha384', { oid: nistOid(2) }),
  ALG_SHA_512: openssl('sha512', { oid: nistOid(3) }),
  ALG_SHA_512_224: openssl('sha512-224'),
  ALG_SHA_512_256: openssl('sha512-256', { oid: nistOid(6) }),
  ALG_SHA_256_192: { digest: sha256_192, hmac: hmacSha256_192 },
  ALG_SHA3_224: openssl('sha3-224'),
  ALG_SHA3_256: openssl('sha3-256', { oid: nistOid(8) }),
  ALG_SHA3_384: openssl('sha3-384', { oid: nistOid(9) }),
  ALG_SHA3_512: openssl('sha3-512', { oid: nistOid(10) }),
  ALG_SHAKE128_256: { digest: (data) => shake('shake128')(data, 32), oid: nistOid(11) },
  ALG_SHAKE256_192: { digest: (data) => shake('shake256')(data, 24) },
  ALG_SHAKE256_256: { digest: (data) => shake('shake256')(data, 32) },
  ALG_SHAKE256_512: { digest: (data) => shake('shake256')(data, 64), oid: nistOid(12) },
  ALG_ASCON_HASH256: { digest: (data) => ascon(0x0000080100cc0002n, data, 32) },
  ALG_BLAKE2S_HASH256: openssl('blake2s256', { hasDigestInfo: false }),
  ALG_BLAKE2B_HASH512: openssl('blake2b512', { hasDigestInfo: false }),
};

export function hmac(hash: Hash, key: Uint8Array, ...parts: (Uint8Array | number[])[]): Uint8Array {
  if (!hash.hmac) throw new Error('this hash has no HMAC');
  return hash.hmac(key, concat(...parts));
}

/** RFC 5869, section 2.3. */
export const hkdfExpand = (hash: Hash, key: Uint8Array, info: Uint8Array, length: number): Uint8Array =>
  stream(length, (index, previous) => hmac(hash, key, previous, info, [index + 1]));

export function hkdf(hash: Hash, secret: Uint8Array, salt: Uint8Array, info: Uint8Array, length: number): Uint8Array {
  if (hash.name) return new Uint8Array(hkdfSync(hash.name, secret, salt, info, length));
  return hkdfExpand(hash, hmac(hash, salt, secret), info, length);
}

/** RFC 8018, section 5.2, over any keyed function. */
export function pbkdf2With(
  prf: (data: Uint8Array) => Uint8Array,
  salt: Uint8Array,
  rounds: number,
  length: number,
): Uint8Array {
  return stream(length, (index) => {
    const links = [prf(concat(salt, toBytes(index + 1, 4)))];
    while (links.length < rounds) links.push(prf(links[links.length - 1]));
    return links.reduce((sum, link) => sum.map((byte, at) => byte ^ link[at]));
  });
}

export function pbkdf2(hash: Hash, password: Uint8Array, salt: Uint8Array, rounds: number, length: number): Uint8Array {
  if (hash.name) return pbkdf2Sync(password, salt, rounds, length, hash.name);
  return pbkdf2With((data) => hmac(hash, password, data), salt, rounds, length);
}

/** RFC 5246, section 5. `seed` starts with the label. */
export function tls12Prf(hash: Hash, secret: Uint8Array, seed: Uint8Array, length: number): Uint8Array {
  let chain = seed;
  return stream(length, () => hmac(hash, secret, (chain = hmac(hash, secret, chain)), seed));
}
