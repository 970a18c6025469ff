/** One suite for every hash, ours and noble's, against node:crypto. */
import { createHash } from 'node:crypto';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { blake2b512 } from '../../../modules/primitives/hash/blake2b-noble.js';
import { blake2s256 } from '../../../modules/primitives/hash/blake2s-noble.js';
import { digest, digestParts, finishHash, startHash, updateHash } from '../../../modules/primitives/hash/hash.js';
import { compactKeccak } from '../../../modules/primitives/hash/keccak-compact.js';
import { permuteLooped } from '../../../modules/primitives/hash/keccak-looped.js';
import { permuteUnrolled } from '../../../modules/primitives/hash/keccak-unrolled.js';
import * as legacy from '../../../modules/primitives/hash/legacy.js';
import { compactMd5 } from '../../../modules/primitives/hash/md5-compact.js';
import { paddingFor } from '../../../modules/primitives/hash/merkle-damgard.js';
import { firstPrimes } from '../../../modules/primitives/hash/primes.js';
import { compactRipemd160 } from '../../../modules/primitives/hash/ripemd160-compact.js';
import { compactSha1 } from '../../../modules/primitives/hash/sha1-compact.js';
import * as compact256 from '../../../modules/primitives/hash/sha256-compact.js';
import * as noble256 from '../../../modules/primitives/hash/sha256-noble.js';
import * as sha3 from '../../../modules/primitives/hash/sha3.js';
import * as compact512 from '../../../modules/primitives/hash/sha512-compact.js';
import * as noble512 from '../../../modules/primitives/hash/sha512-noble.js';
import { spongeHash } from '../../../modules/primitives/hash/sponge.js';
import { concat, hex, seededRandom } from '../../helpers/index.js';

const keccak = (rate, suffix, length) =>
  [permuteLooped, permuteUnrolled].map(($permute) => spongeHash({ ...compactKeccak(rate, suffix), $permute }, length));

/** node:crypto's name, the digest's length, noble's adapter and our compact versions. */
const HASHES = [
  ['md5', 16, legacy.md5, compactMd5],
  ['sha1', 20, legacy.sha1, compactSha1],
  ['ripemd160', 20, legacy.ripemd160, compactRipemd160],
  ['sha224', 28, noble256.nobleSha224, compact256.compactSha224],
  ['sha256', 32, noble256.nobleSha256, compact256.compactSha256],
  ['sha256', 24, noble256.nobleSha256_192, compact256.compactSha256_192],
  ['sha384', 48, noble512.nobleSha384, compact512.compactSha384],
  ['sha512', 64, noble512.nobleSha512, compact512.compactSha512],
  ['sha512-224', 28, noble512.nobleSha512_224, compact512.compactSha512_224],
  ['sha512-256', 32, noble512.nobleSha512_256, compact512.compactSha512_256],
  ['sha3-224', 28, sha3.sha3_224, ...keccak(144, 0x06, 28)],
  ['sha3-256', 32, sha3.sha3_256, ...keccak(136, 0x06, 32)],
  ['sha3-384', 48, sha3.sha3_384, ...keccak(104, 0x06, 48)],
  ['sha3-512', 64, sha3.sha3_512, ...keccak(72, 0x06, 64)],
  ['shake128', 32, sha3.shake128_256, ...keccak(168, 0x1f, 32)],
  ['shake256', 24, sha3.shake256_192, ...keccak(136, 0x1f, 24)],
  ['shake256', 32, sha3.shake256_256, ...keccak(136, 0x1f, 32)],
  ['shake256', 64, sha3.shake256_512, ...keccak(136, 0x1f, 64)],
  ['blake2s256', 32, blake2s256],
  ['blake2b512', 64, blake2b512],
].flatMap(([name, length, ...hashes]) =>
  hashes.map((hash, i) => [['noble', 'compact', 'unrolled'][i], name, length, hash]),
);

describe.each(HASHES)('%s %s, %i bytes', (_, name, length, hash) => {
  const random = seededRandom(name);
  const options = name.startsWith('shake') ? { outputLength: length } : {};
  const expected = (message) => hex(createHash(name, options).update(message).digest().subarray(0, length));
  const block = hash.$blockLength;

  test('agrees around every boundary, in one piece and at random splits', () => {
    const edges = [1, block - 17, block - 9, block - 1, block + 1, 2 * block - 1, 5 * block];
    for (const size of edges.flatMap((edge) => [edge - 1, edge, edge + 1])) {
      const message = random.bytes(size + 1).subarray(1);
      expect(hex(digest(hash, message))).toBe(expected(message));
      expect(hex(digestParts(hash, random.split(message)))).toBe(expected(message));

      const memory = random.bytes(hash.$stateSize + 8);
      const beyond = hex(memory.subarray(hash.$stateSize));
      startHash(hash, memory);
      for (const part of random.split(message)) {
        updateHash(hash, memory, part);
        // The working memory is shared, so another call in between must change nothing.
        digestParts(hash, [part]);
      }
      expect(hex(finishHash(hash, memory))).toBe(expected(message));
      expect(hex(memory.subarray(hash.$stateSize))).toBe(beyond);
    }
  });

  test('carries through words that are all ones', () => {
    const message = new Uint8Array(3 * block).fill(0xff);
    expect(hex(digest(hash, message))).toBe(expected(message));
  });

  test('rehashes behind a prefix', () => {
    const prefix = random.bytes(block);
    const value = random.bytes(length);
    hash.$withPrefix(hash, prefix, (rehash) => {
      for (let i = 0; i < 3; i++) {
        const next = expected(concat(prefix, value));
        rehash(value);
        expect(hex(value)).toBe(next);
      }
    });
  });

  test("takes another realm's subclass of Uint8Array", () => {
    const foreign = runInNewContext('new (class Buffer extends Uint8Array {})([1, 2, 3])');
    expect(hex(digest(hash, foreign))).toBe(expected(Uint8Array.of(1, 2, 3)));
  });
});

test('the padding holds a length beyond 32 bits', () => {
  const count = 0x123456789abc;
  expect(hex(paddingFor(compact256.compactSha256, count).subarray(-8))).toBe('000091a2b3c4d5e0');
  expect(hex(paddingFor(compactMd5, count).subarray(-8))).toBe('e0d5c4b3a2910000');
});

test("SHA-256's constants survive a root that is 1,000 units in the last place off", () => {
  for (const [count, degree] of [[8, 2], [64, 3]]) {
    for (const prime of firstPrimes(count)) {
      const root = prime ** (1 / degree);
      const error = 1000 * 2 ** (Math.floor(Math.log2(root)) - 52);
      const [low, high] = [root - error, root + error].map((value) => BigInt(Math.floor(value * 2 ** 32)));
      const scaled = BigInt(prime) << BigInt(32 * degree);
      expect(high).toBe(low);
      expect(low ** BigInt(degree) <= scaled && scaled < (low + 1n) ** BigInt(degree)).toBe(true);
    }
  }
});
