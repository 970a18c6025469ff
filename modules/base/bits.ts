/** Numbers that are packed into bytes at any bit position. */

/** The big-endian number in `count` bits from bit `start` on, at most 53 of them. Bits past the end are zero. */
export function bitsAt(bytes: Uint8Array, start: number, count: number): number {
  let value = 0;
  for (let bit = start; bit < start + count; bit++) value = 2 * value + ((bytes[bit >> 3] >> (~bit & 7)) & 1);
  return value;
}
