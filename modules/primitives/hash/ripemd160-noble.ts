/**
 * noble's RIPEMD-160.
 * @primitive RIPEMD-160
 */
import { _RIPEMD160, ripemd160 } from '@noble/hashes/legacy.js';
import { nobleBlockHash } from './block-hash-noble.js';
import { SHA1_STATE_SIZE } from './merkle-damgard.js';

const create = (): unknown => new _RIPEMD160();
const oneShot = (message: Uint8Array): Uint8Array => ripemd160(message);

export const nobleRipemd160 = /* @__PURE__ */ nobleBlockHash(20, 64, SHA1_STATE_SIZE, true, create, oneShot);
