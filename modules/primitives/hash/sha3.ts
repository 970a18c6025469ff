/** SHA-3 and SHAKE (FIPS 202, section 6), on our Keccak or noble's, as the build asks. */
import { BUILD } from '../../config.js';
import { digestAsOnePart, type Hash } from './hash.js';
import { compactKeccak } from './keccak-compact.js';
import { digestSha3_224, digestSha3_256, digestSha3_384, digestSha3_512, nobleKeccak } from './keccak-noble.js';
import { spongeHash, type Sponge } from './sponge.js';

const SHA3_SUFFIX = 0x06;
const SHAKE_SUFFIX = 0x1f;

/** The capacity is twice the strength, both in bytes. */
function keccak(strength: number, suffix: number): Sponge {
  const rate = 200 - 2 * strength;
  return BUILD.size ? compactKeccak(rate, suffix) : nobleKeccak(rate, suffix);
}

function sha3(digestLength: number, digest: Hash['$digest']): Hash {
  return spongeHash(keccak(digestLength, SHA3_SUFFIX), digestLength, digest);
}

export const sha3_224 = /* @__PURE__ */ sha3(28, BUILD.size ? digestAsOnePart : digestSha3_224);
export const sha3_256 = /* @__PURE__ */ sha3(32, BUILD.size ? digestAsOnePart : digestSha3_256);
export const sha3_384 = /* @__PURE__ */ sha3(48, BUILD.size ? digestAsOnePart : digestSha3_384);
export const sha3_512 = /* @__PURE__ */ sha3(64, BUILD.size ? digestAsOnePart : digestSha3_512);

export const shake128 = /* @__PURE__ */ keccak(16, SHAKE_SUFFIX);
export const shake256 = /* @__PURE__ */ keccak(32, SHAKE_SUFFIX);

export const shake128_256: Hash = /* @__PURE__ */ spongeHash(shake128, 32);
export const shake256_192: Hash = /* @__PURE__ */ spongeHash(shake256, 24);
export const shake256_256: Hash = /* @__PURE__ */ spongeHash(shake256, 32);
export const shake256_512: Hash = /* @__PURE__ */ spongeHash(shake256, 64);
