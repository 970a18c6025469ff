/** The little DER that it takes to pass keys to and from OpenSSL. */
import { concat, toBytes, toNumber } from './bytes.js';

export function der(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const contents = concat(...parts);
  const length = toBytes(contents.length);
  return concat([tag], contents.length < 0x80 ? length : concat([0x80 | length.length], length), contents);
}

export function derInteger(value: bigint): Uint8Array {
  const bytes = toBytes(value);
  return der(0x02, concat(bytes[0] & 0x80 ? [0] : [], bytes));
}

export const derSequence = (...parts: Uint8Array[]): Uint8Array => der(0x30, ...parts);

/** The contents of each element of a DER sequence. */
export function elementsOf(contents: Uint8Array): Uint8Array[] {
  if (contents.length === 0) return [];
  const start = 2 + (contents[1] & 0x80 ? contents[1] & 0x7f : 0);
  const end = start + (start > 2 ? Number(toNumber(contents.subarray(2, start))) : contents[1]);
  return [contents.subarray(start, end), ...elementsOf(contents.subarray(end))];
}
