/** Holds the compact and noble versions of each primitive to one reference, at values that no API call can choose. */
import { poly1305 } from '@noble/ciphers/_poly1305.js';
import { describe, expect, it } from 'vitest';
import { runCtr } from '../../../modules/dispatch/block-cipher.js';
import { decryptCbcPkcs7 } from '../../../modules/mechanisms/cipher/cbc-pkcs7.js';
import { compactAesCtr32 } from '../../../modules/primitives/cipher/aes-compact.js';
import { compactGhash } from '../../../modules/primitives/cipher/ghash-compact.js';
import { nobleGhash } from '../../../modules/primitives/cipher/ghash-noble.js';
import { COMPACT_POLY1305_STATE_SIZE, compactPoly1305 } from '../../../modules/primitives/cipher/poly1305-compact.js';
import { NOBLE_POLY1305_STATE_SIZE, noblePoly1305 } from '../../../modules/primitives/cipher/poly1305-noble.js';
import { bytes, concat, hex, seededRandom } from '../../helpers/index.js';
import { EMPTY, nodeEncrypt } from '../core/symmetric.js';

const AES = 0x2400;
const random = seededRandom('cipher primitives');

/** Random bytes, all ones, all zeros, or a mix of extremes. */
function edgy(length) {
  const choices = random.pick([undefined, [0xff], [0], [0xff, 0xff, 0xff, 0xfb, 0, 1]]);
  return random.bytes(length).map((byte) => (choices ? choices[byte % choices.length] : byte));
}

describe.each([
  ['compact', compactPoly1305, COMPACT_POLY1305_STATE_SIZE],
  ['noble', noblePoly1305, NOBLE_POLY1305_STATE_SIZE],
])('Poly1305, %s', (_, primitive, size) => {
  function tag(key, message) {
    const state = new Uint8Array(size);
    const cut = 16 * random.int(message.length / 16);
    state.set(key);
    primitive.$startPoly(state);
    primitive.$absorbPoly(state, [message.subarray(0, cut)], false);
    primitive.$absorbPoly(state, [message.subarray(cut)], true);
    return hex(state.subarray(0, 16));
  }

  it('reduces an accumulator on either side of the prime', () => {
    // With r = 1, three blocks add up to 2^130 - 256 plus the last one.
    for (let last = 248; last < 256; last++) {
      const key = concat(bytes('01'.padEnd(32, '0')), edgy(16));
      const message = bytes(`00${'ff'.repeat(15)}${'00'.repeat(32)}`);
      message[32] = last;
      expect(tag(key, message)).toBe(hex(poly1305(message, key)));
    }
  });

  it('agrees with the reference on extreme keys and messages', () => {
    for (let i = 0; i < 500; i++) {
      const [key, message] = [32, 16 * random.int(20)].map(edgy);
      expect(tag(key, message)).toBe(hex(poly1305(message, key)));
    }
  });
});

it("has a compact GHASH that agrees with noble's, around each size of its tables", () => {
  for (const length of [0, 1, 16, 31, 2047, 2048, 2049, 3071, 3072, 5000, 12288, 20001]) {
    for (let i = 0; i < 4; i++) {
      const ours = concat(edgy(16), edgy(16));
      const theirs = ours.slice();
      const parts = [edgy(random.int(20)), edgy(length)];
      compactGhash(ours, parts);
      nobleGhash(theirs, parts);
      expect(hex(ours)).toBe(hex(theirs));
    }
  }
});

it.each([
  ['compact', (key, first, data) => compactAesCtr32(key, first, 1, data)],
  ['noble', (key, first, data) => runCtr({ $type: AES, $data: key }, first, 4, 1, data)],
])("wraps GCM's counter at 32 bits, %s", (_, run) => {
  const [key, nonce] = [16, 12].map(random.bytes);
  const counters = ['ffffffff', '00000000', '00000001'].map((count) => concat(nonce, bytes(count)));
  const keystream = new Uint8Array(45);
  run(key, concat(nonce, bytes('fffffffe')), keystream);
  expect(keystream).toEqual(nodeEncrypt('aes-128-ecb', key, EMPTY, concat(...counters)).slice(0, 45));
});

it('decrypts CBC with a key that is in no slot', () => {
  const [key, iv, message] = [32, 16, 50].map(random.bytes);
  expect(decryptCbcPkcs7(AES, key, iv, nodeEncrypt('aes-256-cbc', key, iv, message, true))).toEqual(message);
});
