/**
 * noble's SHA-512 and its shorter forms.
 * @primitive SHA-512
 */
import { _SHA384, _SHA512, _SHA512_224, _SHA512_256 } from '@noble/hashes/sha2.js';
import { sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { nobleBlockHash } from './block-hash-noble.js';
import type { Hash } from './hash.js';
import { SHA512_STATE_SIZE } from './merkle-damgard.js';

function variant(digestLength: number, create: () => unknown, oneShot: (message: Uint8Array) => Uint8Array): Hash {
  return nobleBlockHash(digestLength, 128, SHA512_STATE_SIZE, false, create, oneShot);
}

export const nobleSha384 = /* @__PURE__ */ variant(48, () => new _SHA384(), (data) => sha384(data));
export const nobleSha512 = /* @__PURE__ */ variant(64, () => new _SHA512(), (data) => sha512(data));
export const nobleSha512_224 = /* @__PURE__ */ variant(28, () => new _SHA512_224(), (data) => sha512_224(data));
export const nobleSha512_256 = /* @__PURE__ */ variant(32, () => new _SHA512_256(), (data) => sha512_256(data));
