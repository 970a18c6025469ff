/**
 * noble's SHA-1.
 * @primitive SHA-1
 */
import { _SHA1, sha1 } from '@noble/hashes/legacy.js';
import { nobleBlockHash } from './block-hash-noble.js';
import { SHA1_STATE_SIZE } from './merkle-damgard.js';

const create = (): unknown => new _SHA1();
const oneShot = (message: Uint8Array): Uint8Array => sha1(message);

export const nobleSha1 = /* @__PURE__ */ nobleBlockHash(20, 64, SHA1_STATE_SIZE, false, create, oneShot);
