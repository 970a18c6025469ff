/**
 * MD5 (RFC 1321), written for size.
 * Timing: no branch or index depends on the data.
 * @primitive MD5
 */
import { compactBlockHash, type Words } from './block-hash-compact.js';
import { MD5_STATE_SIZE } from './merkle-damgard.js';
import { initialMd5 } from './md4-family.js';

/** The RFC derives these from sines, which engines compute to no stated accuracy. */
const T = /* @__PURE__ */ new Int32Array([
  0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501,
  0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821,
  0xf61e2562, 0xc040b340, 0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
  0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a,
  0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c, 0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70,
  0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
  0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92, 0xffeff47d, 0x85845dd1,
  0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391,
]);

/** Four for each round, used in turn. */
const ROTATIONS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

function compress(chain: number[], X: Words): void {
  // V8 runs the loop at half the speed unless it can see that these are integers.
  let a = chain[0] | 0;
  let b = chain[1] | 0;
  let c = chain[2] | 0;
  let d = chain[3] | 0;
  for (let i = 0; i < 64; i++) {
    let mixed;
    if (i < 16) mixed = ((d ^ (b & (c ^ d))) + X[i]) | 0;
    else if (i < 32) mixed = ((c ^ (d & (b ^ c))) + X[(5 * i + 1) & 15]) | 0;
    else if (i < 48) mixed = ((b ^ c ^ d) + X[(3 * i + 5) & 15]) | 0;
    else mixed = ((c ^ (b | ~d)) + X[(7 * i) & 15]) | 0;
    const sum = (a + mixed + T[i]) | 0;
    a = d;
    d = c;
    c = b;
    const by = ROTATIONS[4 * (i >> 4) + (i & 3)];
    b = (b + ((sum << by) | (sum >>> (32 - by)))) | 0;
  }
  [a, b, c, d].forEach((word, i) => (chain[i] = (chain[i] + word) | 0));
}

export const compactMd5 = /* @__PURE__ */ compactBlockHash(16, 64, MD5_STATE_SIZE, true, initialMd5, compress);
