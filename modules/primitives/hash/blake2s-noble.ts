/**
 * noble's BLAKE2s.
 * @primitive BLAKE2s
 */
import { _BLAKE2s, blake2s } from '@noble/hashes/blake2.js';
import { nobleBlake2 } from './blake2.js';
import type { Hash } from './hash.js';
import { inThisRealm } from './noble-hasher.js';

/** noble's own function is much quicker than its class on short messages. */
const digest: Hash['$digest'] = (_, message) => blake2s(inThisRealm(message));

export const blake2s256: Hash = /* @__PURE__ */ nobleBlake2(32, () => new _BLAKE2s(), digest);
