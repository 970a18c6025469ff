/**
 * SHA-1 (FIPS 180-4, section 6.1), written for size.
 * Timing: no branch or index depends on the data.
 * @primitive SHA-1
 */
import { compactBlockHash, type Words } from './block-hash-compact.js';
import { initialSha1 } from './md4-family.js';
import { SHA1_STATE_SIZE } from './merkle-damgard.js';

function compress(chain: number[], W: Words): void {
  // V8 runs the loop at half the speed unless it can see that these are integers.
  let a = chain[0] | 0;
  let b = chain[1] | 0;
  let c = chain[2] | 0;
  let d = chain[3] | 0;
  let e = chain[4] | 0;
  for (let t = 0; t < 80; t++) {
    if (t > 15) {
      const x = W[t - 3] ^ W[t - 8] ^ W[t - 14] ^ W[t - 16];
      W[t] = (x << 1) | (x >>> 31);
    }
    let mixed;
    if (t < 20) mixed = ((d ^ (b & (c ^ d))) + 0x5a827999) | 0;
    else if (t < 40) mixed = ((b ^ c ^ d) + 0x6ed9eba1) | 0;
    else if (t < 60) mixed = (((b & c) ^ (d & (b ^ c))) + (0x8f1bbcdc | 0)) | 0;
    else mixed = ((b ^ c ^ d) + (0xca62c1d6 | 0)) | 0;
    const T = (((((a << 5) | (a >>> 27)) + mixed) | 0) + ((e + W[t]) | 0)) | 0;
    e = d;
    d = c;
    c = (b << 30) | (b >>> 2);
    b = a;
    a = T;
  }
  [a, b, c, d, e].forEach((word, i) => (chain[i] = (chain[i] + word) | 0));
}

export const compactSha1 = /* @__PURE__ */ compactBlockHash(20, 64, SHA1_STATE_SIZE, false, initialSha1, compress);
