/** MD5, SHA-1 and RIPEMD-160: ours or noble's, as the build asks. */
import { BUILD } from '../../config.js';
import type { Hash } from './hash.js';
import { compactMd5 } from './md5-compact.js';
import { nobleMd5 } from './md5-noble.js';
import { compactRipemd160 } from './ripemd160-compact.js';
import { nobleRipemd160 } from './ripemd160-noble.js';
import { compactSha1 } from './sha1-compact.js';
import { nobleSha1 } from './sha1-noble.js';

export const md5: Hash = BUILD.size ? compactMd5 : nobleMd5;
export const sha1: Hash = BUILD.size ? compactSha1 : nobleSha1;
export const ripemd160: Hash = BUILD.size ? compactRipemd160 : nobleRipemd160;
