/** Writes DER (X.690, section 10). */
import { range } from '../../base/bytes.js';
import { BIT_STRING, INTEGER, SEQUENCE } from './tags.js';

/** An encoding in pieces, for `concat` to join: so a secret is copied only once, however deeply it is nested. */
export type Der = ArrayLike<number>[];

/** The contents must have under 64 KiB. */
export function derElement(tag: number, contents: Der): Der {
  const length = contents.reduce((sum, piece) => sum + piece.length, 0);
  if (length < 0x80) return [[tag, length], ...contents];
  return [length < 0x100 ? [tag, 0x81, length] : [tag, 0x82, length >> 8, length & 0xff], ...contents];
}

export function derSequence(members: Der[]): Der {
  return derElement(SEQUENCE, members.reduce((pieces, member) => pieces.concat(member)));
}

/** From big-endian bytes. Timing: shows the integer's length, as the encoding does. */
export function derUnsigned(bytes: Uint8Array): Der {
  let start = 0;
  while (bytes[start] === 0) start++;
  return derElement(INTEGER, [bytes[start] < 0x80 ? [] : [0], range(bytes, start)]);
}

export function derBitString(bytes: Uint8Array): Der {
  return derElement(BIT_STRING, [[0], bytes]);
}
