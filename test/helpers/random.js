/** Seeded randomness, so that a failing property test fails again. */
import { createCipheriv, createHash } from 'node:crypto';

/** A generator that gives the same values for the same seed, a number or a string. */
export function seededRandom(seed) {
  const key = createHash('sha256').update(String(seed)).digest();
  const stream = createCipheriv('aes-256-ctr', key, Buffer.alloc(16));
  const bytes = (length) => new Uint8Array(stream.update(Buffer.alloc(length)));
  const next = () => new DataView(bytes(4).buffer).getUint32(0) / 2 ** 32;
  const int = (limit) => Math.floor(next() * limit);
  return {
    bytes,
    /** A number from 0 up to, but not including, 1. */
    next,
    /** An integer from 0 up to, but not including, `limit`. */
    int,
    pick: (items) => items[int(items.length)],
    /** Cuts bytes into pieces of at most `longest` bytes; some are empty. */
    split(data, longest = data.length) {
      const pieces = [];
      for (let start = 0; start < data.length; start += pieces.at(-1).length) {
        pieces.push(data.subarray(start, start + int(longest + 1)));
      }
      return pieces;
    },
  };
}
