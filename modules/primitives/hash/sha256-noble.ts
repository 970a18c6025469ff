/**
 * noble's SHA-256 and its shorter forms.
 * @primitive SHA-256
 */
import { _SHA224, _SHA256, sha224, sha256 } from '@noble/hashes/sha2.js';
import { truncate } from '../../base/bytes.js';
import { nobleBlockHash } from './block-hash-noble.js';
import type { Hash } from './hash.js';
import { SHA256_STATE_SIZE } from './merkle-damgard.js';

function variant(digestLength: number, create: () => unknown, oneShot: (message: Uint8Array) => Uint8Array): Hash {
  return nobleBlockHash(digestLength, 64, SHA256_STATE_SIZE, false, create, oneShot);
}

export const nobleSha224 = /* @__PURE__ */ variant(28, () => new _SHA224(), (data) => sha224(data));
export const nobleSha256 = /* @__PURE__ */ variant(32, () => new _SHA256(), (data) => sha256(data));
export const nobleSha256_192 = /* @__PURE__ */ variant(24, () => new _SHA256(), (data) => truncate(sha256(data), 24));
