/**
 * noble's MD5.
 * @primitive MD5
 */
import { _MD5, md5 } from '@noble/hashes/legacy.js';
import { nobleBlockHash } from './block-hash-noble.js';
import { MD5_STATE_SIZE } from './merkle-damgard.js';

const create = (): unknown => new _MD5();
const oneShot = (message: Uint8Array): Uint8Array => md5(message);

export const nobleMd5 = /* @__PURE__ */ nobleBlockHash(16, 64, MD5_STATE_SIZE, true, create, oneShot);
