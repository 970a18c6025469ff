/** SHA-256 and its shorter forms: ours or noble's, as the build asks. */
import { COMPACT_SHA256 } from '../../features.js';
import type { Hash } from './hash.js';
import { compactSha224, compactSha256, compactSha256_192 } from './sha256-compact.js';
import { nobleSha224, nobleSha256, nobleSha256_192 } from './sha256-noble.js';

export const sha224: Hash = COMPACT_SHA256 ? compactSha224 : nobleSha224;
export const sha256: Hash = COMPACT_SHA256 ? compactSha256 : nobleSha256;
export const sha256_192: Hash = COMPACT_SHA256 ? compactSha256_192 : nobleSha256_192;
