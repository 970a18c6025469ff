/** HMAC (RFC 2104). */
import { newBytes, range, wipe } from '../base/bytes.js';
import { innerState, type State } from '../base/state.js';
import { VALUE } from '../config.js';
import { HASH_STATE_SIZE } from '../dispatch/hash.js';
import { digestParts, finishHash, startHash, updateHash, type Hash } from '../primitives/hash/hash.js';

const INNER_PAD = 0x36;
const OUTER_PAD = 0x5c;

// The state: the key as a block, XORed with the inner pad; then the inner hash.
const HASH_AT = VALUE.PSA_HMAC_MAX_HASH_BLOCK_SIZE;
export const BUILTIN_HMAC_STATE_SIZE = HASH_AT + HASH_STATE_SIZE;

/** The key of exactly one block that gives the same MACs, in a buffer of its own. */
export function keyAsBlock(hash: Hash, key: Uint8Array): Uint8Array {
  const block = newBytes(hash.$blockLength);
  if (key.length > hash.$blockLength) {
    const hashed = digestParts(hash, [key]);
    block.set(hashed);
    wipe(hashed);
  } else block.set(key);
  return block;
}

function xorWith(block: Uint8Array, pad: number): Uint8Array {
  for (let i = 0; i < block.length; i++) block[i] ^= pad;
  return block;
}

/** Wipes both of its inputs. */
function outerHash(hash: Hash, innerBlock: Uint8Array, innerDigest: Uint8Array): Uint8Array {
  const mac = digestParts(hash, [xorWith(innerBlock, INNER_PAD ^ OUTER_PAD), innerDigest]);
  wipe(innerBlock);
  wipe(innerDigest);
  return mac;
}

export function computeHmacWith(hash: Hash, key: Uint8Array, parts: readonly Uint8Array[]): Uint8Array {
  const block = xorWith(keyAsBlock(hash, key), INNER_PAD);
  return outerHash(hash, block, digestParts(hash, [block].concat(parts)));
}

/** Lends `use` a function that replaces a MAC with its own MAC. The key is hashed only once. */
export function chainHmacWith(hash: Hash, key: Uint8Array, use: (step: (mac: Uint8Array) => void) => void): void {
  const innerBlock = xorWith(keyAsBlock(hash, key), INNER_PAD);
  const outerBlock = xorWith(keyAsBlock(hash, key), OUTER_PAD);
  hash.$withPrefix(hash, innerBlock, (inner) =>
    hash.$withPrefix(hash, outerBlock, (outer) =>
      use((mac) => {
        inner(mac);
        outer(mac);
      }),
    ),
  );
  wipe(innerBlock);
  wipe(outerBlock);
}

export function startHmacWith(hash: Hash, state: State, key: Uint8Array): void {
  const block = xorWith(keyAsBlock(hash, key), INNER_PAD);
  state.set(block);
  wipe(block);
  startHash(hash, innerState(state, HASH_AT));
  updateHmacWith(hash, state, range(state, 0, hash.$blockLength));
}

export function updateHmacWith(hash: Hash, state: State, data: Uint8Array): void {
  updateHash(hash, innerState(state, HASH_AT), data);
}

export function finishHmacWith(hash: Hash, state: State): Uint8Array {
  return outerHash(hash, range(state, 0, hash.$blockLength), finishHash(hash, innerState(state, HASH_AT)));
}
