/** SHA-512 and its shorter forms: ours or noble's, as the build asks. */
import { COMPACT_SHA512 } from '../../features.js';
import type { Hash } from './hash.js';
import { compactSha384, compactSha512, compactSha512_224, compactSha512_256 } from './sha512-compact.js';
import { nobleSha384, nobleSha512, nobleSha512_224, nobleSha512_256 } from './sha512-noble.js';

export const sha384: Hash = COMPACT_SHA512 ? compactSha384 : nobleSha384;
export const sha512: Hash = COMPACT_SHA512 ? compactSha512 : nobleSha512;
export const sha512_224: Hash = COMPACT_SHA512 ? compactSha512_224 : nobleSha512_224;
export const sha512_256: Hash = COMPACT_SHA512 ? compactSha512_256 : nobleSha512_256;
