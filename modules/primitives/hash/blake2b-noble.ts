/**
 * noble's BLAKE2b.
 * @primitive BLAKE2b
 */
import { _BLAKE2b } from '@noble/hashes/blake2.js';
import { nobleBlake2 } from './blake2.js';
import { digestAsOnePart, type Hash } from './hash.js';

export const blake2b512: Hash = /* @__PURE__ */ nobleBlake2(64, () => new _BLAKE2b(), digestAsOnePart);
