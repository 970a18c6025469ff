/** A key in a slot keeps what its seed expands to, and only for as long as it has the slot. */
import { beforeEach, expect, test } from 'vitest';
import { withExpansion } from '../../../../modules/base/expanded-keys.js';
import { dropKey, keyInMemory, takeSlot } from '../../../../modules/core/keys/slots.js';
import { mbedtls_psa_crypto_free, psa_crypto_init } from '../../../../modules/core/library.js';

let made;

beforeEach(() => {
  made = [];
  psa_crypto_init();
  return mbedtls_psa_crypto_free;
});

/** What a user of the expansion sees. */
function use(seed) {
  const expand = () => made[made.push(Uint8Array.of(seed[0], 7)) - 1];
  return withExpansion(seed, expand, (expanded) => [...expanded]);
}

const slotted = (byte) => keyInMemory(takeSlot({ $id: 0, $lifetime: 0, $data: Uint8Array.of(byte) }, 0));

test.each([['destroyed', dropKey], ['freed', mbedtls_psa_crypto_free]])('made once, and wiped when %s', (_, end) => {
  const key = slotted(5);
  expect([use(key.$data), use(key.$data)]).toEqual([[5, 7], [5, 7]]);
  expect(made).toEqual([Uint8Array.of(5, 7)]);
  end(key);
  expect(made).toEqual([new Uint8Array(2)]);
});

test("a key that takes another's slot gets its own", () => {
  const first = slotted(5);
  use(first.$data);
  dropKey(first);
  const second = slotted(6);
  expect(second.$id).toBe(first.$id);
  expect(use(second.$data)).toEqual([6, 7]);
});

test('a copy of the seed is expanded at each use, wiped after it, and outlives the key', () => {
  const key = slotted(5);
  const copy = key.$data.slice();
  use(key.$data);
  dropKey(key);
  expect([use(copy), use(copy)]).toEqual([[5, 7], [5, 7]]);
  expect(made).toEqual(Array(3).fill(new Uint8Array(2)));
});
